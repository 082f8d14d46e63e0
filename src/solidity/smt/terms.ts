// Expressions for the prover. Each is a few statements, so that what is computed, and when, is plain to it.
import { type ArithmeticOperator, type Expression, type ExpressionOf, literalOf } from "../../net/expression";
import { keccak } from "../../net/hash";
import {
  emptyValue,
  highest,
  INT256,
  type IntegerType,
  isEmptyValue,
  isSigned,
  leavesOf,
  lowest,
  partType,
  type Type,
  UINT256,
  type Value,
} from "../../net/types";
import { block, type Code } from "../print/code";

/** The prover has no encoding of this. The message completes "The SMTChecker was not asked, since …". */
export class NoEncoding extends Error {}

/** A value as one Solidity expression for each of its leaves. */
export type Term = string[];

export function leafTypes(type: Type): Type[] {
  if (type.kind === "float64") throw new NoEncoding("the net has decimal numbers");
  return type.kind === "struct" ? type.fields.flatMap((field) => leafTypes(field.type)) : [type];
}

/** Addresses, bytes and texts are only compared, so a number can stand for each. An array is its length. */
export const encodedType = (leaf: Type) => (leaf.kind === "bool" ? "bool" : isSigned(leaf) ? "int256" : "uint256");

function literal(value: Value, type: Type): Term {
  return leavesOf(value, type).map((leaf) => {
    if (leaf.type.kind === "bool") return String(leaf.value);
    const isText = leaf.type.kind === "string" || leaf.type.kind === "bytes";
    const number = isEmptyValue(leaf.value, leaf.type)
      ? 0n
      : BigInt(isText ? keccak(String(leaf.value)) : String(leaf.value));
    return `${encodedType(leaf.type)}(${number})`;
  });
}

export const emptyTerm = (type: Type) => literal(emptyValue(type), type);

export const isSame = (a: Term, b: Term) => `(${a.map((leaf, index) => `${leaf} == ${b[index]}`).join(" && ")})`;

/** The leaves of the field that `fields` leads to. */
export function fieldTerm(whole: Term, type: Type, [index, ...rest]: number[]): Term {
  if (index === undefined || type.kind !== "struct") return whole;
  const start = type.fields.slice(0, index).flatMap((field) => leafTypes(field.type)).length;
  const inner = partType(type, index);
  return fieldTerm(whole.slice(start, start + leafTypes(inner).length), inner, rest);
}

export const rangeOf = (name: string, type: IntegerType) =>
  type.signed ? `${name} >= ${lowest(type)} && ${name} <= ${highest(type)}` : `${name} <= ${highest(type)}`;

/** What an expression cannot compute by itself. */
export type LookUp = (expression: Expression, writer: TermWriter) => Term;

/**
 * Writes the body of one function. In a transition, an overflow reverts. A claim has no limits, so there each step
 * asserts that it does not overflow: an overflow can then stop a proof, but never complete one.
 */
export class TermWriter {
  code: Code[] = [];
  private temporaries = 0;

  constructor(
    private readonly lookUp: LookUp,
    private readonly isExact: boolean,
  ) {}

  keep(value: string, leaf: Type): string {
    const name = `t${this.temporaries++}`;
    this.code.push(`${encodedType(leaf)} ${name} = ${value};`);
    return name;
  }

  one(expression: Expression): string {
    return this.term(expression).join();
  }

  term(expression: Expression): Term {
    const { type } = expression;
    leafTypes(type);
    const kept = (value: string) => [this.keep(value, type)];
    switch (expression.kind) {
      case "literal":
        return literal(expression.value, type);
      case "field":
        return fieldTerm(this.term(expression.operand), expression.operand.type, [expression.index]);
      case "length":
        return this.term(expression.operand);
      case "construct":
        return expression.operands.flatMap((operand) => this.term(operand));
      case "not":
        return [`!${this.one(expression.operand)}`];
      case "convert":
        return [this.converted(this.one(expression.operand), expression.operand.type, type)];
      case "negate":
        return [
          this.calculate(
            emptyTerm(type).join(),
            "-",
            this.converted(this.one(expression.operand), expression.operand.type, type),
            type,
          ),
        ];
      case "arithmetic":
        return [this.calculate(this.one(expression.left), expression.operator, this.one(expression.right), type)];
      case "comparison":
        return kept(this.comparison(expression));
      case "min":
      case "max": {
        const [a, b] = [this.one(expression.left), this.one(expression.right)];
        return kept(`${a} ${expression.kind === "min" ? "<" : ">"} ${b} ? ${a} : ${b}`);
      }
      case "logic": {
        const { left, right, operator, span } = expression;
        const decided = literalOf(operator === "||", type, span);
        return operator === "&&" ? this.either(left, right, decided) : this.either(left, decided, right);
      }
      case "check": {
        const condition = this.one(expression.left);
        this.code.push(`${this.isExact ? "assert" : "require"}(${condition});`);
        return this.term(expression.right);
      }
      // Its variables are inputs of the function that asserts the claim.
      case "all":
        return this.term(expression.operand);
      case "old":
        throw new NoEncoding("it has no model of old");
      case "builtIn": {
        const {
          name,
          operands: [operand],
        } = expression;
        if (this.isExact)
          throw new NoEncoding(`it has no model of ${name === "cast" ? "a conversion" : name} in a claim`);
        return name === "cast" && operand
          ? [this.converted(this.one(operand), operand.type, type)]
          : this.lookUp(expression, this);
      }
      case "conditional":
        return this.either(expression.condition, expression.left, expression.right);
      default:
        return this.lookUp(expression, this);
    }
  }

  calculate(left: string, operator: ArithmeticOperator, right: string, type: Type, isExact = this.isExact): string {
    const [a, b] = [this.keep(left, type), this.keep(right, type)];
    if (isExact) this.code.push(`assert(${(isSigned(type) ? SIGNED_FITS : UNSIGNED_FITS)[operator](a, b)});`);
    else if (operator === "/" || operator === "%") this.code.push(`require(${b} != 0);`);
    else if (operator === "-" && !isSigned(type)) this.code.push(`require(${a} >= ${b});`);
    return this.keep(`${a} ${operator} ${b}`, type);
  }

  converted(value: string, from: Type, to: Type): string {
    if (to.kind !== "integer") return value;
    const check = (condition: string) => this.code.push(`${this.isExact ? "assert" : "require"}(${condition});`);
    if (isSigned(from) !== to.signed) check(to.signed ? `${value} <= ${highest(INT256)}` : `${value} >= 0`);
    const result = isSigned(from) === to.signed ? value : this.keep(`${encodedType(to)}(${value})`, to);
    if (to.bits < 256 && !this.isExact) check(rangeOf(result, to));
    return result;
  }

  private comparison({ left, operator, right }: ExpressionOf<"comparison">): string {
    if (this.isExact && left.type.kind === "integer" && !isSigned(left.type)) {
      // What is subtracted on one side is added on the other, so that nothing goes below zero.
      const [one, other] = [signedParts(left), signedParts(right)];
      const total = (parts: Expression[]) =>
        parts.map((part) => this.one(part)).reduce((sum, part) => this.calculate(sum, "+", part, UINT256));
      return `${total([...one.added, ...other.taken])} ${operator} ${total([...other.added, ...one.taken])}`;
    }
    const [a, b] = [this.term(left), this.term(right)];
    if (left.type.kind === "array") throw new NoEncoding("the net compares arrays");
    return a.length === 1 ? `${a.join()} ${operator} ${b.join()}` : (operator === "==" ? "" : "!") + isSame(a, b);
  }

  private either(condition: Expression, yes: Expression, no: Expression): Term {
    const test = this.one(condition);
    const empty = emptyTerm(yes.type);
    const result = leafTypes(yes.type).map((leaf, index) => this.keep(empty[index] ?? "", leaf));
    const outer = this.code;
    const branch = (chosen: Expression): Code => {
      const inner = (this.code = []);
      const term = this.term(chosen);
      return [inner, result.map((name, index) => `${name} = ${term[index]};`)];
    };
    outer.push(block(`if (${test})`, branch(yes)), block("else", branch(no)));
    this.code = outer;
    return result;
  }
}

function signedParts(term: Expression): { added: Expression[]; taken: Expression[] } {
  if (term.kind !== "arithmetic" || !"+-".includes(term.operator)) return { added: [term], taken: [] };
  const [left, right] = [signedParts(term.left), signedParts(term.right)];
  const [more, less] = term.operator === "+" ? [right.added, right.taken] : [right.taken, right.added];
  return { added: [...left.added, ...more], taken: [...left.taken, ...less] };
}

type Fits = Record<ArithmeticOperator, (a: string, b: string) => string>;

const [MOST, MOST_SIGNED, LEAST_SIGNED] = [highest(UINT256), highest(INT256), lowest(INT256)];
const HALF = { kind: "integer", signed: true, bits: 128 } as const;

const UNSIGNED_FITS: Fits = {
  "+": (a, b) => `${a} <= ${MOST} - ${b}`,
  "-": (a, b) => `${a} >= ${b}`,
  "*": (a, b) =>
    `(${a} <= ${2n ** 192n} && ${b} < ${2n ** 64n}) || (${b} <= ${2n ** 192n} && ${a} < ${2n ** 64n}) || (${a} < ${2n ** 128n} && ${b} < ${2n ** 128n})`,
  "/": (_, b) => `${b} != 0`,
  "%": (_, b) => `${b} != 0`,
};

const SIGNED_FITS: Fits = {
  "+": (a, b) => `${b} >= 0 ? ${a} <= ${MOST_SIGNED} - ${b} : ${a} >= ${LEAST_SIGNED} - ${b}`,
  "-": (a, b) => `${b} >= 0 ? ${a} >= ${LEAST_SIGNED} + ${b} : ${a} <= ${MOST_SIGNED} + ${b}`,
  "*": (a, b) => `${rangeOf(a, HALF)} && ${rangeOf(b, HALF)}`,
  "/": (a, b) => `${b} != 0 && ${a} != ${LEAST_SIGNED}`,
  "%": (_, b) => `${b} != 0`,
};
