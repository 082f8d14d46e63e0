import { signatureOf } from "../../net/abi";
import { expanded, partsThroughViews } from "../../net/expand";
import { type Expression, type ExpressionOf, mapOperands, partsOf } from "../../net/expression";
import { hasEpoch, type Net, type OutsideView } from "../../net/net";
import { showExpression } from "../../net/show";
import { SELF } from "../../net/state";
import { emptyValue, typeName, ZERO_ADDRESS } from "../../net/types";
import { ExpressionWriter, type Lookup } from "../contract/expressions";
import { atom, type Fragment } from "../contract/fragments";
import { roleId } from "../contract/roles";
import { type Code, list } from "../print/code";
import { stringLiteral } from "../print/escape";
import type { Members } from "../print/members";
import type { TestFile } from "./file";

/** Writes the net's expressions in a test, where the state is behind the contract's getters. */
export class OutsideWriter extends ExpressionWriter {
  /** `variables` has the text for each parameter or item. `computed` gives that for an aggregate or an `old`. */
  constructor(
    private readonly file: TestFile,
    members: Members,
    private readonly variables: ReadonlyMap<string, string> = new Map(),
    private readonly computed?: (expression: ExpressionOf<"aggregate" | "old">) => string,
    private readonly params = file.start.state.params,
  ) {
    super(members, file.contract.names, file.types);
  }

  protected lookUp(expression: Lookup): Fragment {
    return atom(this.spell(expression), expression.type);
  }

  private spell(expression: Lookup): string {
    const { file } = this;
    const { subject, contract } = file;
    switch (expression.kind) {
      case "parameter":
      case "item":
        return this.variables.get(expression.name) ?? unwritable(expression);
      case "account":
        return file.address(file.actors.everyone.get(expression.name) ?? ZERO_ADDRESS);
      case "cell":
        return `${subject}.${file.harness.getterOf(expression.place)}(${this.writeAll(expression.keys).join(", ")})`;
      case "caller":
        return "caller";
      case "epoch":
        return hasEpoch(contract.net) ? `${subject}.currentEpoch()` : "uint256(0)";
      case "hasRole":
        return `${subject}.hasRole(${roleId(expression.role)}, caller)`;
      case "view":
        return `${subject}.${contract.names.of(expression.view)}(${this.writeAll(expression.operands).join(", ")})`;
      case "held":
        return file.balance(expression.place, file.address(SELF));
      case "aggregate":
      case "old":
        return this.computed?.(expression) ?? unwritable(expression);
      case "param": {
        const text = file.value(this.params.get(expression.name) ?? emptyValue(expression.type), expression.type);
        return expression.type.kind === "integer" ? `${typeName(expression.type)}(${text})` : text;
      }
      case "self":
        return file.address(SELF);
      case "owner":
        return `${subject}.contractOwner()`;
      case "outside": {
        const { view, operands, type } = expression;
        const answer = `${standInOfView(file, view)}.answerTo(${stringLiteral(signatureOf(view.name, view.parameters))}, abi.encode(${this.writeAll(operands).join(", ")}))`;
        return `abi.decode(${answer}, (${file.types.name(type)}))`;
      }
      case "local":
      case "attribute":
        return unwritable(expression);
    }
  }
}

function unwritable(expression: Expression): never {
  throw new Error(`A test has no way to write ${showExpression(expression)}.`);
}

const standInOfView = ({ tokens }: TestFile, view: OutsideView) =>
  [...tokens].find(([other]) => "views" in other && other.views.includes(view))?.[1];

/** Tells a stand-in what to answer. `operands` is in hex digits. */
export const answering = (file: TestFile, view: OutsideView, answer: string, operands = ""): Code =>
  list(
    `${standInOfView(file, view)}.setAnswer`,
    [stringLiteral(signatureOf(view.name, view.parameters)), `hex"${operands}"`, `abi.encode(${answer})`],
    ";",
  );

const NEEDS_STATEMENTS = ["local", "view", "check", "binding"];

/** With its `let`s and views written out. A view that has steps is left to the contract. */
export function inlined(expression: Expression): Expression {
  const whole = expanded(expression);
  const kinds = partsOf([whole]).map(({ kind }) => kind);
  const withoutLets = (part: Expression): Expression =>
    part.kind === "local" ? withoutLets(part.binding.value) : mapOperands(part, withoutLets);
  // A `let` that is still there was too large to write out.
  return kinds.includes("local") || !kinds.some((kind) => NEEDS_STATEMENTS.includes(kind))
    ? whole
    : withoutLets(expression);
}

/** A view that a test calls would see the test as its caller. */
export const isWritable = (expression: Expression) =>
  partsOf([inlined(expression)]).every((part) =>
    part.kind === "view"
      ? partsThroughViews([part.view.value]).every(({ kind }) => kind !== "caller" && kind !== "hasRole")
      : !NEEDS_STATEMENTS.includes(part.kind),
  );

/** Whether a test's function that computes it is `view`, and not `pure`. */
export const readsContract = (expression: Expression, net: Net) =>
  partsOf([expression]).some(
    (part) =>
      ["cell", "aggregate", "held", "now", "view", "outside", "self", "owner", "chainId", "old"].includes(part.kind) ||
      (part.kind === "builtIn" && part.name === "eip712Domain") ||
      (part.kind === "epoch" && hasEpoch(net)),
  );
