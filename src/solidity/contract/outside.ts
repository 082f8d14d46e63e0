// Calls to other contracts that move no money: reads, and notices.
import { signatureOf } from "../../net/abi";
import { type ExpressionOf, PRECEDENCE } from "../../net/expression";
import type { Notice, OutsideContract } from "../../net/net";
import type { Type } from "../../net/types";
import { block, type Code, list, traced } from "../print/code";
import { pascalCase } from "../print/namespace";
import { TypeWriter } from "../print/types";
import type { ContractBuilder } from "./builder";
import type { FunctionContext } from "./context";
import { NOTICE_ERRORS } from "./errors";
import { within } from "./fragments";
import type { ContractNames } from "./names";
import type { PreState } from "./pre-state";

const declaration = (name: string, operands: { type: Type }[], tail: string, { names }: ContractBuilder) =>
  list(
    `function ${name}`,
    operands.map(({ type }) => outsideTypes(names).located(type, "calldata")),
    ` ${tail};`,
  );

/** An interface stands outside the contract that declares the structs. */
const outsideTypes = (names: ContractNames) => new TypeWriter((struct) => `${names.contract}.${names.of(struct)}`);

export function outsideType(contract: OutsideContract, builder: ContractBuilder): string {
  const functions = contract.views.map(({ name, parameters, result }) =>
    declaration(
      name,
      parameters,
      `external view returns (${outsideTypes(builder.names).located(result, "memory")})`,
      builder,
    ),
  );
  const declare = (name: string) => traced(contract.span, block(`interface ${name}`, functions));
  return builder.interfaces.once("private", `I${pascalCase(contract.name)}`, declare, `outside ${contract.name}`);
}

export function outsideRead(
  { view }: ExpressionOf<"outside">,
  operands: string[],
  { net, names }: ContractBuilder,
): string {
  const [contract] = net.outsiders.filter(({ views }) => views.includes(view)).map((one) => names.of(one));
  return `${contract}.${view.name}(${operands.join(", ")})`;
}

/** `check` goes with the other checks of the firing, and `call` after all else. */
export function writeNotice(
  notice: Notice,
  preState: PreState,
  { frame, checks }: FunctionContext,
): { check: () => Code; call: Code } {
  const { builder } = frame;
  const { name, span } = notice;
  const to = within(preState.valueOf(notice.recipient, "recipient"), PRECEDENCE.atom);
  const values = notice.operands.map((operand) => preState.valueOf(operand, "noticed").text);
  const declare = (own: string) =>
    block(`interface ${own}`, declaration(name, notice.operands, "external returns (bytes4)", builder));
  const type = builder.interfaces.once("private", `I${pascalCase(name)}`, declare, signatureOf(name, notice.operands));
  // A token or a feed might take the contract's call for a command.
  const others = ["this", ...[...builder.names.outside.keys()].map((other) => builder.names.of(other))];
  const isOwn = { text: others.map((other) => `${to} == address(${other})`).join(" || ") };
  const answer = frame.scoped(() => frame.reserve("answer"));
  const call = block(`if (${to}.code.length > 0)`, [
    list(`bytes4 ${answer} = ${type}(${to}).${name}`, values, ";"),
    `if (${answer} != ${type}.${name}.selector) revert ${builder.error(NOTICE_ERRORS.answer)}();`,
  ]);
  return {
    // The contract never calls itself, so the caller is another.
    check: () =>
      notice.recipient.kind === "caller" && others.length === 1
        ? []
        : checks.revertIf(isOwn, { kind: "notice", check: notice }, NOTICE_ERRORS.recipient),
    call: traced(span, call),
  };
}
