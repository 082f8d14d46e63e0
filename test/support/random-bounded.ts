// Random nets whose places have bounds of every kind, at and beside powers of two, and more bits of them than one slot has.

const TOKENS = [1, 1, 1, 2, 3, 4, 7, 8];
const CAPACITIES = ["1", "2", "3", "4", "7", "8", String(2n ** 100n - 1n), String(2n ** 127n)];

export function randomBoundedNet(dice) {
  const rings = dice.some(1, 3, (ring) => dice.some(2, 4, (index) => `R${ring}_${index}`));
  const hidden = [
    ...dice.some(0, 3, (index) => ({ name: `C${index}`, type: `uint256 capacity ${dice.pick(CAPACITIES)}` })),
    ...dice.some(0, 2, (index) => ({
      name: `N${index}`,
      type: dice.pick(["uint8", "uint8", "uint128"]),
      start: dice.pick([0, 250]),
    })),
  ];
  const counts = [...rings.flat(), ...hidden.map(({ name }) => name), "G", "FIXED"];
  const weight = () => dice.pick(["1", "1", "2", "3", "n", "big", dice.pick(counts)]);

  /** Mostly as many tokens as it takes, so that a sum or the state space bounds the ring. */
  const move = (name, ring) => {
    const [from, to, other] = dice.some(3, 3, () => dice.pick(ring));
    return dice.pick([
      ...dice.some(6, 6, () => [`${from} -|1|> ${name}`, `${name} -|1|> ${to}`]),
      [`${from} -|2|> ${name}`, `${name} -|1|> ${to}`, `${name} -|1|> ${other}`],
      [`${from} -|1|> ${name}`, `${other} -|1|> ${name}`, `${name} -|2|> ${to}`],
      [`${from} -|${dice.pick(["1", "n", from])}|> ${name}`],
      [`${from} -|inhibit ${dice.pick([1, 2, 4])}|> ${name}`, `${name} -|1|> ${from}`],
      [`${name} -|set ${dice.pick([0, 0, 2])}|> ${to}`],
    ]);
  };
  const extra = (name) => {
    const place = dice.pick([...hidden.map((one) => one.name), "FREE"]);
    return dice.pick([
      ...dice.some(3, 3, () => `${name} -|${weight()}|> ${place}`),
      `${place} -|${weight()}|> ${name}`,
      `${name} -|set ${weight()}|> ${place}`,
      `${dice.pick(counts)} -|${dice.pick(["read", "inhibit"])} ${dice.pick(["1", "2", "n"])}|> ${name}`,
      `require(G < ${dice.pick([3, 4])})  ${name} -|1|> G`,
      `require(${dice.pick(counts)} + 1 ${dice.pick([">", "!="])} ${dice.pick(counts)} * ${dice.pick(["1", "DUE % 2"])})`,
      `${name} -|set now + ${dice.pick(["0", "1 days", "n"])}|> DUE`,
      `SEEN[caller] -|inhibit 2|> ${name}  ${name} -|1|> SEEN[caller]  ${name} -|set n > 1|> FLAG[caller]`,
      `@event E(a: ${dice.pick(counts)}, b: total())`,
      `for x in xs { ${name} -|${dice.pick(counts)} + x|> FREE }`,
      `WALLET[caller] -|${dice.pick(rings.flat())}|> ${name}  ${name} -|${dice.pick(rings.flat())}|> WALLET[caller]`,
    ]);
  };
  const transitions = dice.some(4, 7, (index) => {
    const name = `t${index}`;
    const moves = rings
      .filter((_, ring) => ring === index % rings.length || dice.chance(20))
      .flatMap((ring) => move(name, ring));
    const statements = [
      ...moves,
      ...dice.some(0, 2, () => extra(name)),
      ...(dice.chance(20) ? [`return ${dice.pick(counts)}`] : []),
    ];
    const parameters = Object.entries({ n: "uint8", big: "uint128", xs: "uint8[]" }).filter(([own]) =>
      new RegExp(`\\b${own}\\b`).test(statements.join()),
    );
    return `fn(${name}) {\n    ${[...parameters.map((pair) => `var ${pair.join(" ")}`), ...statements].join("\n    ")}\n  }`;
  });
  const starts = [
    ...rings.map((ring) => `${dice.pick(ring)}: ${dice.pick(TOKENS)}`),
    ...hidden.flatMap(({ name, start }) => (start ? `${name}: ${start}` : [])),
  ];
  const declarations = [
    ...["sequencing", "ownership"].flatMap((setting) => (dice.chance(40) ? `${setting} off` : [])),
    ...[...rings.flat(), "G", "FIXED", "FREE", "DUE"].map((name) => `register ${name} uint256 observable`),
    ...hidden.map(({ name, type }) => `register ${name} ${type} observable`),
    "register SEEN map[address]uint8 observable  register FLAG map[address]bool observable  register WALLET ether",
    `initial_state { ${starts.join("  ")}  FIXED: 2 ${dice.chance(30) ? "DUE: now + 5" : ""} }`,
    "event E { a: uint256  b: uint256 }",
    `view total() uint256 = ${rings[0].join(" + ")}`,
    ...transitions,
  ];
  return `schema Bounded {\n${declarations.map((declaration) => `  ${declaration}\n`).join("")}}\n`;
}
