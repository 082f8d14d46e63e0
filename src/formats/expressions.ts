// Expressions that another format holds as text.
import { CALLER_WORDS } from "../language/check/scope";
import type { PlaceType } from "../language/check/types";
import { applyEdits } from "../language/edit/change";
import { EditRefusal } from "../language/edit/refusal";
import { validated } from "../language/edit/session";
import { Cursor, MONEY_TYPES } from "../language/syntax/cursor";
import { parseExpression } from "../language/syntax/expressions";
import { lex } from "../language/syntax/lex";
import type { ExpressionSyntax, ReferenceSyntax } from "../language/syntax/tree";
import { AGGREGATES } from "../net/expression";
import { ADDRESS, BOOL, BYTES, BYTES32, FLOAT, isCount, STRING, TYPES, UINT256, UINT8, type Type } from "../net/types";
import { plainExpression } from "./retyped";
import { stringText } from "./sketch";

/** The text on one line and its tree, or why it cannot be read. */
export function readExpression(given: string): { text: string; syntax: ExpressionSyntax } | { problem: string } {
  try {
    const text = validated(plainExpression(given), parseExpression);
    return { text, syntax: parseExpression(new Cursor(lex(text))) };
  } catch (thrown) {
    if (thrown instanceof EditRefusal) return { problem: thrown.message };
    throw thrown;
  }
}

export type Respell = (of: "value" | "place" | "role", name: string) => string;

/** The same text, with other names in it. */
export function respelled(text: string, respell: Respell): string {
  const tokens = lex(text);
  const edits = tokens.flatMap(({ kind, text: word, start, end }, index) => {
    const called = tokens[index - 1]?.text === "(" ? tokens[index - 2]?.text : undefined;
    const of = called === "hasRole" ? "role" : AGGREGATES.some((name) => name === called) ? "place" : "value";
    if (kind === "string" && of !== "value") {
      const name = respell(of, word.slice(1, -1));
      return name === word.slice(1, -1)
        ? []
        : { start, end, text: /['\\]/.test(name) ? stringText(name) : `'${name}'` };
    }
    const isOwn = kind === "name" && tokens[index + 1]?.text !== "(" && tokens[index - 1]?.text !== ".";
    return isOwn ? { start, end, text: respell(of, word) } : [];
  });
  return applyEdits(text, edits);
}

/** What the uses of names say about their types, for a format that declares no parameters. */
export class TypeGuesser {
  /** In order of first use. A name whose uses say nothing has no type yet. */
  readonly guesses = new Map<string, Type | undefined>();

  /** `isFree` says which names are parameters. */
  constructor(
    private readonly places: ReadonlyMap<string, PlaceType>,
    private readonly isFree: (name: string) => boolean,
  ) {}

  use(name: string, type: Type | undefined): void {
    this.guesses.set(name, this.guesses.get(name) ?? type);
  }

  /** Returns the type of the expression, as far as it shows. */
  visit(syntax: ExpressionSyntax, expected?: Type): Type | undefined {
    switch (syntax.kind) {
      case "number":
        return expected && isCount(expected) ? expected : INT64;
      case "decimal":
        return FLOAT;
      case "string":
        return STRING;
      case "reference":
        return this.visitName(syntax, expected);
      case "call": {
        const takesNumbers = syntax.name.text === "min" || syntax.name.text === "max";
        if (takesNumbers) return this.alike(syntax.operands, expected ?? INT64);
        const [result, ...wanted] = SIGNATURES.get(syntax.name.text) ?? [];
        if (result) return this.visitOperands(syntax.operands, wanted, result);
        return syntax.name.text === "address" ? ADDRESS : syntax.name.text === "hasRole" ? BOOL : INT64;
      }
      case "unary":
        return this.visit(syntax.operands[0], syntax.operator === "!" ? BOOL : expected);
      case "conditional":
        this.visit(syntax.operands[0], BOOL);
        return this.alike(syntax.operands.slice(1), expected);
      case "binary": {
        if ("+-*/%".includes(syntax.operator)) return this.alike(syntax.operands, expected);
        this.alike(syntax.operands, syntax.operator === "&&" || syntax.operator === "||" ? BOOL : undefined);
        return BOOL;
      }
      case "power":
        return this.alike(syntax.operands, expected ?? INT64);
      case "list":
      case "each":
      case "all":
        return undefined;
    }
  }

  private visitOperands(operands: ExpressionSyntax[], wanted: Type[], result: Type): Type {
    operands.forEach((operand, index) => this.visit(operand, wanted[index] ?? wanted.at(-1)));
    return result;
  }

  private alike(operands: ExpressionSyntax[], expected: Type | undefined): Type | undefined {
    const isPlainNumber = (operand: ExpressionSyntax) => operand.kind === "number";
    const types = operands.filter((operand) => !isPlainNumber(operand)).map((operand) => this.visit(operand, expected));
    const type = types.find(Boolean) ?? expected ?? (operands.some(isPlainNumber) ? INT64 : undefined);
    for (const operand of operands) if (operand.kind === "reference") this.visit(operand, type);
    return type;
  }

  private visitName({ name: { text }, keys }: ReferenceSyntax, expected: Type | undefined): Type | undefined {
    if (keys.length === 0 && this.isFree(text)) {
      this.use(text, expected);
      return this.guesses.get(text);
    }
    const place = this.places.get(text);
    keys.forEach((key, index) => this.visit(key, place?.keys[index]));
    return (
      place?.cell ?? (text === "true" || text === "false" ? BOOL : CALLER_WORDS.includes(text) ? ADDRESS : undefined)
    );
  }
}

const INT64: Type = { kind: "integer", signed: true, bits: 64 };

/** The result of a built-in function, then its operands. The last one stands for any more. */
const SIGNATURES = new Map<string, Type[]>([
  ...["mulDiv", "mulDivUp", "sqrt"].map((name): [string, Type[]] => [name, [UINT256, UINT256]]),
  ...[...TYPES].flatMap(([name, type]): [string, Type[]][] => (type.kind === "integer" ? [[name, [type, type]]] : [])),
  ["toString", [STRING, UINT256]],
  ["string.concat", [STRING, STRING]],
  ["bytes", [BYTES, STRING]],
  ["abi.encode", [BYTES]],
  ["abi.encodePacked", [BYTES]],
  ["keccak256", [BYTES32, BYTES]],
  ["sha256", [BYTES32, BYTES]],
  ["merkleRoot", [BYTES32, BYTES32, { kind: "array", element: BYTES32 }]],
  ["recover", [ADDRESS, BYTES32, UINT8, BYTES32]],
  ["eip712Domain", [BYTES32, STRING]],
  ["eip712Digest", [BYTES32, BYTES32]],
  ["contractOwner", [ADDRESS]],
]);

const OTHER_NAMES = new Map([
  ["int", "int64"],
  ["integer", "int64"],
  ["uint", "uint256"],
  ["number", "float64"],
  ["float", "float64"],
  ["float32", "float64"],
  ["boolean", "bool"],
  ["text", "string"],
]);

/** A type such as `map[string]int64`, by its name here or a usual other one. */
export function readType(text: string): PlaceType | undefined {
  const [, maps = "", last = ""] = /^((?:map\[[\w,]+\])*)(\w+)$/.exec(text.replace(/\s/g, "")) ?? [];
  const money = MONEY_TYPES.find((word) => word === text);
  if (money) return { keys: [ADDRESS], cell: UINT256, money };
  const named = (word: string) => TYPES.get(OTHER_NAMES.get(word) ?? word);
  const [keys, cell] = [(maps.replaceAll("map[", "").match(/\w+/g) ?? []).map(named), named(last)];
  return cell && keys.every((key) => key !== undefined) ? { keys, cell } : undefined;
}
