// Reads what is typed into a form: the inverse of `Describer.value`.
import type { Actors } from "../analysis/search/actors";
import { highest, isOfType, lowest, type Type, typeName, type Value, ZERO_ADDRESS } from "../net/types";

export class BadValue extends Error {}

const WORDS = /"(?:[^"\\]|\\.)*"|address\(0\)|[[\](),]|[^\s[\](),"]+|"/g;

/** A text by itself needs no quotes. Throws `BadValue`. */
export function readValue(text: string, type: Type, actors: Pick<Actors, "everyone">): Value {
  if (type.kind === "string") return text;
  const words = [...(text.match(WORDS) ?? [])];
  const expect = (word: string, form: string) => {
    if (words.shift() !== word) throw new BadValue(`Write it as ${form}.`);
  };
  const read = (wanted: Type): Value => {
    if (wanted.kind === "array") {
      const items: Value[] = [];
      expect("[", "[a, b]");
      while (words[0] !== "]") {
        if (items.length > 0) expect(",", "[a, b]");
        items.push(read(wanted.element));
      }
      words.shift();
      return items;
    }
    if (wanted.kind !== "struct") return plainValue(words.shift() ?? "", wanted, actors);
    const form = `${wanted.name}(${wanted.fields.map(({ name }) => name).join(", ")})`;
    expect(wanted.name, form);
    const fields = wanted.fields.map((field, index) => (expect(index === 0 ? "(" : ",", form), read(field.type)));
    expect(")", form);
    return fields;
  };
  const value = read(type);
  if (words.length > 0) throw new BadValue(`${words[0]} is one thing too many.`);
  return value;
}

function plainValue(word: string, type: Type, actors: Pick<Actors, "everyone">): Value {
  const value = parsed(word, type, actors);
  if (isOfType(value, type) && !Number.isNaN(value)) return value;
  const expected = {
    integer:
      type.kind === "integer" &&
      (type.bits === 256
        ? `a whole number${type.signed ? "" : ", 0 or more,"} that fits ${typeName(type)}`
        : `a whole number from ${lowest(type)} to ${highest(type)}`),
    address: `${actors.everyone.size > 1 ? "one of " : ""}${[...actors.everyone.keys()].join(", ")}, or 0x and 40 hex digits`,
    bool: "true or false",
    fixedBytes: type.kind === "fixedBytes" && `0x and ${2 * type.size} hex digits`,
    bytes: "0x and pairs of hex digits",
    float64: "a number",
  }[type.kind as string];
  throw new BadValue(`Give ${expected || "a text in double quotes"}.`);
}

function parsed(word: string, type: Type, actors: Pick<Actors, "everyone">): Value | undefined {
  const unquoted = /^".*"$/s.test(word)
    ? word.slice(1, -1).replace(/\\(.)/g, (_, letter: string) => ({ n: "\n", t: "\t" })[letter] ?? letter)
    : undefined;
  switch (type.kind) {
    case "integer": {
      const [, digits, power = "0"] = /^(-?\d+)(?:e(\d{1,2}))?$/.exec(word.replaceAll("_", "")) ?? [];
      return digits === undefined ? undefined : BigInt(digits) * 10n ** BigInt(power);
    }
    case "float64":
      return word === "" ? undefined : [Number(word)].find(Number.isFinite);
    case "bool":
      return ["true", "false"].includes(word) ? word === "true" : undefined;
    case "string":
      return unquoted;
    case "address":
      return word === "address(0)" ? ZERO_ADDRESS : (actors.everyone.get(unquoted ?? word) ?? word.toLowerCase());
    default:
      return (unquoted ?? word).toLowerCase();
  }
}
