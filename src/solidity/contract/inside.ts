import { cellUnder, type Expression, type ExpressionOf, partsOf } from "../../net/expression";
import { showExpression } from "../../net/show";
import { typeName } from "../../net/types";
import { natspec, traced } from "../print/code";
import { camelCase } from "../print/namespace";
import type { ContractBuilder } from "./builder";
import { ExpressionWriter, type Lookup } from "./expressions";
import { asDeclared, atom, type Fragment } from "./fragments";
import type { Word } from "./layout";
import { held } from "./money";
import { epochOf } from "./ordering";
import { outsideRead } from "./outside";
import { roleConstant } from "./roles";

/** Writes expressions inside the contract. */
export class InsideWriter extends ExpressionWriter {
  /** Cells that are in local variables, by their `.btw` spelling. */
  readonly kept = new Map<string, Fragment>();

  /** The words that are in local variables. */
  words: ReadonlyMap<Word, string> = new Map();

  /** `variables` is left out in the constructor, where the named accounts and the `param`s are its parameters. */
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
      case "cell": {
        const word = builder.storage.fieldOf(expression.place)?.word;
        return builder.storage.cell(expression.place, this.writeAll(expression.keys), word && this.words.get(word));
      }
      case "caller":
        return atom("msg.sender", type);
      case "epoch":
        return epochOf(builder);
      case "hasRole":
        return atom(`hasRole(${roleConstant(expression.role, builder)}, msg.sender)`, type);
      case "view":
        return atom(`${builder.names.of(expression.view)}(${this.writeAll(expression.operands).join(", ")})`, type);
      case "param":
        return atom(this.param(expression.name), type);
      case "self":
        return atom("address(this)", type);
      case "owner":
        return atom("contractOwner", type);
      case "outside":
        return atom(outsideRead(expression, this.writeAll(expression.operands), builder), type);
      case "held":
        return atom(held(expression.place, builder), type);
      case "old":
      case "aggregate":
      case "attribute":
        throw new Error(`${showExpression(expression)} has no on-chain form.`);
    }
  }

  /** Solidity has no constant structs, so those are written out. */
  protected override spelled(expression: ExpressionOf<"literal">): Fragment {
    const { builder } = this;
    const constant = expression.spelling?.constant;
    if (!constant || expression.type.kind === "struct") return super.spelled(expression);
    const { type } = constant.value;
    const name = builder.names.of(constant);
    const declare = () => {
      const value = this.write(
        partsOf([constant.definition]).every(isConstantInSolidity) ? constant.definition : constant.value,
      );
      return traced(constant.span, [
        natspec("dev", constant.description),
        `${typeName(type)} private constant ${name} = ${value.text};`,
      ]);
    };
    builder.once("constants", `_${name}`, declare, `constant ${name}`);
    return asDeclared(atom(name, type), expression.type);
  }

  private param(name: string): string {
    const { names } = this.builder;
    const [param, given = name] = [...names.params].find(([one]) => one.name === name) ?? [];
    return param && this.variables ? names.of(param) : given;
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

/** What needs none of our private functions, which a constant may not call. */
const isConstantInSolidity = (part: Expression) =>
  part.kind === "literal" || part.kind === "arithmetic" || (part.kind === "builtIn" && part.name === "keccak256");
