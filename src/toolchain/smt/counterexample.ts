// Turns the calls that the SMTChecker lists into a run. They are a hint: only the interpreter can confirm a violation.
import { deploymentStep, idleStep, type Interpreter, type Step, stepOf } from "../../analysis/runs/run";
import { firstChoice } from "../../analysis/search/choices";
import { firesAtAll, type Goal } from "../../analysis/search/goals";
import { Solver } from "../../analysis/search/solver";
import type { World } from "../../analysis/search/world";
import { givenTo, type Transition } from "../../net/net";
import { isOfType, type Type, type Value, ZERO_ADDRESS } from "../../net/types";
import { AMOUNT_KEY, type Encoding, type Meaning, paramKey } from "../../solidity/smt/encoding";
import { CALLER_KEY } from "../../solidity/smt/routine";

export function runFrom(message: string, { meanings }: Encoding, interpreter: Interpreter): Step[] {
  const solver = new Solver(interpreter.net);
  const accounts = new Accounts(interpreter);
  const steps: Step[] = [];
  let world = interpreter.start;
  for (const [, name = "", list = ""] of message.matchAll(/^Model\.(\w+)\((.*)\)/gm)) {
    const meaning = meanings.get(name);
    if (!meaning) continue;
    const values = inputsFrom(meaning, list, accounts);
    const amount = values.get(AMOUNT_KEY);
    const step =
      meaning.kind === "firing"
        ? firingFrom(meaning.transition, values, world, solver)
        : meaning.kind === "start"
          ? deploymentFrom(values, interpreter)
          : typeof amount === "bigint" && idleFrom(meaning, amount, world.now);
    const taken = step && interpreter.take(world, step);
    if (!taken || "reason" in taken) continue;
    steps.push(taken.step);
    world = taken.after;
  }
  return steps;
}

const deploymentFrom = (values: Map<string, Value>, { net: { params } }: Interpreter) =>
  params.length > 0 && deploymentStep(new Map(params.map((param) => [param.name, values.get(paramKey(param)) ?? []])));

/** The solver adds what the encoding left out: a caller with the right role, and values that it had no use for. */
function firingFrom(transition: Transition, values: Map<string, Value>, world: World, solver: Solver): Step {
  const first = firstChoice(world, transition, solver.actors);
  const given = givenTo(transition).flatMap(({ name, type }) => {
    const value = values.get(name);
    return isOfType(value, type) ? [[name, value] as const] : [];
  });
  const choice = {
    ...first,
    caller: String(values.get(CALLER_KEY) ?? first.caller),
    arguments: new Map([...first.arguments, ...given]),
  };
  const goal: Goal = (trial) => ({ ...firesAtAll(trial), flaws: 0 });
  return stepOf(solver.approach(world, transition, goal, choice).trial);
}

/** The encoding's clock starts at zero. */
function idleFrom(meaning: Meaning, amount: bigint, now: bigint): Step {
  if (meaning.kind === "gift") return { ...idleStep(now), gifts: [{ place: meaning.place.name, amount }] };
  if (meaning.kind === "epoch") return { ...idleStep(now), preparation: [{ kind: "advanceEpoch", by: amount }] };
  return idleStep(now + amount);
}

function inputsFrom({ inputs, kind }: Meaning, list: string, accounts: Accounts): Map<string, Value> {
  const words = list.split(",").map((word) => word.replace(/[()\s]/g, ""));
  const next = (type: Type, key: string): Value => {
    if (type.kind === "struct") return type.fields.map((field) => next(field.type, key));
    const word = words.shift() ?? "";
    if (type.kind === "bool") return word === "true";
    const number = /^(-?\d+|0x[\da-f]+)$/i.test(word) ? BigInt(word) : 0n;
    if (type.kind === "address") return accounts.standingFor(number, kind === "start" ? key : undefined);
    return type.kind === "fixedBytes" ? `0x${number.toString(16).padStart(2 * type.size, "0")}` : number;
  };
  return new Map(inputs.map(({ key, type }) => [key, next(type, key)]));
}

/** Gives the prover's addresses to the actors, so that the run reads by name. */
class Accounts {
  private readonly given = new Map([[0n, ZERO_ADDRESS]]);
  private readonly free: string[];

  constructor(private readonly interpreter: Interpreter) {
    this.free = [...interpreter.actors.users, interpreter.actors.stranger];
  }

  /** `key` is that of an input of the constructor. */
  standingFor(number: bigint, key?: string): string {
    const { actors } = this.interpreter;
    const named = key === CALLER_KEY ? actors.deployer : actors.accounts.get(key?.replace(" account ", "") ?? " ");
    const address =
      this.given.get(number) ?? named ?? this.free.shift() ?? `0x${number.toString(16).padStart(40, "0")}`;
    this.given.set(number, address);
    return address;
  }
}
