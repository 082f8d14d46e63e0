import { type BinaryOperator, PRECEDENCE } from "../../net/expression";
import { LIMITS } from "../limits";
import { type Cursor, LimitFault, spanOf } from "./cursor";
import { parseQuantity, parseString } from "./literals";
import type { CallSyntax, ExpressionSyntax, LoopSyntax, Name, ReferenceSyntax } from "./tree";

const isBinaryOperator = (text: string): text is BinaryOperator => /^(?:[-+*/%<>]|[=!<>]=|&&|\|\|)$/.test(text);

export const parseExpression = (cursor: Cursor) => new ExpressionParser(cursor).conditional();

export const parseReference = (cursor: Cursor, what: string) => new ExpressionParser(cursor).reference(what);

/** In `initial_state` a number may have a `+`, and a signed one before a `:` is the next key. */
export const parseInitialValue = (cursor: Cursor) => new ExpressionParser(cursor, true).conditional();

export const parseCall = (cursor: Cursor, what: string) => new ExpressionParser(cursor).call(what);

/** `ITEM, … in ARRAY, …` */
export function parseLoopHeader(cursor: Cursor): Pick<LoopSyntax, "items" | "arrays"> {
  const items = cursor.separated(",", () => cursor.name("a name for the item"));
  cursor.expect("in", "in and an array");
  return { items, arrays: cursor.separated(",", () => cursor.name("an array")) };
}

export const atSignedNumber = (cursor: Cursor) =>
  (cursor.at("-") || cursor.at("+")) && cursor.peek(1).kind === "number";

class ExpressionParser {
  private operators = 0;
  /** How many `?` wait for their `:`. */
  private choices = 0;

  constructor(
    private readonly cursor: Cursor,
    private readonly isInitial = false,
  ) {}

  conditional(): ExpressionSyntax {
    const { cursor } = this;
    const condition = this.binary(PRECEDENCE["||"]);
    if (!cursor.accept("?")) return condition;
    this.choices++;
    const yes = cursor.nested(() => this.conditional());
    this.choices--;
    cursor.expect(":", ": and the value for the other case");
    const no = cursor.nested(() => this.conditional());
    return { kind: "conditional", operands: [condition, yes, no], span: cursor.since(condition.span) };
  }

  reference(what: string): ReferenceSyntax {
    const { cursor } = this;
    const name = cursor.name(what);
    const keys: ExpressionSyntax[] = [];
    while (cursor.at("[")) {
      for (const key of cursor.enclosed("[", "]", () => this.list())) keys.push(key);
    }
    return { kind: "reference", name, keys, field: this.field(), span: cursor.since(name.span) };
  }

  private field(): Name | undefined {
    if (!this.cursor.accept(".")) return undefined;
    if (this.atTransition()) throw this.cursor.expected("the name of a field");
    return this.cursor.name("the name of a field");
  }

  /** An unfinished view or constraint must not swallow the fn below it. */
  private atTransition(): boolean {
    const { cursor } = this;
    return cursor.at("fn") && cursor.at("(", 1) && (cursor.at("{", 4) || cursor.at("requires", 4));
  }

  private binary(loosest: number): ExpressionSyntax {
    const { cursor } = this;
    let left = this.power();
    for (;;) {
      const operator = cursor.peek().text;
      if (!isBinaryOperator(operator) || PRECEDENCE[operator] < loosest) return left;
      if (this.isInitial && this.choices === 0 && atSignedNumber(cursor) && cursor.at(":", 2)) return left;
      if (++this.operators > LIMITS.operators) {
        throw new LimitFault(
          `This expression is over the limit of ${LIMITS.operators} operators.`,
          spanOf(cursor.peek()),
        );
      }
      cursor.take();
      const right = this.binary(PRECEDENCE[operator] + 1);
      left = { kind: "binary", operator, operands: [left, right], span: cursor.since(left.span) };
    }
  }

  private power(): ExpressionSyntax {
    const { cursor } = this;
    const base = this.unary();
    if (!cursor.accept("**")) return base;
    return { kind: "power", operands: [base, cursor.nested(() => this.power())], span: cursor.since(base.span) };
  }

  private unary(): ExpressionSyntax {
    const { cursor } = this;
    if (this.isInitial && cursor.at("+") && atSignedNumber(cursor)) {
      const sign = cursor.take();
      return { ...this.primary(), span: cursor.since(sign) };
    }
    const operator = cursor.peek().text;
    if (operator !== "!" && operator !== "-") return this.primary();
    const first = cursor.take();
    return { kind: "unary", operator, operands: [cursor.nested(() => this.unary())], span: cursor.since(first) };
  }

  private primary(): ExpressionSyntax {
    const { cursor } = this;
    const first = cursor.peek();
    if (first.kind === "number") return parseQuantity(cursor, this.choices > 0);
    if (first.kind === "string") return parseString(cursor);
    if (cursor.at("(")) return { ...cursor.enclosed("(", ")", () => this.conditional()), span: cursor.since(first) };
    if (cursor.at("[")) return { ...cursor.enclosed("[", "]", () => this.array()), span: cursor.since(first) };
    if (!cursor.at("(", 1)) return this.reference("a value");
    if (this.atTransition()) throw cursor.expected("a value");
    return { ...this.call("a value"), field: this.field(), span: cursor.since(first) };
  }

  call(what: string): CallSyntax {
    const { cursor } = this;
    const name = cursor.name(what);
    const operands = cursor.enclosed("(", ")", () => (cursor.at(")") ? [] : this.list()));
    return { kind: "call", name, operands, span: cursor.since(name.span) };
  }

  private array(): ExpressionSyntax {
    const { cursor } = this;
    const span = spanOf(cursor.peek());
    if (!cursor.at("for") || !cursor.atName(1))
      return { kind: "list", operands: cursor.at("]") ? [] : this.list(), span };
    cursor.take();
    const header = parseLoopHeader(cursor);
    cursor.expect(":", ": and the value of each element");
    return { kind: "each", ...header, operands: [this.conditional()], span };
  }

  private list(): ExpressionSyntax[] {
    return this.cursor.separated(",", () => this.conditional());
  }
}
