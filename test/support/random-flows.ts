// Plain nets whose transitions mostly move tokens on, so that their state spaces are finite and not tiny.

export function randomFlowNet(dice) {
  const places = dice.some(3, 7, (index) => `P${index}`);
  const place = () => dice.pick(places);
  const transition = (index) => {
    const name = `t${index}`;
    const moves = dice.some(1, 2, () => {
      const weight = dice.chance(85) ? 1 : 2;
      return `${place()} -|${weight}|> ${name}  ${dice.chance(92) ? `${name} -|${weight}|> ${place()}` : ""}`;
    });
    const extra = dice.pick([
      `${place()} -|read 1|> ${name}`,
      `${place()} -|inhibit ${1 + dice.below(2)}|> ${name}`,
      `${name} -|set ${dice.below(2)}|> ${place()}`,
      `require(${randomCondition(dice, places)})`,
      `let spare = ${place()} - ${place()}`,
    ]);
    return `fn(${name}) { ${dice.chance(30) ? extra : ""}  ${moves.join("  ")} }`;
  };
  const ring = dice.chance(60)
    ? places.map(
        (from, index) =>
          `fn(on${index}) { ${from} -|1|> on${index}  on${index} -|1|> ${places[(index + 1) % places.length]} }`,
      )
    : [];
  const text = `schema Flows {
    ${places.map((name) => `register ${name} uint256${dice.chance(20) ? " capacity 3" : ""}`).join("\n")}
    initial_state { ${places.map((name) => `${name}: ${dice.pick([0, 0, 1, 1, 2])}`).join("  ")} }
    ${[...ring, ...dice.some(1, 5, transition)].join("\n")}
  }`;
  return { text, places };
}

export function randomCondition(dice, places, depth = 1) {
  const place = () => dice.pick(places);
  if (depth > 0 && dice.chance(40)) {
    const [left, right] = [0, 1].map(() => randomCondition(dice, places, depth - 1));
    return dice.pick([`(${left} || ${right})`, `(${left} && ${right})`, `!(${left} && ${right})`]);
  }
  const number = () =>
    dice.pick([
      place(),
      place(),
      `${place()} + ${place()}`,
      `2 * ${place()}`,
      `${place()} - ${place()}`,
      `${place()} * ${place()}`,
      `4 / ${place()}`,
      `max(${place()}, ${place()})`,
    ]);
  return `${number()} ${dice.pick(["<", "<=", ">", ">=", "==", "!="])} ${dice.chance(60) ? dice.below(4) : number()}`;
}

/** One source, one sink, and steps between them that split and join at random. */
export function randomWorkflow(dice) {
  const inner = dice.some(2, 5, (index) => `P${index}`);
  const step = (name, inputs, outputs) =>
    `fn(${name}) { ${[...inputs.map((one) => `${one} -|1|> ${name}`), ...outputs.map((one) => `${name} -|1|> ${one}`)].join("  ")} }`;
  const chain = ["IN", ...inner, "OUT"];
  const steps = [
    ...chain.slice(1).map((to, index) => step(`on${index}`, [chain[index]], [to])),
    ...dice.some(0, 2, (index) =>
      step(
        `t${index}`,
        dice.some(1, 2, () => dice.pick(["IN", ...inner])),
        dice.some(1, 2, () => dice.pick([...inner, "OUT"])),
      ),
    ),
  ];
  return {
    text: `schema Work { ${chain.map((name) => `register ${name} uint256`).join("  ")}  initial_state { IN: 1 }\n${steps.join("\n")} }`,
    places: chain,
  };
}
