/** A chain of places and transitions, wound to and fro over a square. Every fourth transition also feeds the next row. */
export function gridNet(nodes, { placed = true } = {}) {
  const [count, side] = [nodes / 2, 2 * Math.ceil(Math.sqrt(nodes) / 2)];
  const indexes = Array.from({ length: count }, (_, index) => index);
  const transition = (index) => {
    const below = index + side - 2 * (index % (side / 2)) - 1;
    const targets = new Set([index + 1, index % 4 === 0 && below].filter((target) => target && target < count));
    const arcs = [`P${index} -|1|> t${index}`, ...[...targets].map((target) => `t${index} -|1|> P${target}`)];
    return `  fn(t${index}) {\n    ${arcs.join("\n    ")}\n  }\n`;
  };
  const layout = (name, at) => {
    const [row, along] = [Math.floor(at / side), at % side];
    return `# @layout ${name} ${160 * (row % 2 ? side - 1 - along : along)} ${120 * row}\n`;
  };
  return [
    "schema Grid {\n  initial_state {\n    P0: 10\n  }\n",
    ...indexes.map((index) => `  register P${index} uint256\n`),

    ...indexes.map(transition),
    "}\n",
    ...(placed ? indexes.map((index) => layout(`P${index}`, 2 * index) + layout(`t${index}`, 2 * index + 1)) : []),
  ].join("");
}
