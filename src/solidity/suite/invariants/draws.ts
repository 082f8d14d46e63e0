import { isTime } from "../../../analysis/search/answers";
import { sampleOf } from "../../../analysis/search/choices";
import { constantsOf } from "../../../analysis/search/explorer";
import { partsOf } from "../../../net/expression";
import { contractExpressions, type Net } from "../../../net/net";
import {
  ADDRESS,
  emptyValue,
  sameType,
  type Type,
  typeName,
  UINT256,
  type Value,
  workingType,
  ZERO_ADDRESS,
} from "../../../net/types";
import { atom, cast } from "../../contract/fragments";
import { block, routine } from "../../print/code";
import { valueLiteral } from "../../print/escape";
import type { Members } from "../../print/members";
import { pascalCase } from "../../print/namespace";
import type { TestFile } from "../file";

/** Sums and products of such numbers stay within 256 bits. */
const LARGEST_USUAL = 10n ** 30n;

const SMALL_NUMBERS = [0n, 1n, 2n, 3n, 5n, 10n, 100n, 1_000n];

/** Writes the handler's random values. They come from small pools, so that calls meet each other's cells. */
export class Draws {
  constructor(
    private readonly file: TestFile,
    private readonly members: Members,
  ) {}

  /** `isKey` keeps numbers to a few. `length` is the variable for the length of an array. */
  any(type: Type, isKey = false): string {
    switch (type.kind) {
      case "integer":
        return cast(
          atom(
            isKey ? `${this.next()} % 4` : type.signed ? this.signed() : this.number(),
            isKey ? UINT256 : workingType(type),
          ),
          type,
        ).text;
      case "address":
        return this.account();
      case "bool":
        return `${this.next()} % 2 == 0`;
      case "struct":
        return `${this.file.types.name(type)}(${type.fields.map((field) => this.any(field.type)).join(", ")})`;
      case "array":
        return `${this.list(type.element, isKey)}(length)`;
      default:
        return this.pick(`any${pascalCase(typeName(type))}`, type, this.samples(type));
    }
  }

  /** The values that `any` gives for a key, and the first few that a counter would. */
  keys(type: Type): string[] {
    const { file } = this;
    if (type.kind === "integer") return Array.from({ length: 8 }, (_, index) => `${typeName(type)}(${index})`);
    const values = type.kind === "address" ? [...file.actors.everyone.values(), ZERO_ADDRESS] : this.samples(type);
    return [...new Set(type.kind === "bool" ? [true, false] : values)].map((value) => file.value(value, type));
  }

  /** As a feed would answer: up to date, and mostly above zero. */
  answer(name: string, type: Type): string {
    if (type.kind === "struct")
      return `${this.file.types.name(type)}(${type.fields.map((field) => this.answer(field.name, field.type)).join(", ")})`;
    return isTime(name, type) && type.kind === "integer"
      ? cast(atom("block.timestamp", UINT256), type).text
      : this.any(type);
  }

  private samples(type: Type): Value[] {
    return [sampleOf(type, 0, "a"), sampleOf(type, 1, "b"), emptyValue(type), ...this.literals(type)];
  }

  next(): string {
    const declare = (name: string) =>
      routine(
        `function ${name}`,
        [],
        ["private returns (uint256)"],
        "return random = uint256(keccak256(abi.encode(random)));",
      );
    return `${this.members.once("private", "next", declare)}()`;
  }

  account(): string {
    const {
      actors: { everyone, stranger },
    } = this.file;
    const named = this.literals(ADDRESS).filter((address) => BigInt(String(address)) > 0xffffn);
    return this.pick("anyAccount", ADDRESS, [
      ...[...everyone.values()].filter((address) => address !== stranger),
      ...named,
    ]);
  }

  number(): string {
    const { net } = this.file.contract;
    const constants = constantsOf(net).filter((value) => value >= 0n && value <= LARGEST_USUAL);
    const usual = this.pick("usualNumber", UINT256, [...SMALL_NUMBERS, ...constants]);
    const declare = (name: string) =>
      routine(
        `function ${name}`,
        [],
        ["private returns (uint256)"],
        [
          `if (${this.next()} % 8 == 0) return ${this.next()} % 1e21;`,
          usesTime(net) ? `if (${this.next()} % 8 == 0) return block.timestamp + ${usual};` : [],
          `return ${usual};`,
        ],
      );
    return `${this.members.once("private", "anyNumber", declare)}()`;
  }

  /** A span of time that leaves the block's timestamp within 64 bits. */
  duration(): string {
    const constants = constantsOf(this.file.contract.net).filter((value) => value > 0n && value < 2n ** 32n);
    return this.pick("anyDuration", UINT256, [1n, 10n, 100n, ...constants]);
  }

  private signed(): string {
    const declare = (name: string) =>
      routine(
        `function ${name}`,
        [],
        ["private returns (int256)"],
        `return int256(${this.number()}) * (${this.next()} % 4 == 0 ? -1 : int256(1));`,
      );
    return `${this.members.once("private", "anySigned", declare)}()`;
  }

  private literals(type: Type): Value[] {
    return contractExpressions(this.file.contract.net).flatMap((part) =>
      part.kind === "literal" && sameType(part.type, type) ? [part.value] : [],
    );
  }

  private pick(wanted: string, type: Type, values: Value[]): string {
    const { file } = this;
    const declare = (name: string) => {
      const texts = [...new Set(values)].map((value) =>
        type.kind === "address" ? file.address(String(value)) : valueLiteral(value, type),
      );
      const [first, ...rest] = texts;
      const pool = [type.kind === "integer" ? `uint256(${first})` : first, ...rest].join(", ");
      return routine(
        `function ${name}`,
        [],
        [`private returns (${file.types.located(type, "memory")})`],
        `return [${pool}][${this.next()} % ${texts.length}];`,
      );
    };
    return `${this.members.once("private", wanted, declare)}()`;
  }

  private list(element: Type, isKey: boolean): string {
    const type = this.file.types.name(element);
    const declare = (name: string) =>
      routine(
        `function ${name}`,
        ["uint256 length"],
        [`private returns (${type}[] memory list)`],
        [
          `list = new ${type}[](length);`,
          block("for (uint256 i = 0; i < length; i++)", `list[i] = ${this.any(element, isKey)};`),
        ],
      );
    const wanted = `any${pascalCase(typeName(element))}${isKey && element.kind === "integer" ? "Keys" : "List"}`;
    return this.members.once("private", wanted, declare, `${wanted} ${type}`);
  }
}

export const usesTime = (net: Net) =>
  [...contractExpressions(net), ...partsOf(net.constraints.map(({ condition }) => condition))].some(
    ({ kind }) => kind === "now",
  );
