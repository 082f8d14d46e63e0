import { expanded } from "../../net/expand";
import { type Expression, type ExpressionOf, partsOf } from "../../net/expression";
import { hasEpoch } from "../../net/net";
import { showExpression } from "../../net/show";
import { SELF } from "../../net/state";
import { ZERO_ADDRESS } from "../../net/types";
import { ExpressionWriter, type Lookup } from "../contract/expressions";
import { atom, type Fragment } from "../contract/fragments";
import { roleId } from "../contract/roles";
import { Members } from "../print/members";
import { TestFile } from "./file";

/** Writes the net's expressions in a test, where the state is behind the contract's getters. */
export class OutsideWriter extends ExpressionWriter {
  /** `variables` has the text for each parameter or item. `aggregate` gives the function that computes one. */
  constructor(
    private readonly file: TestFile,
    members: Members,
    private readonly variables: ReadonlyMap<string, string> = new Map(),
    private readonly aggregate?: (expression: ExpressionOf<"aggregate">) => string,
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
        return file.address(file.actors.accounts.get(expression.name) ?? ZERO_ADDRESS);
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
        return `${this.aggregate?.(expression) ?? unwritable(expression)}()`;
      case "local":
      case "attribute":
        return unwritable(expression);
    }
  }
}

function unwritable(expression: Expression): never {
  throw new Error(`A test has no way to write ${showExpression(expression)}.`);
}

/** Whether `expanded` left nothing that only the contract can compute. */
export const isWritable = (expression: Expression) =>
  partsOf([expanded(expression)]).every(({ kind }) => kind !== "local" && kind !== "view");
