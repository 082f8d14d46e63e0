import { TYPES } from "../../src/net/types";
import { builtInCall } from "./random-terms";
import { randomValue } from "./random-values";

export const NUMBERS = ["uint256", "uint256", "uint256", "uint8", "uint64", "int256", "int8", "int128"];
export const VALUES = ["address", "address", "bool", "string", "bytes32", "bytes"];

/** The name of a random net's one struct. Solidity has a use for it. */
export const STRUCT = "mapping";

export const isNumber = (type) => /int\d+$/.test(type);

export function literal(dice, typeName, { fields }) {
  if (typeName === STRUCT) return `${STRUCT}(${fields.map(([, type]) => literal(dice, type, {})).join(", ")})`;
  const value = randomValue(dice, TYPES.get(typeName));
  return typeName === "string" || typeName === "bytes" ? JSON.stringify(value) : String(value);
}

/** Writes random expressions. `world` has the net's places, views and struct fields; `names` are pairs of text and type. */
export class Writer {
  constructor(
    readonly dice,
    readonly world,
    public names,
  ) {}

  cell(place, depth) {
    return place.name + place.keys.map((key) => `[${this.value(key, depth)}]`).join("");
  }

  /** All that has a type of its own, as pairs of a function that writes it and that type. */
  sources(depth) {
    const { dice, world } = this;
    const named = this.names.flatMap(([name, type]) => {
      if (!type.endsWith("[]")) return [0, 1].map(() => [() => name, type]);
      return [
        [() => `${name}.length`, "uint256"],
        [() => `${name}[${dice.below(2)}]`, type.slice(0, -2)],
      ];
    });
    const cells = world.places
      .filter(({ keys }) => depth > 0 || keys.length === 0)
      .map((place) => [() => this.cell(place, depth - 1), place.cell]);
    const calls = (depth > 0 ? world.views : []).map(({ name, parameters, result }) => [
      () => `${name}(${parameters.map(([, type]) => this.value(type, depth - 1)).join(", ")})`,
      result,
    ]);
    const wholes = [...named, ...cells, ...calls, ...(world.terms ?? []).map(([name, type]) => [() => name, type])];
    const structs = wholes.filter(([, type]) => type === STRUCT);
    return [
      ...wholes,
      ...structs.flatMap(([write]) => world.fields.map(([field, type]) => [() => `${write()}.${field}`, type])),
    ];
  }

  /** A literal is written only where its type is known, so `typed` asks for something with a type of its own. */
  leaf(type, depth, typed = false) {
    const { dice } = this;
    const options = this.sources(depth).filter(([, own]) => own === type || (isNumber(own) && isNumber(type)));
    if (options.length > 0 && (typed || dice.chance(70))) return dice.pick(options)[0]();
    return typed ? undefined : literal(dice, type, this.world);
  }

  value(type, depth) {
    const { dice } = this;
    const call = this.world.terms && depth > 0 && dice.chance(20) && builtInCall(this, type, depth - 1);
    if (call) return call;
    if (depth <= 0 || dice.chance(type === "bool" ? 15 : 55)) return this.leaf(type, depth);
    const inner = (of = type) => this.value(of, depth - 1);
    if (dice.chance(15)) return `(${inner("bool")} ? ${inner()} : ${inner()})`;
    if (type === "bool") return this.condition(depth);
    if (type === STRUCT) return `${STRUCT}(${this.world.fields.map(([, own]) => inner(own)).join(", ")})`;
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
    if (dice.chance(4)) return "hasRole('clerk')";
    if (dice.chance(35))
      return dice.chance(50)
        ? `!${inner("bool")}`
        : `(${inner("bool")} ${dice.pick(["&&", "||", "||"])} ${inner("bool")})`;
    const type = dice.pick([...VALUES, STRUCT]);
    const left = dice.chance(35) ? this.leaf(type, depth, true) : undefined;
    if (left) return `(${left} ${dice.pick(["==", "!="])} ${inner(type)})`;
    return `(${inner("uint8")} ${dice.pick(["<", "<=", ">", ">=", "==", "!="])} ${inner(dice.pick(["uint8", "int8"]))})`;
  }
}
