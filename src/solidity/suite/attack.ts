// A danger as the body of a test, which fails for as long as the attack works.
import { balancesOf, type Harm, type Money } from "../../analysis/dangers/attack";
import type { DangerKind } from "../../analysis/dangers/danger";
import { harmOfRun } from "../../analysis/dangers/confirm";
import { type Describer, oneLine } from "../../analysis/runs/describe";
import type { Interpreter, Step, Taken } from "../../analysis/runs/run";
import type { World } from "../../analysis/search/world";
import { heldIn, purseOf, SELF } from "../../net/state";
import { BOOL, UINT256 } from "../../net/types";
import { type Code, comment } from "../print/code";
import type { TestWriter } from "./writer";

export class AttackWriter {
  constructor(
    private readonly interpreter: Interpreter,
    private readonly describer: Describer,
    private readonly writer: TestWriter,
  ) {}

  /** From the stranger's first step on, a call may be refused: that is how most nets are mended. */
  paragraphs(kind: DangerKind, steps: Step[]): Code[] {
    const judged = harmOfRun(this.interpreter, kind, steps);
    if (!judged) throw new Error("That run does no harm to the net as it is now.");
    const { before, attack, harm } = judged;
    return [
      ...before.map((taken) => this.step(taken, false)),
      ...attack.taken.map((taken) => this.step(taken, true)),
      ...this.ending(harm, attack.taken, attack.base, attack.end),
    ];
  }

  private step(taken: Taken, mayFail: boolean, now = taken.before.now): Code {
    const { writer } = this;
    const { step, gifts, trial } = taken;
    const title = comment(oneLine(this.describer.step(taken)));
    if (!trial) return [title, writer.arrange({ ...step, gifts }, step.now, now)];
    const timed = { ...trial, call: { ...trial.call, now: step.now > now ? step.now : now } };
    const call = mayFail
      ? [writer.prank(trial.call.caller), `try ${writer.paidCall(trial)} {} catch {}`]
      : writer.call(trial);
    return [title, writer.prepare(timed, now), call];
  }

  private ending(harm: Harm, taken: Taken[], base: World, end: World): Code[] {
    if (harm.kind === "freeze") return this.moneyComesOut(harm.frozen, harm.exit, base, end);
    if (harm.kind === "theft") return [this.noGain(harm.gain, taken)];
    const { place, keys, path, before, type } = harm.change;
    const { writer } = this;
    return [
      [comment(`${place.name} should be as it was.`), writer.assertValue(writer.read(place, keys, path), before, type)],
    ];
  }

  /** The test hands her what she pays. */
  private noGain({ place }: Money, taken: Taken[]): Code {
    const { stranger } = this.interpreter.actors;
    const paying = taken.map((one) => ({
      ...one,
      trial: one.trial && { ...one.trial, transfers: one.trial.transfers.filter(({ arc }) => arc.kind === "input") },
    }));
    const brought = -(
      balancesOf(paying, stranger).find((money) => purseOf(money.place) === purseOf(place))?.amount ?? 0n
    );
    return [
      comment("She should have no more than she brought."),
      this.assertBalance({ place, amount: brought }, stranger, "<="),
    ];
  }

  private moneyComesOut({ place }: Money, exit: Step[], base: World, end: World): Code[] {
    const { interpreter } = this;
    let [now, stuck] = [end.now, end];
    const calls = interpreter.takeWhatGoes(base, exit).taken.map((taken) => {
      const code = this.step(taken, true, now);
      now = taken.step.now > now ? taken.step.now : now;
      stuck = interpreter.takeWhatGoes(stuck, [taken.step]).world;
      return code;
    });
    const left = { place, amount: heldIn(stuck.state, place) };
    return [...calls, [comment("The money should have come out."), this.assertBalance(left, SELF, "<")]];
  }

  private assertBalance({ place, amount }: Money, account: string, relation: string): Code {
    const { writer } = this;
    const balance = writer.file.balance(place, writer.address(account));
    return writer.file.cheats.assertEqual(`${balance} ${relation} ${writer.value(amount, UINT256)}`, "true", BOOL);
  }
}
