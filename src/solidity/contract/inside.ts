import { cellUnder, type Expression } from "../../net/expression";
import { showExpression } from "../../net/show";
import { camelCase } from "../print/namespace";
import { indexed } from "../print/types";
import { ContractBuilder } from "./builder";
import { ExpressionWriter, type Lookup } from "./expressions";
import { atom, type Fragment } from "./fragments";
import { epochOf } from "./ordering";
import { roleConstant } from "./roles";

/** Writes expressions inside the contract. */
export class InsideWriter extends ExpressionWriter {
  /** Cells that are in local variables, by their `.btw` spelling. */
  readonly kept = new Map<string, Fragment>();

  /** `variables` is left out in the constructor, where the named accounts are the parameters. */
  constructor(
    private readonly builder: ContractBuilder,
    private readonly variables?: ReadonlyMap<string, string>,
  ) {
    super(builder, builder.names, builder.names.types);
  }

  override write(expression: Expression): Fragment {
    return this.keptValue(expression) ?? super.write(expression);
  }

  keptValue(expression: Expression): Fragment | undefined {
    return this.kept.size > 0 && cellUnder(expression) ? this.kept.get(showExpression(expression)) : undefined;
  }

  protected lookUp(expression: Lookup): Fragment {
    const { builder } = this;
    const { type } = expression;
    switch (expression.kind) {
      case "parameter":
      case "local":
      case "item":
        return atom(this.variables?.get(expression.name) ?? expression.name, type);
      case "account":
        return atom(this.account(expression.name), type);
      case "cell":
        return atom(indexed(builder.names.of(expression.place), this.writeAll(expression.keys)), type);
      case "caller":
        return atom("msg.sender", type);
      case "epoch":
        return epochOf(builder);
      case "hasRole":
        return atom(`hasRole(${roleConstant(expression.role, builder)}, msg.sender)`, type);
      case "view":
        return atom(`${builder.names.of(expression.view)}(${this.writeAll(expression.operands).join(", ")})`, type);
      case "held":
      case "aggregate":
      case "attribute":
        throw new Error(`${showExpression(expression)} has no on-chain form.`);
    }
  }

  private account(account: string): string {
    const { builder } = this;
    const parameter = builder.names.accounts.get(account) ?? account;
    if (!this.variables) return parameter;
    const declare = (name: string) => {
      builder.setUp.push(`${name} = ${parameter};`);
      return `address private immutable ${name};`;
    };
    return builder.once("constants", `_${camelCase(account) || "account"}`, declare, `account ${account}`);
  }
}
