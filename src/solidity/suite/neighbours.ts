// Tests of a firing that involves others: one that is notified, one that is read, a signer, or a sender of plain ether.
import { signatureParameters } from "../../analysis/search/signing";
import { signatureOf } from "../../net/abi";
import { isRecovery } from "../../net/expression";
import { fire } from "../../net/fire";
import { twinOf } from "../../net/signatures";
import { CHAIN_ID, SELF, type State } from "../../net/state";
import { BOOL, BYTES, UINT256 } from "../../net/types";
import { errorFor } from "../contract/contract";
import { NOTICE_ERRORS } from "../contract/errors";
import type { Code } from "../print/code";
import { stringLiteral } from "../print/escape";
import { pascalCase } from "../print/namespace";
import type { TestCase } from "./case";
import { type FiredTrial, firingBody, refusalCase } from "./firing";
import { listener, refuser } from "./outsiders";
import { suffixed } from "./transitions";
import { etherIn, type TestWriter } from "./writer";

export const neighbourTests = (firing: FiredTrial, writer: TestWriter): TestCase[] => [
  ...noticeTests(firing, writer),
  ...outageTests(firing, writer),
  ...signatureTests(firing, writer),
  ...plainEtherTests(firing, writer),
];

const passing = (
  { call: { transition }, world }: FiredTrial,
  suffix: string,
  body: Code[],
  { file }: TestWriter,
): TestCase => ({
  name: file.titleOf(transition) + suffix,
  world,
  body,
  origin: transition.span,
});

function noticeTests(firing: FiredTrial, writer: TestWriter): TestCase[] {
  const [{ notice }, { notice: made }, { file, contract }] = [firing.call.transition, firing.result, writer];
  if (!notice || !made || BigInt(made.recipient) <= 0xffn) return [];
  const [to, signature] = [writer.address(made.recipient), signatureOf(notice.name, notice.operands)];
  const becomes = (creation: string) => `${file.cheats.call("etch", to, `address(new ${creation}).code`)};`;
  const type = file.others.once("private", "Listener", listener);
  const values = writer.values(
    made.values,
    notice.operands.map((operand) => operand.type),
  );
  const heard = file.cheats.assertEqual(
    `${type}(payable(${to})).heard()`,
    `abi.encodeWithSignature(${[stringLiteral(signature), ...values].join(", ")})`,
    BYTES,
  );
  return [
    passing(
      firing,
      "_notifiesAContract",
      [...firingBody(firing, writer, becomes(`${type}(bytes4(keccak256(${stringLiteral(signature)})))`)), heard],
      writer,
    ),
    refusalCase(firing, contract.names.error(NOTICE_ERRORS.answer), writer, becomes(`${type}(0)`)),
    suffixed(
      refusalCase(firing, undefined, writer, becomes(`${file.others.once("private", "Refuser", refuser)}()`)),
      "WhenTheNotifiedDoes",
    ),
  ];
}

function outageTests(firing: FiredTrial, writer: TestWriter): TestCase[] {
  const read = new Set(
    [...firing.seen.values.keys()].flatMap((part) => (part.kind === "outside" ? part.view.contract : [])),
  );
  return writer.contract.net.outsiders
    .filter(({ name }) => read.has(name))
    .map((other) =>
      suffixed(
        refusalCase(firing, undefined, writer, `${writer.file.tokens.get(other)}.breakDown();`),
        `When${pascalCase(other.name)}Does`,
      ),
    );
}

/** Only where the net refuses. One that takes a signature twice has the search for dangers to tell of it. */
function signatureTests(firing: FiredTrial, writer: TestWriter): TestCase[] {
  const { contract, file } = writer;
  const { call, before, result } = firing;
  if (![...firing.seen.values.keys()].some(isRecovery)) return [];
  const refused = (suffix: string, state: State, change: Code, given = call.arguments) => {
    const other = { ...call, arguments: given };
    const outcome = fire(contract.net, state, other);
    return outcome.fired
      ? []
      : suffixed(
          refusalCase({ ...firing, call: other }, errorFor(contract, call.transition, outcome.refusal), writer, change),
          suffix,
        );
  };
  const [v = "", , s = ""] = signatureParameters(call.transition);
  const [oldV, oldS] = [call.arguments.get(v), call.arguments.get(s)];
  const twin = typeof oldV === "bigint" && typeof oldS === "string" ? twinOf({ v: oldV, r: "", s: oldS }) : undefined;
  const again = [writer.call(firing), writer.prepare({ ...firing, preparation: [], gifts: [] }, call.now)];
  return [
    refused("_theSecondTime", result.state, again),
    refused(
      "_onAnotherChain",
      { ...before, chainId: CHAIN_ID + 1n },
      `${file.cheats.call("chainId", String(CHAIN_ID + 1n))};`,
    ),
    twin ? refused("_forAHighS", before, [], new Map(call.arguments).set(v, twin.v).set(s, twin.s)) : [],
  ].flat();
}

function plainEtherTests(firing: FiredTrial, writer: TestWriter): TestCase[] {
  const { call, transfers } = firing;
  if (call.transition !== writer.contract.net.receive) return [];
  const sending = [
    writer.prank(call.caller),
    `(bool fired,) = ${writer.address(SELF)}.call{value: ${writer.value(etherIn(transfers), UINT256)}}("");`,
    writer.assertValue("fired", true, BOOL),
  ];
  return [passing(firing, "_byPlainEther", firingBody(firing, writer, [], sending), writer)];
}
