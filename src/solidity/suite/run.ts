// A run that was played or found, as a Foundry test for the bundle's `test` folder.
import type { DangerKind } from "../../analysis/dangers/danger";
import { fairestCall } from "../../analysis/runs/choose";
import { Describer, oneLine } from "../../analysis/runs/describe";
import { Interpreter, type Step } from "../../analysis/runs/run";
import type { World } from "../../analysis/search/world";
import { brokenConstraints } from "../../net/constraints";
import { BOOL } from "../../net/types";
import type { Contract } from "../contract/contract";
import { block, type Code, comment, natspec, paragraphs, routine } from "../print/code";
import { AttackWriter } from "./attack";
import { assertClaim } from "./claims";
import { TestFile } from "./file";
import { firingBody, hasFired } from "./firing";
import { TestWriter } from "./writer";

/** What is wrong with a run, if that is no broken constraint. */
export type Fault = "deadlock" | DangerKind;

/**
 * A run that ends well asserts all that each firing does. One that ends in a broken constraint, or has a `fault`,
 * asserts only what should have held at its end: the test fails, and passes once the net is mended.
 */
export function runAsTest(
  contract: Contract,
  steps: Step[],
  fault?: Fault,
): { name: string; text: string; fails: boolean } {
  const { net, names } = contract;
  const interpreter = new Interpreter(net);
  const file = new TestFile(
    contract,
    interpreter.actors,
    interpreter.replay(steps.filter(({ deployment }) => deployment)).world,
  );
  const [writer, describer] = [new TestWriter(file), new Describer(interpreter)];
  const { body, fails } =
    fault && fault !== "deadlock"
      ? { body: new AttackWriter(interpreter, describer, writer).paragraphs(fault, steps), fails: true }
      : playedRun(interpreter, describer, writer, steps, fault !== undefined);

  const name = file.scope.claim(`${names.contract}RunTest`);
  writer.addSetUp();
  writer.members.add("transitions", routine("function test_run", [], ["public"], paragraphs(body)));
  const purpose = natspec(
    "dev",
    fails ? "Fails for as long as this run ends as it did." : "Each expected value was computed from the net.",
  );
  return {
    name: `${name}.t.sol`,
    fails,
    text: file.print([[purpose, block(`contract ${name}`, writer.members.body())]]).text,
  };
}

function playedRun(
  interpreter: Interpreter,
  describer: Describer,
  writer: TestWriter,
  steps: Step[],
  isDeadlock: boolean,
) {
  const { taken, world } = interpreter.replay(steps);
  const broken = brokenConstraints(interpreter.net, world.state, world.now);
  const fails = broken.length > 0 || isDeadlock;
  const calls = taken.map((one): Code => {
    const { trial } = one;
    const made = !hasFired(trial)
      ? writer.arrange({ ...one.step, gifts: one.gifts }, one.step.now, one.before.now)
      : fails
        ? [writer.prepare(trial, one.before.now), writer.call(trial)]
        : firingBody(trial, writer);
    return [comment(oneLine(describer.step(one))), made];
  });
  const ending = [
    ...broken.map(({ name, condition }) => {
      const assertion = assertClaim(
        condition,
        taken.flatMap(({ trial }) => trial ?? []),
        world,
        writer,
      );
      if (!assertion) throw new Error(`The constraint ${name} cannot be written in Solidity.`);
      return [comment(`constraint ${name}`), assertion];
    }),
    ...(isDeadlock ? [somethingFires(interpreter, world, writer)] : []),
  ];
  return { body: [...calls, ...ending], fails };
}

function somethingFires(interpreter: Interpreter, world: World, writer: TestWriter): Code {
  const tries = interpreter.net.transitions.map((transition) => {
    const trial = fairestCall(interpreter, world, transition);
    return [
      writer.prepare(trial, world.now),
      writer.prank(trial.call.caller),
      `try ${writer.paidCall(trial)} { fired = true; } catch {}`,
    ];
  });
  return [
    comment("Something should be able to fire."),
    "bool fired;",
    tries,
    writer.file.cheats.assertEqual("fired", "true", BOOL),
  ];
}
