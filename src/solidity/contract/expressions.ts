import { type Expression, type ExpressionOf, operandsOf, OPPOSITE, partsOf, PRECEDENCE } from "../../net/expression";
import { showExpression } from "../../net/show";
import { ADDRESS, BOOL, isSigned, itemsOf, partType, type Type, typeName, type Value } from "../../net/types";
import type { Members } from "../print/members";
import { isDynamic, type TypeWriter } from "../print/types";
import { convert, extreme } from "./arithmetic";
import { builtInCall } from "./builtins";
import {
  asDeclared,
  atom,
  calculate,
  cast,
  compare,
  type Fragment,
  infix,
  literal,
  prefix,
  widened,
  within,
} from "./fragments";
import type { ContractNames } from "./names";

/** An expression whose spelling depends on where the code stands: in the contract, or in a test of it. */
export type Lookup = ExpressionOf<
  | "parameter"
  | "local"
  | "item"
  | "account"
  | "cell"
  | "caller"
  | "epoch"
  | "hasRole"
  | "view"
  | "held"
  | "aggregate"
  | "attribute"
  | "param"
  | "outside"
  | "self"
  | "owner"
  | "old"
>;

export abstract class ExpressionWriter {
  constructor(
    private readonly members: Members,
    private readonly names: ContractNames,
    private readonly types: TypeWriter,
  ) {}

  protected abstract lookUp(expression: Lookup): Fragment;

  write(expression: Expression): Fragment {
    const { members } = this;
    const { type } = expression;
    switch (expression.kind) {
      case "literal":
        return this.spelled(expression);
      case "chainId":
        return atom("block.chainid", type);
      case "builtIn": {
        const self = () => this.lookUp({ kind: "self", type: ADDRESS, span: expression.span }).text;
        return builtInCall(
          expression,
          expression.operands.map((operand) => this.write(operand)),
          members,
          self,
        );
      }
      case "check":
      case "binding":
      case "each":
      case "all":
        throw new Error(`${showExpression(expression)} takes statements.`);
      case "param":
      case "outside":
      case "self":
      case "owner":
      case "old":
      case "parameter":
      case "local":
      case "item":
      case "account":
      case "cell":
      case "caller":
      case "epoch":
      case "hasRole":
      case "view":
      case "held":
      case "aggregate":
      case "attribute":
        return this.lookUp(expression);
      case "now":
        return atom("block.timestamp", type);
      case "field": {
        const { operand, index } = expression;
        return atom(within(this.write(operand), PRECEDENCE.atom) + this.names.fieldPath(operand.type, [index]), type);
      }
      case "length":
        return atom(`${this.write(expression.operand).text}.length`, type);
      case "element":
        return atom(`${this.write(expression.left).text}[${this.write(expression.right).text}]`, type);
      case "construct":
        return atom(`${this.types.name(type)}(${this.writeAll(expression.operands).join(", ")})`, type);
      case "not":
        return prefix("!", this.write(expression.operand));
      case "negate":
        return prefix("-", widened(this.write(expression.operand)));
      case "convert":
        return type.kind === "integer"
          ? convert(this.write(expression.operand), type, members)
          : this.write(expression.operand);
      case "arithmetic":
        return calculate(this.write(expression.left), expression.operator, this.rightOperand(expression));
      case "comparison":
        return compare(this.write(expression.left), expression.operator, this.write(expression.right));
      case "logic":
        return infix(this.write(expression.left), expression.operator, this.write(expression.right), BOOL);
      case "min":
      case "max":
        return extreme(expression.kind, this.write(expression.left), this.write(expression.right), members);
      case "conditional":
        return this.conditional(expression);
    }
  }

  writeAll(expressions: Expression[]): string[] {
    return expressions.map((expression) => this.write(expression).text);
  }

  /** A number with its unit or its type, as it was written. */
  protected spelled({ value, type, spelling }: ExpressionOf<"literal">): Fragment {
    const plain = this.constant(value, type);
    if (!spelling || spelling.constant || type.kind !== "integer") return plain;
    if (spelling.type)
      return asDeclared(atom(spelling.text.replace(/(?<=\()\d{39,41}(?=\))/, plain.text), spelling.type), type);
    return /^\d+ [a-z]+$/.test(spelling.text) ? { ...plain, text: spelling.text } : plain;
  }

  /** solc computes with constants, and refuses a divisor that it finds to be zero, where the language reverts. */
  private rightOperand({ operator, right }: ExpressionOf<"arithmetic">): Fragment {
    const [fragment, parts] = [this.write(right), partsOf([right])];
    const isKnown =
      parts.every((part) => part.kind === "literal" || operandsOf(part).length > 0) &&
      parts.some((part) => part.kind === "literal" && part.spelling?.constant);
    const mayBeZero = isKnown && "/%".includes(operator) && !(right.kind === "literal" && right.value !== 0n);
    return mayBeZero ? atom(`${typeName(fragment.type)}(${fragment.text})`, fragment.type) : fragment;
  }

  /** The only array that the language can write out is the empty one. */
  private constant(value: Value, type: Type): Fragment {
    if (type.kind === "array") return atom(`new ${this.types.name(type)}(0)`, type);
    if (type.kind !== "struct") return literal(value, type);
    const fields = itemsOf(value).map((part, index) => this.constant(part, partType(type, index)).text);
    return atom(`${this.types.name(type)}(${fields.join(", ")})`, type);
  }

  /** The opposite of a condition, as a person would write it. */
  negated(condition: Expression): Fragment {
    switch (condition.kind) {
      case "not":
        return this.write(condition.operand);
      case "comparison": {
        const [left, right] = [this.write(condition.left), this.write(condition.right)];
        const isPositive = condition.operator === ">" && right.literal === 0n && !isSigned(left.type);
        return compare(left, isPositive ? "==" : OPPOSITE[condition.operator], right);
      }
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
      if (isDynamic(type) && ["parameter", "element", "builtIn"].includes(branch.kind))
        return `${typeName(type)}.concat(${fragment.text})`;
      return within(fragment, PRECEDENCE["||"]);
    });
    return {
      text: `${within(this.write(condition), PRECEDENCE["||"])} ? ${yes} : ${no}`,
      precedence: PRECEDENCE["?"],
      type,
    };
  }
}
