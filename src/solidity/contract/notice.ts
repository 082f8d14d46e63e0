import { signatureOf } from "../../net/abi";
import { PRECEDENCE } from "../../net/expression";
import type { Notice } from "../../net/net";
import { block, type Code, list, traced } from "../print/code";
import { pascalCase } from "../print/namespace";
import type { FunctionContext } from "./context";
import { NOTICE_ERRORS } from "./errors";
import { within } from "./fragments";
import { externalFunction } from "./outside";
import type { PreState } from "./pre-state";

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
    block(`interface ${own}`, externalFunction(name, notice.operands, "external returns (bytes4)", builder));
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
