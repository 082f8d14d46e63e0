import { partType, typeName } from "../../src/net/types";

/** The numbers about a net's state that a claim can speak of. */
function measuresOf(net) {
  const integers = (type, path = "") =>
    type.kind === "struct"
      ? type.fields.flatMap(({ name }, index) => integers(partType(type, index), `${path}.${name}`))
      : type.kind === "integer"
        ? [path]
        : [];
  return net.places.flatMap(({ name, keys, cell, money }) => {
    if (money) return [`held(${name})`];
    const sums = integers(cell).map((path) => (keys.length > 0 ? `sum(${name}${path})` : name + path));
    const extremes = keys.length > 0 && typeName(cell).includes("int") ? [`maxOf(${name})`, `minOf(${name})`] : [];
    return [...sums, ...sums, ...extremes, `count(${name})`];
  });
}

/** The text with some constraints added, of the shapes that proofs are about. Most are false. */
export function withRandomClaims(dice, text, net, count) {
  const measures = measuresOf(net);
  const side = () => dice.some(1, 2, () => dice.pick(measures)).join(dice.pick([" + ", " + ", " - "]));
  const claim = () => `${side()} ${dice.pick(["<=", "<=", ">=", "=="])} ${dice.chance(50) ? side() : dice.below(5)}`;
  return text.replace(
    "{\n",
    `{\n${Array.from({ length: count }, (_, index) => `  constraint c${index}: ${claim()}\n`).join("")}`,
  );
}
