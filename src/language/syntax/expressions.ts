import { type BinaryOperator, PRECEDENCE } from "../../net/expression";
import { LIMITS } from "../limits";
import { type Cursor, LimitFault, spanOf } from "./cursor";
import { parseNumber, parseString } from "./literals";
import type { ExpressionSyntax, Name, ReferenceSyntax } from "./tree";

export const isBinaryOperator = (text: string): text is BinaryOperator => /^(?:[-+*/%<>]|[=!<>]=|&&|\|\|)$/.test(text);

export const parseExpression = (cursor: Cursor) => new ExpressionParser(cursor).conditional();

export const parseReference = (cursor: Cursor, what: string) => new ExpressionParser(cursor).reference(what);

class ExpressionParser {
  private operators = 0;

  constructor(private readonly cursor: Cursor) {}

  conditional(): ExpressionSyntax {
    const { cursor } = this;
    const condition = this.binary(PRECEDENCE["||"]);
    if (!cursor.accept("?")) return condition;
    const yes = cursor.nested(() => this.conditional());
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
    let left = this.unary();
    for (;;) {
      const operator = cursor.peek().text;
      if (!isBinaryOperator(operator) || PRECEDENCE[operator] < loosest) return left;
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

  private unary(): ExpressionSyntax {
    const { cursor } = this;
    const operator = cursor.peek().text;
    if (operator !== "!" && operator !== "-") return this.primary();
    const first = cursor.take();
    return { kind: "unary", operator, operands: [cursor.nested(() => this.unary())], span: cursor.since(first) };
  }

  private primary(): ExpressionSyntax {
    const { cursor } = this;
    const first = cursor.peek();
    if (first.kind === "number") return parseNumber(cursor);
    if (first.kind === "string") return parseString(cursor);
    if (cursor.at("(")) return { ...cursor.enclosed("(", ")", () => this.conditional()), span: cursor.since(first) };
    if (!cursor.at("(", 1)) return this.reference("a value");
    if (this.atTransition()) throw cursor.expected("a value");
    const name = cursor.name("a value");
    const operands = cursor.enclosed("(", ")", () => (cursor.at(")") ? [] : this.list()));
    return { kind: "call", name, operands, field: this.field(), span: cursor.since(first) };
  }

  private list(): ExpressionSyntax[] {
    return this.cursor.separated(",", () => this.conditional());
  }
}
