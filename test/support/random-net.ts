// Random nets, as text. They favour what goes wrong in generators: keys that alias, narrow and signed types,
// values at the limits, and names that Solidity has a use for.
import { highest, lowest, TYPES } from "../../src/net/types";
import { address } from "./nets";

export const PEOPLE = [0xa1, 0xa2, 0xa3].map((number) => address(0x1000 + number));

const NUMBERS = ["uint256", "uint256", "uint256", "uint8", "uint64", "int256", "int8", "int128"];
const VALUES = ["address", "address", "bool", "string", "bytes32", "bytes"];
const KEYS = ["address", "address", "uint256", "uint8", "bool", "string", "int8"];
const PLACE_NAMES = ["A", "B.C", "B_C", "BALANCES", "switch", "Größe", "value", "_epoch", "hasRole"];
const PARAMETER_NAMES = ["a", "b", "to", "amount", "from", "days", "é", "old", "msg"];

const isNumber = (type) => /int/.test(type);

export function randomValue(dice, type) {
  switch (type.kind) {
    case "integer":
      if (dice.chance(12)) return dice.pick([highest(type), highest(type) - 1n, lowest(type), highest(type) / 2n + 1n]);
      return BigInt(dice.below(4)) * (type.signed && dice.chance(25) ? -1n : 1n);
    case "address":
      return dice.chance(8) ? address(0) : dice.pick(PEOPLE);
    case "bool":
      return dice.chance(50);
    case "string":
      return dice.pick(["", "a", 'é"\\', "long ".repeat(8)]);
    case "bytes32":
      return `0x${dice.pick(["00", "ab"]).repeat(32)}`;
    case "bytes":
      return dice.pick(["0x", "0x01", `0x${"cd".repeat(33)}`]);
  }
}

function literal(dice, typeName) {
  const value = randomValue(dice, TYPES.get(typeName));
  return typeName === "string" || typeName === "bytes" ? JSON.stringify(value) : String(value);
}

class Writer {
  /** What an expression can name: pairs of text and type. */
  names = [];

  constructor(
    readonly dice,
    readonly places,
  ) {}

  cell(place, depth) {
    return place.name + place.keys.map((key) => `[${this.value(key, depth)}]`).join("");
  }

  /** A literal is written only where its type is known, so `typed` asks for something with a type of its own. */
  leaf(type, depth, typed = false) {
    const { dice } = this;
    const fits = (other) => other === type || (isNumber(other) && isNumber(type));
    const options = [
      ...this.names.filter(([, own]) => fits(own)).flatMap(([name]) => [() => name, () => name]),
      ...this.places
        .filter(({ cell, keys }) => fits(cell) && (depth > 0 || keys.length === 0))
        .map((place) => () => this.cell(place, depth - 1)),
    ];
    if (options.length > 0 && (typed || dice.chance(70))) return dice.pick(options)();
    return typed ? undefined : literal(dice, type);
  }

  value(type, depth) {
    const { dice } = this;
    if (depth <= 0 || dice.chance(type === "bool" ? 15 : 55)) return this.leaf(type, depth);
    const inner = (of = type) => this.value(of, depth - 1);
    if (dice.chance(15)) return `(${inner("bool")} ? ${inner()} : ${inner()})`;
    if (type === "bool") return this.condition(depth);
    if (!isNumber(type)) return this.leaf(type, depth);
    const number = () => inner(dice.chance(80) ? "uint8" : "int8");
    if (dice.chance(15)) return `${dice.pick(["min", "max"])}(${number()}, ${number()})`;
    return dice.chance(6)
      ? `-(${this.leaf(type, 0, true) ?? "now"})`
      : `(${number()} ${dice.pick([..."++*-/%"])} ${number()})`;
  }

  condition(depth) {
    const { dice } = this;
    const inner = (type) => this.value(type, depth - 1);
    if (dice.chance(35))
      return dice.pick([
        () => `!${inner("bool")}`,
        () => `(${inner("bool")} ${dice.pick(["&&", "||", "||"])} ${inner("bool")})`,
      ])();
    const type = dice.pick(VALUES);
    const left = dice.chance(35) ? this.leaf(type, depth, true) : undefined;
    if (left) return `(${left} ${dice.pick(["==", "!="])} ${inner(type)})`;
    return `(${inner("uint8")} ${dice.pick(["<", "<=", ">", ">=", "==", "!="])} ${inner(dice.pick(["uint8", "int8"]))})`;
  }
}

function transition(dice, name, places, events) {
  const writer = new Writer(dice, places);
  const shift = dice.below(PARAMETER_NAMES.length);
  const parameters = dice.some(0, 4, (index) => [
    PARAMETER_NAMES[(shift + index) % PARAMETER_NAMES.length],
    dice.pick([...NUMBERS, ...VALUES]),
  ]);
  writer.names = [
    ...parameters,
    ["caller", "address"],
    ...(dice.chance(25) ? [[dice.pick(["now", "epoch"]), "uint256"]] : []),
  ];
  const accounts = [
    ...parameters,
    ...places.filter(({ keys }) => keys.length === 0).map((place) => [place.name, place.cell]),
  ];
  const parties = [
    "owner",
    "admin",
    "clerk",
    ...accounts.filter(([, type]) => type === "address").map(([party]) => party),
  ];
  const requires = dice.chance(30)
    ? ` requires ${dice.some(1, 2, () => dice.some(1, 2, () => dice.pick(parties)).join(" or ")).join(", ")}`
    : "";

  const arc = () => {
    const place = dice.pick(places);
    const [cell, weight] = [writer.cell(place, 1), writer.value(place.cell, 2)];
    return dice.chance(35) ? `${cell} -|${dice.chance(15) ? cell : weight}|> ${name}` : `${name} -|${weight}|> ${cell}`;
  };
  const emission = () => {
    const event = dice.pick(events);
    return `@event ${event.name}(${event.fields.map((type, index) => `f${index}: ${writer.value(type, 1)}`).join(", ")})`;
  };
  const statements = [
    ...parameters.map(([parameter, type]) => `var ${parameter} ${type}`),
    ...dice.some(0, 1, () => `require(${writer.value("bool", 3)})`),
    ...dice.some(0, 4, arc),
    ...dice.some(0, 1, emission),
  ];
  return `fn(${name})${requires} {\n${statements.map((statement) => `    ${statement}\n`).join("")}  }`;
}

export function randomNet(dice) {
  const shift = dice.below(PLACE_NAMES.length);
  const places = dice.some(2, 5, (index) => ({
    name: PLACE_NAMES[(shift + index) % PLACE_NAMES.length],
    keys: dice.chance(50) ? dice.some(1, 2, () => dice.pick(KEYS)) : [],
    cell: dice.pick(dice.chance(70) ? NUMBERS : VALUES),
  }));
  const events = dice.some(1, 2, (index) => ({
    name: `E${index}`,
    fields: dice.some(0, 3, () => dice.pick([...NUMBERS, ...VALUES])),
  }));
  const initial = ({ name, keys, cell }) => {
    const key = (type) => (type === "address" ? dice.pick(["caller", '"ann"']) : literal(dice, type));
    return `${name}: ${keys.reduceRight((inner, type) => `{ ${key(type)}: ${inner} }`, literal(dice, cell))}`;
  };
  const declarations = [
    dice.chance(30) ? "sequencing off" : "",
    dice.chance(50) ? "role admin inherits clerk" : "",
    ...places.map(
      ({ name, keys, cell }) => `register ${name} ${keys.map((key) => `map[${key}]`).join("")}${cell} observable`,
    ),
    `initial_state { ${places
      .filter(() => dice.chance(60))
      .map(initial)
      .join(", ")} }`,
    ...events.map(
      ({ name, fields }) =>
        `event ${name} { ${fields.map((type, index) => `f${index}: ${type}${dice.chance(30) ? " indexed" : ""}`).join("  ")} }`,
    ),
    ...dice.some(3, 5, (index) => transition(dice, `t${index}`, places, events)),
  ];
  return `schema Random {\n${declarations.map((declaration) => `  ${declaration}\n`).join("")}}\n`;
}
