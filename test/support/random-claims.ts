import { check } from "../../src/language/check/check";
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

/** The same with claims of every form: about single cells, all keys, each firing, products and choices. */
export function withRichClaims(dice, text, net, count) {
  const measures = [
    ...measuresOf(net),
    "now",
    ...net.params.filter(({ type }) => type.kind === "integer").map(({ name }) => name),
  ];
  const claim = () => {
    const place = dice.pick(net.places);
    const peers = net.places.filter(
      ({ keys, money }) => !money && keys.map(typeName).join() === place.keys.map(typeName).join(),
    );
    const variables =
      dice.chance(50) && peers.length > 0 ? place.keys.map((type, index) => `k${index} ${typeName(type)}`) : [];
    const at = variables.map((_, index) => `[k${index}]`).join("");
    const cells =
      variables.length > 0 ? peers.flatMap(({ name, cell }) => (cell.kind === "integer" ? name + at : [])) : [];
    const plain = () => dice.pick(cells.length > 0 && dice.chance(70) ? cells : measures);
    const number = () =>
      dice.pick([
        plain(),
        plain(),
        plain(),
        `${plain()} + ${plain()}`,
        `${plain()} - ${plain()}`,
        `${plain()} * ${plain()}`,
        `${plain()} / ${dice.pick([2, plain()])}`,
        `${plain()} % 2`,
        `min(${plain()}, 3)`,
      ]);
    const comparison = () => {
      const [left, operator] = [number(), dice.pick(["<=", "<=", ">=", ">=", "==", "!="])];
      const whole = variables.length > 0 ? dice.pick(peers).name + at : left;
      return dice.pick([
        `${left} ${operator} ${dice.below(4)}`,
        `${left} ${operator} ${number()}`,
        `${left} ${operator} old(${left})`,
        `${whole} == old(${whole})`,
      ]);
    };
    const body = dice.chance(30) ? `${comparison()} || ${comparison()}` : comparison();
    return variables.length > 0 ? `all ${variables.join(", ")}: ${body}` : body;
  };
  const lines = Array.from({ length: count }, (_, index) => `  constraint c${index}: ${claim()}\n`);
  const isSound = (line) => check(text.replace("{\n", `{\n${line}`)).net !== undefined;
  return text.replace("{\n", `{\n${lines.filter(isSound).join("")}`);
}
