import { inputsOf } from "../../src/analysis/search/world";
import { highest, lowest } from "../../src/net/types";
import { address } from "./nets";

export const PEOPLE = [0xa1, 0xa2, 0xa3].map((number) => address(0x1000 + number));

/** Few and small, so that keys alias, or else at the limits of the type. */
export function randomValue(dice, type, length = 2) {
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
    case "fixedBytes":
      return `0x${dice.pick(["00", "ab"]).repeat(type.size)}`;
    case "bytes":
      return dice.pick(["0x", "0x01", `0x${"cd".repeat(33)}`]);
    case "struct":
      return type.fields.map((field) => randomValue(dice, field.type));
    case "array":
      return Array.from({ length: length + Number(dice.chance(8)) }, () => randomValue(dice, type.element));
  }
}

export function randomArguments(dice, transition) {
  const length = dice.below(4);
  return new Map(inputsOf(transition).map(({ name, type }) => [name, randomValue(dice, type, length)]));
}
