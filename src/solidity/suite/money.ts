import type { Transfer } from "../../net/ledger";
import type { ArcKind, Place, Transition } from "../../net/net";
import { BOOL, emptyValue, leavesOf } from "../../net/types";
import { MONEY_ERRORS } from "../contract/money";
import { type Code, natspec, routine } from "../print/code";
import { Members } from "../print/members";
import type { TestCase } from "./case";
import { type FiredTrial, firingBody, refusalCase } from "./firing";
import { type Habit, meddler, MOCK_TOKEN, mockToken, refuser } from "./outsiders";
import { suffixed } from "./transitions";
import { TestWriter } from "./writer";

/** Tests with recipients and tokens that misbehave. */
export class MoneyTests {
  /** The contracts that they need. */
  readonly standIns: Members;

  constructor(private readonly writer: TestWriter) {
    const { naming, tokens } = writer.file;
    this.standIns = new Members(naming);
    if (tokens.size > 0) this.standIns.once("private", MOCK_TOKEN, mockToken);
  }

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
    ];
  }

  private withRecipient(firing: FiredTrial, account: string): TestCase[] {
    const { writer, standIns } = this;
    const becomes = (contract: string) =>
      `${writer.file.cheats.call("etch", writer.address(account), `address(new ${contract}()).code`)};`;
    return [
      this.refused(firing, MONEY_ERRORS.notSent, becomes(standIns.once("private", "Refuser", refuser)), ""),
      this.calledBack(firing, becomes(standIns.once("private", "Meddler", meddler)), "Recipient"),
    ];
  }

  private withToken(firing: FiredTrial, { arc, amount }: Transfer): TestCase[] {
    const { cheats, tokens, naming } = this.writer.file;
    const token = tokens.get(arc.place);
    const behave = (habit: Habit) => `${token}.behave(${naming.extra(MOCK_TOKEN)}.Habit.${habit});`;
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

  private refused(firing: FiredTrial, error: string, change: Code, suffix: string): TestCase {
    return suffixed(refusalCase(firing, this.writer.contract.names.extra(error), this.writer, change), suffix);
  }

  private passes({ call: { transition }, world }: FiredTrial, suffix: string, body: Code[]): TestCase {
    return { name: this.writer.contract.names.of(transition) + suffix, world, body, origin: transition.span };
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
            `return !fired && bytes4(answer) == ${file.base}.${names.extra(MONEY_ERRORS.locked)}.selector;`,
          ],
        ),
      ];
    };
    const asked = `${members.once("private", "isShutOut", declare)}(${file.base}.${names.of(transition)}.selector)`;
    return this.writer.assertValue(asked, expected, BOOL);
  }
}
