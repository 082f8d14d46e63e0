// A run that was played or found, as a Foundry test for the bundle's `test` folder.
import type { DangerKind } from "../../analysis/dangers/danger";
import { fairestCall } from "../../analysis/runs/choose";
import { oneLine, Describer } from "../../analysis/runs/describe";
import { Interpreter, type Taken, type Step } from "../../analysis/runs/run";
import type { World } from "../../analysis/search/world";
import { brokenConstraints } from "../../net/constraints";
import { expanded } from "../../net/expand";
import { type Expression, type ExpressionOf, fieldOf, literalOf, mapOperands, partsOf } from "../../net/expression";
import type { Constraint, Place } from "../../net/net";
import { cellId } from "../../net/state";
import { ADDRESS, BOOL, emptyValue, isOfType, leavesOf, partAt, type Type, type Value } from "../../net/types";
import type { Contract } from "../contract/contract";
import { block, type Code, comment, natspec, paragraphs, routine } from "../print/code";
import { AttackWriter } from "./attack";
import { TestFile } from "./file";
import { firingBody, hasFired } from "./firing";
import { withoutUnderflow } from "./invariants/invariants";
import { isWritable, OutsideWriter } from "./outside";
import { MOCK_TOKEN, mockToken } from "./outsiders";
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
  const file = new TestFile(contract, interpreter.actors);
  const [writer, describer] = [new TestWriter(file), new Describer(interpreter)];
  const { body, fails } =
    fault && fault !== "deadlock"
      ? { body: new AttackWriter(interpreter, describer, writer).paragraphs(fault, steps), fails: true }
      : playedRun(interpreter, describer, writer, steps, fault !== undefined);

  const name = file.scope.claim(`${names.contract}RunTest`);
  const { variables, statements } = file.deployment();
  writer.members.add("bookkeeping", variables);
  writer.members.add("constructor", routine("function setUp", [], ["public"], statements));
  writer.members.add("transitions", routine("function test_run", [], ["public"], paragraphs(body)));
  const purpose = natspec(
    "dev",
    fails ? "Fails for as long as this run ends as it did." : "Each expected value was computed from the net.",
  );
  const token = file.tokens.size > 0 ? mockToken(file.naming.extra(MOCK_TOKEN)) : [];
  return {
    name: `${name}.t.sol`,
    fails,
    text: file.print([[purpose, block(`contract ${name}`, writer.members.body())], token]).text,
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
    ...broken.map((constraint) => assertion(constraint, taken, world, writer)),
    ...(isDeadlock ? [somethingFires(interpreter, world, writer)] : []),
  ];
  return { body: [...calls, ...ending], fails };
}

function assertion({ name, condition }: Constraint, taken: Taken[], world: World, { file, members }: TestWriter): Code {
  if (!isWritable(condition) || partsOf([condition]).some(({ type }) => type.kind === "float64"))
    throw new Error(`The constraint ${name} cannot be written in Solidity.`);
  const spelledOut = (part: Expression): Expression => {
    if (part.kind !== "aggregate") return mapOperands(part, spelledOut);
    return overCells(part, (place) =>
      part.operator.endsWith("Of") ? keysFilled(place, [world]) : keysInReach(place, taken, world),
    );
  };
  const { text } = new OutsideWriter(file, members).write(withoutUnderflow(spelledOut(expanded(condition))));
  return [comment(`constraint ${name}`), file.cheats.assertEqual(text, "true", BOOL)];
}

function keysFilled(place: Place, worlds: World[]): Value[][] {
  const cells = new Map(worlds.flatMap(({ state }) => [...state.marking]));
  return [...cells.values()].filter((cell) => cell.place === place).map(({ keys }) => keys);
}

const MOST_CELLS = 24;

/** The cells that the run filled, and those that a mended net might: any whose keys are values of the run's calls. */
function keysInReach(place: Place, taken: Taken[], last: World): Value[][] {
  const given = taken.flatMap(({ trial }) => {
    if (!trial) return [];
    const { caller, transition, arguments: values } = trial.call;
    const leaves = transition.parameters.flatMap(({ name, type }) => leavesOf(values.get(name) ?? [], type));
    return [{ value: caller, type: ADDRESS }, ...leaves];
  });
  const valuesFor = (key: Type) => [
    ...new Set(
      given.filter(({ value, type }) => type.kind === key.kind && isOfType(value, key)).map(({ value }) => value),
    ),
  ];
  const possible = place.keys.reduce<Value[][]>(
    (lists, key) => lists.flatMap((list) => valuesFor(key).map((value) => [...list, value])).slice(0, MOST_CELLS),
    [[]],
  );
  const all = [...keysFilled(place, [...taken.map(({ before }) => before), last]), ...possible];
  return [...new Map(all.map((keys) => [cellId(place, keys), keys])).values()];
}

/** A map cannot be listed on a chain, so its cells are named one by one. */
function overCells(
  { operator, places, fields, type, span }: ExpressionOf<"aggregate">,
  keysOf: (place: Place) => Value[][],
): Expression {
  const terms = places.flatMap((place) => {
    const keyLists = place.keys.length === 0 ? [[]] : keysOf(place);
    return keyLists.map((values): Expression => {
      const keys = place.keys.map((key, index) => literalOf(partAt(values, [index]), key, span));
      const part = fields.reduce<Expression>((whole, index) => fieldOf(whole, index), {
        kind: "cell",
        place,
        keys,
        type: place.cell,
        span,
      });
      if (operator !== "count") return { kind: "convert", operand: part, type, span };
      const condition: Expression = {
        kind: "comparison",
        operator: "!=",
        left: part,
        right: literalOf(emptyValue(part.type), part.type, span),
        type: BOOL,
        span,
      };
      return {
        kind: "conditional",
        condition,
        left: literalOf(1n, type, span),
        right: literalOf(0n, type, span),
        type,
        span,
      };
    });
  });
  const [first = literalOf(0n, type, span), ...rest] = terms;
  return rest.reduce<Expression>(
    (left, right) =>
      operator.endsWith("Of")
        ? { kind: operator === "minOf" ? "min" : "max", left, right, type, span }
        : { kind: "arithmetic", operator: "+", left, right, type, span },
    first,
  );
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
