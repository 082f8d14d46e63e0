// The built-in functions that compute with their operands.
import type { Span } from "../../net/diagnostic";
import { expanded } from "../../net/expand";
import { abiEncode, abiEncodePacked } from "../../net/abi";
import { type BuiltIn, type Expression, literalOf } from "../../net/expression";
import {
  ADDRESS,
  BYTES,
  BYTES32,
  emptyValue,
  fits,
  highest,
  type IntegerType,
  integerOf,
  isVariable,
  leavesOf,
  lowest,
  STRING,
  type Type,
  typeName,
  TYPES,
  UINT256,
  UINT8,
  workingType,
} from "../../net/types";
import { bareName, type CallSyntax, type ExpressionSyntax } from "../syntax/tree";
import { folded } from "./constants";
import { asType, brief, converted } from "./convert";
import { checkAs, checkExpression, checkOperands } from "./expressions";
import type { Scope } from "./scope";

export type CallChecker = (syntax: CallSyntax, scope: Scope) => Expression | undefined;

const made = (name: BuiltIn, operands: Expression[], type: Type, span: Span): Expression => ({
  kind: "builtIn",
  name,
  operands,
  type,
  span,
});

function plain(name: BuiltIn, result: Type, parameters: Record<string, Type>): [string, CallChecker] {
  const wanted = Object.entries(parameters).map(([parameter, type]) => ({ name: parameter, type }));
  return [
    name,
    (syntax, scope) => {
      const operands = checkOperands(syntax, wanted, scope);
      if (name === "merkleRoot" && operands?.[0]) warnOfInnerNode(operands[0], scope);
      return operands && made(name, operands, result, syntax.span);
    },
  ];
}

export const COMPUTING: [string, CallChecker][] = [
  plain("mulDiv", UINT256, { a: UINT256, b: UINT256, c: UINT256 }),
  plain("mulDivUp", UINT256, { a: UINT256, b: UINT256, c: UINT256 }),
  plain("sqrt", UINT256, { x: UINT256 }),
  plain("toString", STRING, { n: UINT256 }),
  plain("bytes", BYTES, { text: STRING }),
  plain("merkleRoot", BYTES32, { leaf: BYTES32, proof: { kind: "array", element: BYTES32 } }),
  plain("recover", ADDRESS, { digest: BYTES32, v: UINT8, r: BYTES32, s: BYTES32 }),
  plain("eip712Domain", BYTES32, { name: STRING, version: STRING }),
  plain("eip712Digest", BYTES32, { domain: BYTES32, structHash: BYTES32 }),
  ["string.concat", checkConcat],
  ["keccak256", (syntax, scope) => checkHash("keccak256", syntax, scope)],
  ["sha256", (syntax, scope) => checkHash("sha256", syntax, scope)],
  ["abi.encode", (syntax, scope) => checkEncoding("abi.encode", syntax, scope)],
  ["abi.encodePacked", (syntax, scope) => checkEncoding("abi.encodePacked", syntax, scope)],
];

const allOf = (operands: (Expression | undefined)[]) =>
  operands.every((operand) => operand !== undefined) ? operands : undefined;

function checkConcat({ operands, span }: CallSyntax, scope: Scope): Expression | undefined {
  const texts = allOf(operands.map((operand) => checkAs(operand, STRING, "Each part of string.concat", scope)));
  return texts && made("string.concat", texts, STRING, span);
}

function checkHash(name: BuiltIn, { operands, span }: CallSyntax, scope: Scope): Expression | undefined {
  const checked = allOf(
    operands.map((operand) => checkExpression(operand, scope, operand.kind === "number" ? BYTES : undefined)),
  );
  if (!checked) return undefined;
  if (checked.length === 1 && ["bytes", "string"].includes(checked[0]?.type.kind ?? ""))
    return made(name, checked, BYTES32, span);
  const form = `${name}(abi.encode(${checked.map(brief).join(", ")}))`;
  return scope.findings.error("call", span, `${name} takes one bytes or string. For other values, write ${form}.`);
}

function checkEncoding(name: BuiltIn, { operands, span }: CallSyntax, scope: Scope): Expression | undefined {
  const checked = allOf(operands.map((operand) => checkExpression(operand, scope)));
  const fault = checked
    ?.map((operand, index) => ({ operand, reason: whyNotEncode(name, operand, checked.slice(0, index)) }))
    .find(({ reason }) => reason);
  if (fault) return scope.findings.error("type", fault.operand.span, `${brief(fault.operand)} ${fault.reason}.`);
  return checked && made(name, checked, BYTES, span);
}

function whyNotEncode(name: BuiltIn, operand: Expression, earlier: Expression[]): string | undefined {
  const { type } = operand;
  const inner = type.kind === "array" ? type.element : type;
  if (leavesOf(emptyValue(inner), inner).some((leaf) => leaf.type.kind === "float64"))
    return "has decimal numbers, which have no encoding";
  if (name === "abi.encode") return undefined;
  if (inner.kind === "struct" || (inner !== type && isVariable(inner)))
    return `is ${typeName(type)}, which cannot be packed. Use abi.encode`;
  const varies = (one: Expression) => isVariable(one.type) && one.kind !== "literal";
  return varies(operand) && earlier.some(varies)
    ? "is a second value of variable length, so different values could be packed into the same bytes. Use abi.encode"
    : undefined;
}

/** An inner node is the hash of 64 bytes. If a leaf can be one too, a proof can stop short, and claim what nobody put in the tree. */
function warnOfInnerNode(written: Expression, { findings }: Scope): void {
  const leaf = expanded(written);
  const [hashed] = leaf.kind === "builtIn" && leaf.name === "keccak256" ? leaf.operands : [];
  const isChosen = ({ kind }: Expression) => ["parameter", "item", "element", "field"].includes(kind);
  if (!isChosen(leaf) && !(hashed && (isChosen(hashed) || mayHave64Bytes(hashed)))) return;
  const advice = "Hash it twice, as OpenZeppelin's trees do: keccak256(abi.encode(keccak256(abi.encode(…)))).";
  findings.warn(
    "merkle-leaf",
    written.span,
    `This leaf could be an inner node of the tree, so a caller could prove what is no leaf. ${advice}`,
  );
}

function mayHave64Bytes(bytes: Expression): boolean {
  if (bytes.kind !== "builtIn" || !bytes.name.startsWith("abi.")) return false;
  const least = bytes.operands.map((one) => ({
    type: one.type,
    value: one.kind === "literal" ? one.value : emptyValue(one.type),
  }));
  const length = (bytes.name === "abi.encode" ? abiEncode : abiEncodePacked)(least).length / 2 - 1;
  return (
    length === 64 || (length < 64 && bytes.operands.some(({ kind, type }) => kind !== "literal" && isVariable(type)))
  );
}

export function integerTypeNamed(name = ""): IntegerType | undefined {
  const type = name === "amount" ? undefined : TYPES.get(name);
  return type?.kind === "integer" ? type : undefined;
}

/** `uint8(x)` */
export function checkCast(type: IntegerType, syntax: CallSyntax, scope: Scope): Expression | undefined {
  const { name, operands, span } = syntax;
  const [operand] = operands.map((one) => checkExpression(one, scope));
  if (operands.length !== 1) return scope.findings.error("call", span, `${name.text}(x) takes one number.`);
  if (operand && operand.type.kind !== "integer")
    return scope.findings.error(
      "type",
      span,
      `Only an integer can be converted to ${name.text}, and ${brief(operand)} is ${typeName(operand.type)}.`,
    );
  const fitting = asType(operand, type, `What ${name.text} converts`, scope.findings);
  if (fitting?.kind === "literal" && !fitting.spelling)
    return { ...fitting, span, spelling: { text: `${name.text}(${String(fitting.value)})`, type } };
  return operand && fitting && made("cast", [operand], type, span);
}

/** `type(uint256).max` */
export function checkLimit(
  { operands: [operand, surplus], field, span }: CallSyntax,
  { findings }: Scope,
): Expression | undefined {
  const type = integerTypeNamed(operand && bareName(operand)?.text);
  const limit = field?.text === "max" ? highest : field?.text === "min" ? lowest : undefined;
  if (!type || !limit || surplus)
    return findings.error(
      "call",
      span,
      "type gives only the limits of an integer type, as in type(uint256).max. An interface's id is written in hex.",
    );
  return {
    kind: "literal",
    value: limit(type),
    type,
    span,
    spelling: { text: `type(${typeName(type)}).${field?.text}`, type },
  };
}

const LARGEST_EXPONENT = 255n;

export function checkPower(
  { operands, span }: ExpressionSyntax & { kind: "power" },
  scope: Scope,
): Expression | undefined {
  const { findings } = scope;
  const [base, written] = [checkExpression(operands[0], scope), checkAs(operands[1], UINT256, "The exponent", scope)];
  if (!base || !written) return undefined;
  if (base.type.kind !== "integer")
    return findings.error(
      "type",
      base.span,
      `Only an integer has powers, and ${brief(base)} is ${typeName(base.type)}.`,
    );
  const exponent = folded(written);
  if (exponent?.kind !== "literal" || integerOf(exponent.value) > LARGEST_EXPONENT)
    return findings.error(
      "exponent",
      written.span,
      `An exponent is a constant, up to ${LARGEST_EXPONENT}. For a scale that is given at deployment, make the scale itself a param.`,
    );
  const type = workingType(base.type);
  if (base.kind !== "literal") return made("**", [converted(base, type), exponent], type, span);
  const value = integerOf(base.value) ** integerOf(exponent.value);
  return fits(value, type)
    ? literalOf(value, type, span)
    : findings.error("literal", span, "This number does not fit in 256 bits.");
}
