import type { Transfer } from "../../net/ledger";
import type { Arc, ArcKind, Place, Transition } from "../../net/net";
import { BOOL, emptyValue, leavesOf } from "../../net/types";
import { MONEY_ERRORS } from "../contract/money";
import { type Code, natspec, routine } from "../print/code";
import type { TestCase } from "./case";
import { type FiredTrial, firingBody, refusalCase } from "./firing";
import { type Habit, meddler, refuser } from "./outsiders";
import { suffixed } from "./transitions";
import type { TestWriter } from "./writer";

/** Tests with recipients and tokens that misbehave. */
export class MoneyTests {
  constructor(private readonly writer: TestWriter) {}

  /** Each way of moving money is tried with the first firing that uses it. */
  cases(firings: FiredTrial[]): TestCase[] {
    const first = (money: Place["money"], kind: ArcKind) => {
      const uses = firings.flatMap((firing) => firing.transfers.map((transfer) => ({ firing, ...transfer })));
      const fitting = uses.filter(({ arc }) => arc.place.money === money && arc.kind === kind);
      return [fitting.find(({ amount }) => amount > 0n) ?? fitting[0] ?? []].flat();
    };
    return [
      ...first("ether", "output").flatMap(({ firing, account }) => this.withRecipient(firing, account)),
      ...[...first("erc20", "input"), ...first("erc20", "output")].flatMap(({ firing, ...transfer }) =>
        this.withToken(firing, transfer),
      ),
      ...[...first("erc721", "input"), ...first("erc721", "output")].flatMap(({ firing, arc }) =>
        this.withCollection(firing, arc),
      ),
    ];
  }

  private withRecipient(firing: FiredTrial, account: string): TestCase[] {
    const { writer } = this;
    const standIns = writer.file.others;
    const becomes = (contract: string) =>
      `${writer.file.cheats.call("etch", writer.address(account), `address(new ${contract}()).code`)};`;
    return [
      this.refused(firing, MONEY_ERRORS.notSent, becomes(standIns.once("private", "Refuser", refuser)), ""),
      // It would not answer a notice.
      ...(firing.result.notice?.recipient === account
        ? []
        : [this.calledBack(firing, becomes(standIns.once("private", "Meddler", meddler)), "Recipient")]),
    ];
  }

  private withToken(firing: FiredTrial, { arc, amount }: Transfer): TestCase[] {
    const { cheats, tokens } = this.writer.file;
    const token = tokens.get(arc.place);
    const behave = (habit: Habit) => this.behaviour(arc, habit);
    const takesFee = arc.kind === "input" && amount > 0n;
    return [
      this.passes(firing, "_withATokenThatAnswersNothing", firingBody(firing, this.writer, behave("AnswersNothing"))),
      this.refused(firing, MONEY_ERRORS.refused, behave("AnswersFalse"), "_whenItAnswersFalse"),
      this.refused(firing, MONEY_ERRORS.refused, behave("Reverts"), "_whenItReverts"),
      this.refused(firing, MONEY_ERRORS.noCode, `${cheats.call("etch", `address(${token})`, '""')};`, ""),
      ...(takesFee ? [this.refused(firing, MONEY_ERRORS.short, behave("TakesAFee"), "")] : []),
      this.calledBack(firing, behave("CallsBack"), "Token"),
    ];
  }

  private withCollection(firing: FiredTrial, arc: Arc): TestCase[] {
    return [
      suffixed(refusalCase(firing, undefined, this.writer, this.behaviour(arc, "Reverts")), "WhenTheCollectionDoes"),
      ...(arc.kind === "input"
        ? [this.refused(firing, MONEY_ERRORS.notReceived, this.behaviour(arc, "DoesNothing"), "")]
        : []),
      this.calledBack(firing, this.behaviour(arc, "CallsBack"), "Collection"),
    ];
  }

  private behaviour({ place }: Arc, habit: Habit): Code {
    const { file } = this.writer;
    return `${file.tokens.get(place)}.behave(${file.standInFor(place)}.Habit.${habit});`;
  }

  private refused(firing: FiredTrial, error: string, change: Code, suffix: string): TestCase {
    return suffixed(refusalCase(firing, this.writer.contract.names.error(error), this.writer, change), suffix);
  }

  private passes({ call: { transition }, world }: FiredTrial, suffix: string, body: Code[]): TestCase {
    return { name: this.writer.file.titleOf(transition) + suffix, world, body, origin: transition.span };
  }

  private calledBack(firing: FiredTrial, change: Code, by: string): TestCase {
    const { writer } = this;
    writer.members.once("views", "callBack", () => this.callBackIn());
    const afterwards = [
      writer.assertValue("callsBackIn > 0", true, BOOL),
      this.assertShutOut(firing.call.transition, false),
    ];
    return this.passes(firing, `_shutsOutA${by}ThatCallsBack`, [...firingBody(firing, writer, change), afterwards]);
  }

  private callBackIn(): Code {
    const { members, contract } = this.writer;
    members.add("bookkeeping", "uint256 private callsBackIn;");
    const attempts = contract.net.transitions.map((transition) => this.assertShutOut(transition, true));
    return [
      natspec("dev", "Called while money is on its way. Tries every transition."),
      routine("function callBackIn", [], ["external"], ["callsBackIn++;", attempts]),
    ];
  }

  private assertShutOut(transition: Transition, expected: boolean): Code {
    const { members, contract, file } = this.writer;
    const { net, names } = contract;
    const declare = (name: string) => {
      const widths = net.transitions.map(
        ({ parameters }) =>
          parameters.flatMap(({ type }) => leavesOf(emptyValue(type), type)).length + parameters.length,
      );
      return [
        natspec("dev", "Zeros are valid arguments for any function."),
        routine(
          `function ${name}`,
          ["bytes4 selector"],
          ["private returns (bool)"],
          [
            `(bool fired, bytes memory answer) = address(${file.subject}).call(bytes.concat(selector, new bytes(${32 * Math.max(...widths)})));`,
            `return !fired && bytes4(answer) == ${file.base}.${names.error(MONEY_ERRORS.locked)}.selector;`,
          ],
        ),
      ];
    };
    const asked = `${members.once("private", "isShutOut", declare)}(${file.selector(transition)})`;
    return this.writer.assertValue(asked, expected, BOOL);
  }
}
