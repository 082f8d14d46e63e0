/** Each takes either fork first. That gives 3^count states, two of which are deadlocks. */
export function philosophers(count) {
  const seats = Array.from({ length: count }, (_, seat) => seat);
  const step = (name, inputs, outputs) =>
    `  fn(${name}) { ${[...inputs.map((one) => `${one} -|1|> ${name}`), ...outputs.map((one) => `${name} -|1|> ${one}`)].join("  ")} }`;
  const lines = seats.flatMap((seat) => {
    const [thinks, eats, hasLeft, hasRight, left] = ["THINKS", "EATS", "HAS_LEFT", "HAS_RIGHT", "FORK"].map(
      (name) => `${name}_${seat}`,
    );
    const right = `FORK_${(seat + 1) % count}`;
    return [
      ...[thinks, eats, hasLeft, hasRight, left].map((name) => `  register ${name} uint256`),
      step(`leftFirst${seat}`, [thinks, left], [hasLeft]),
      step(`rightFirst${seat}`, [thinks, right], [hasRight]),
      step(`rightThen${seat}`, [hasLeft, right], [eats]),
      step(`leftThen${seat}`, [hasRight, left], [eats]),
      step(`putDown${seat}`, [eats], [thinks, left, right]),
    ];
  });
  const start = seats.map((seat) => `THINKS_${seat}: 1  FORK_${seat}: 1`).join("  ");
  return `schema Philosophers {\n${lines.join("\n")}\n  initial_state { ${start} }\n}\n`;
}
