const NAMES = [
  "A",
  "b",
  "é",
  "X.y",
  "read",
  "fn",
  "register",
  "var",
  "version",
  "mint",
  "owner",
  "meta",
  "P_2",
  "for",
  "constraint",
  "capacity",
];

/** A random net with no data: every kind of arc, capacities, and names that are keywords. */
export function randomPlainNet(dice, { sets = true } = {}) {
  const shift = dice.below(NAMES.length);
  const nameAt = (index) => NAMES[(shift + index) % NAMES.length];
  const places = dice.some(2, 5, (index) => ({
    name: nameAt(index),
    tokens: dice.below(3),
    capacity: dice.chance(40) && 2 + dice.below(3),
  }));
  const arc = (name) => {
    const [place, weight] = [dice.pick(places).name, dice.chance(75) ? 1 : 2];
    const kind = dice.pick(["in", "in", "in", "in", "out", "out", "out", "read", "inhibit", ...(sets ? ["set"] : [])]);
    if (kind === "set" || kind === "out")
      return `${name} -|${kind === "set" ? `set ${dice.below(3)}` : weight}|> ${place}`;
    return `${place} -|${kind === "in" ? "" : `${kind} `}${weight}|> ${name}`;
  };
  const transitions = dice.some(2, 5, (index) => nameAt(5 + index));
  return `schema Plain {
${places.map(({ name, capacity }) => `  register ${name} uint256${capacity ? ` capacity ${capacity}` : ""} observable`).join("\n")}
  initial_state { ${places.map(({ name, tokens }) => `${name}: ${tokens}`).join("  ")} }
${transitions.map((name) => `  fn(${name}) requires anyone { ${dice.some(1, 4, () => arc(name)).join("  ")} }`).join("\n")}
}
${[...places.map(({ name }) => name), ...transitions].map((name, index) => `# @layout ${name} ${index * 40} ${dice.below(300)}`).join("\n")}
`;
}
