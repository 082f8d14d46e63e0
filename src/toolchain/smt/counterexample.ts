// Turns the calls that the SMTChecker lists into a run. They are a hint: only the interpreter can confirm a violation.
import { idleTurn, type Table, type Turn, turnOf } from "../../analysis/runs/run";
import { firstChoice } from "../../analysis/search/choices";
import { firesAtAll, type Goal } from "../../analysis/search/goals";
import { Solver } from "../../analysis/search/solver";
import type { World } from "../../analysis/search/world";
import type { Transition } from "../../net/net";
import { isOfType, type Type, type Value, ZERO_ADDRESS } from "../../net/types";
import { AMOUNT_KEY, type Meaning, type Model } from "../../solidity/smt/encoding";
import { CALLER_KEY } from "../../solidity/smt/routine";

export function runFrom(message: string, { meanings }: Model, table: Table): Turn[] {
  const solver = new Solver(table.net);
  const accounts = new Accounts(table);
  const turns: Turn[] = [];
  let world = table.start;
  for (const [, name = "", list = ""] of message.matchAll(/^Model\.(\w+)\((.*)\)/gm)) {
    const meaning = meanings.get(name);
    if (!meaning) continue;
    const values = inputsFrom(meaning, list, accounts);
    const amount = values.get(AMOUNT_KEY);
    const turn =
      meaning.kind === "firing"
        ? firingFrom(meaning.transition, values, world, solver)
        : typeof amount === "bigint" && idleFrom(meaning, amount, world.now);
    const taken = turn && table.take(world, turn);
    if (!taken || "reason" in taken) continue;
    turns.push(taken.turn);
    world = taken.after;
  }
  return turns;
}

/** The solver adds what the model left out: a caller with the right role, and values that it had no use for. */
function firingFrom(transition: Transition, values: Map<string, Value>, world: World, solver: Solver): Turn {
  const first = firstChoice(world, transition, solver.cast);
  const given = transition.parameters.flatMap(({ name, type }) => {
    const value = values.get(name);
    return isOfType(value, type) ? [[name, value] as const] : [];
  });
  const choice = {
    ...first,
    caller: String(values.get(CALLER_KEY) ?? first.caller),
    arguments: new Map([...first.arguments, ...given]),
  };
  const goal: Goal = (trial) => ({ ...firesAtAll(trial), flaws: 0 });
  return turnOf(solver.approach(world, transition, goal, choice).trial);
}

/** The model's clock starts at zero. */
function idleFrom(meaning: Meaning, amount: bigint, now: bigint): Turn {
  if (meaning.kind === "gift") return { ...idleTurn(now), gifts: [{ place: meaning.place.name, amount }] };
  if (meaning.kind === "epoch") return { ...idleTurn(now), preparation: [{ kind: "advanceEpoch", by: amount }] };
  return idleTurn(now + amount);
}

function inputsFrom({ inputs, kind }: Meaning, list: string, accounts: Accounts): Map<string, Value> {
  const words = list.split(",").map((word) => word.replace(/[()\s]/g, ""));
  const next = (type: Type, key: string): Value => {
    if (type.kind === "struct") return type.fields.map((field) => next(field.type, key));
    const word = words.shift() ?? "";
    if (type.kind === "bool") return word === "true";
    const number = /^(-?\d+|0x[\da-f]+)$/i.test(word) ? BigInt(word) : 0n;
    if (type.kind === "address") return accounts.standingFor(number, kind === "start" ? key : undefined);
    return type.kind === "bytes32" ? `0x${number.toString(16).padStart(64, "0")}` : number;
  };
  return new Map(inputs.map(({ key, type }) => [key, next(type, key)]));
}

/** Gives the prover's addresses to the cast, so that the run reads by name. */
class Accounts {
  private readonly given = new Map([[0n, ZERO_ADDRESS]]);
  private readonly free: string[];

  constructor(private readonly table: Table) {
    this.free = [...table.cast.users, table.cast.stranger];
  }

  /** `key` is that of an input of the constructor. */
  standingFor(number: bigint, key?: string): string {
    const { cast } = this.table;
    const named = key === CALLER_KEY ? cast.deployer : cast.accounts.get(key?.replace(" account ", "") ?? " ");
    const address =
      this.given.get(number) ?? named ?? this.free.shift() ?? `0x${number.toString(16).padStart(40, "0")}`;
    this.given.set(number, address);
    return address;
  }
}
