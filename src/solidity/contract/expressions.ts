import { type ComparisonOperator, type Expression, type ExpressionOf, PRECEDENCE } from "../../net/expression";
import type { Parameter } from "../../net/net";
import { BOOL, typeName } from "../../net/types";
import { camelCase } from "../print/namespace";
import { indexed, isDynamic } from "../print/types";
import { convert, extreme } from "./arithmetic";
import type { ContractBuilder } from "./builder";
import { atom, calculate, cast, compare, type Fragment, infix, literal, prefix, widened, within } from "./fragments";
import { epochOf } from "./ordering";

const OPPOSITE: Record<ComparisonOperator, ComparisonOperator> = {
  "==": "!=",
  "!=": "==",
  "<": ">=",
  ">=": "<",
  ">": "<=",
  "<=": ">",
};

/** Writes the expressions of one function. */
export class ExpressionWriter {
  /** `parameters` is left out in the constructor, where the named accounts are the parameters. */
  constructor(
    private readonly builder: ContractBuilder,
    private readonly parameters?: Parameter[],
  ) {}

  write(expression: Expression): Fragment {
    const { builder } = this;
    const { type } = expression;
    switch (expression.kind) {
      case "literal":
        return literal(expression.value, type);
      case "parameter":
        return atom(
          builder.names.of(this.parameters?.find(({ name }) => name === expression.name) ?? expression),
          type,
        );
      case "account":
        return atom(this.account(expression.name), type);
      case "cell":
        return atom(
          indexed(
            builder.names.of(expression.place),
            expression.keys.map((key) => this.write(key).text),
          ),
          type,
        );
      case "caller":
        return atom("msg.sender", type);
      case "now":
        return atom("block.timestamp", type);
      case "epoch":
        return epochOf(builder);
      case "not":
        return prefix("!", this.write(expression.operand));
      case "negate":
        return prefix("-", widened(this.write(expression.operand)));
      case "convert":
        return type.kind === "integer"
          ? convert(this.write(expression.operand), type, builder)
          : this.write(expression.operand);
      case "arithmetic":
        return calculate(this.write(expression.left), expression.operator, this.write(expression.right));
      case "comparison":
        return compare(this.write(expression.left), expression.operator, this.write(expression.right));
      case "logic":
        return infix(this.write(expression.left), expression.operator, this.write(expression.right), BOOL);
      case "min":
      case "max":
        return extreme(expression.kind, this.write(expression.left), this.write(expression.right), builder);
      case "conditional":
        return this.conditional(expression);
    }
  }

  /** The opposite of a condition, as a person would write it. */
  negated(condition: Expression): Fragment {
    switch (condition.kind) {
      case "not":
        return this.write(condition.operand);
      case "comparison":
        return compare(this.write(condition.left), OPPOSITE[condition.operator], this.write(condition.right));
      case "logic":
        return infix(
          this.negated(condition.left),
          condition.operator === "&&" ? "||" : "&&",
          this.negated(condition.right),
          BOOL,
        );
      default:
        return prefix("!", this.write(condition));
    }
  }

  private conditional({ condition, left, right, type }: ExpressionOf<"conditional">): Fragment {
    const [yes, no] = [left, right].map((branch) => {
      const fragment = this.write(branch);
      if (type.kind === "integer") return within(cast(fragment, type), PRECEDENCE["||"]);
      // Both branches need one data location, and `concat` is the plain way to copy calldata to memory.
      if (isDynamic(type) && branch.kind === "parameter") return `${typeName(type)}.concat(${fragment.text})`;
      return within(fragment, PRECEDENCE["||"]);
    });
    return {
      text: `${within(this.write(condition), PRECEDENCE["||"])} ? ${yes} : ${no}`,
      precedence: PRECEDENCE["?"],
      type,
    };
  }

  private account(account: string): string {
    const { builder } = this;
    const parameter = builder.names.accounts.get(account) ?? account;
    if (!this.parameters) return parameter;
    const declare = (name: string) => {
      builder.setUp.push(`${name} = ${parameter};`);
      return `address private immutable ${name};`;
    };
    return builder.once("constants", `_${camelCase(account) || "account"}`, declare, `account ${account}`);
  }
}
