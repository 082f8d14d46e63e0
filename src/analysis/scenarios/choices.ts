// Where a search for a call starts, and the small changes by which it moves. Values come from the transition's own
// constants, from the cells of the current state, and from solving its numeric checks for one number at a time.
import { ArithmeticFault, evaluate, orFault } from "../../net/evaluate";
import { type Expression, partsOf, unconverted } from "../../net/expression";
import { type Check, LAST_ORDINAL, sceneOf } from "../../net/fire";
import { cellOf, expressionsIn, type Parameter, type Transition } from "../../net/net";
import { emptyValue, fits, highest, lowest, type Type, UINT256, type Value, ZERO_ADDRESS } from "../../net/types";
import type { Cast } from "./cast";
import { marginOf } from "./margins";
import type { Choice, Trial, World } from "./world";

/** How a first guess is filled in. */
export interface Seed {
  /** Every number is this one, where it fits. Otherwise they are small and all different. */
  number?: bigint;
  /** Every address is this one. Otherwise they are all different, and none is the caller's. */
  address?: string;
}

export function firstChoice(world: World, transition: Transition, cast: Cast, seed: Seed = {}): Choice {
  const [caller = cast.deployer, ...others] = cast.users;
  const addresses = seed.address ? [seed.address] : [...others, cast.deployer];
  let addressCount = 0;
  const guess = ({ name, type }: Parameter, index: number): Value => {
    if (type.kind === "address") return addresses[addressCount++ % addresses.length] ?? caller;
    if (type.kind !== "integer") return sampleOf(type, index, name);
    return seed.number !== undefined && fits(seed.number, type) ? seed.number : BigInt(5 + ((2 * index) % 100));
  };
  const roles = transition.access.flatMap((rule) => rule.anyOf.find((party) => party.kind === "role")?.name ?? []);
  const values = transition.parameters.map((parameter, index) => [parameter.name, guess(parameter, index)] as const);
  return { caller, roles, now: world.now, epoch: world.state.epoch, arguments: new Map(values) };
}

function sampleOf(type: Type, index: number, name: string): Value {
  const byte = ((index % 255) + 1).toString(16).padStart(2, "0");
  if (type.kind === "bytes32" || type.kind === "bytes") return `0x${byte.repeat(type.kind === "bytes" ? 3 : 32)}`;
  return type.kind === "bool" ? true : name;
}

/** One thing that can be chosen. */
interface Variable {
  type: Type;
  get(choice: Choice): Value;
  /** `undefined` if the value is not possible. */
  set(choice: Choice, value: Value): Choice | undefined;
}

const LAST_TIME = 2n ** 63n;

function variableFor(expression: Expression, world: World): Variable | undefined {
  const written = unconverted(expression);
  const { type } = written;
  switch (written.kind) {
    case "parameter":
      return parameterVariable(written);
    case "caller":
      return callerVariable(type);
    case "now":
    case "epoch": {
      const { kind } = written;
      const [least, most] = kind === "now" ? [world.now, LAST_TIME] : [world.state.epoch, LAST_ORDINAL];
      const set = (choice: Choice, value: Value) =>
        BigInt(value) >= least && BigInt(value) <= most ? { ...choice, [kind]: value } : undefined;
      return { type: UINT256, get: (choice) => choice[kind], set };
    }
    default:
      return undefined;
  }
}

const parameterVariable = ({ name, type }: { name: string; type: Type }): Variable => ({
  type,
  get: (choice) => choice.arguments.get(name) ?? emptyValue(type),
  set: (choice, value) =>
    type.kind === "integer" && !fits(BigInt(value), type)
      ? undefined
      : { ...choice, arguments: new Map(choice.arguments).set(name, value) },
});

const callerVariable = (type: Type): Variable => ({
  type,
  get: (choice) => choice.caller,
  set: (choice, value) => (value === ZERO_ADDRESS ? undefined : { ...choice, caller: String(value) }),
});

/** Choices that differ from the trial's in one respect. */
export function* neighbours(trial: Trial, cast: Cast): Iterable<Choice | undefined> {
  const { choice, world } = trial;
  const { transition } = trial.call;
  const parts = partsOf(transition.arcs.map(cellOf), expressionsIn(transition));
  yield* aimedAtCells(trial, parts);

  const clocks = ["now", "epoch"].flatMap((kind) => parts.find((part) => part.kind === kind) ?? []);
  const usesCaller = transition.access.length > 0 || parts.some((part) => part.kind === "caller");
  const variables = [
    ...(usesCaller ? [callerVariable({ kind: "address" })] : []),
    ...transition.parameters.map(parameterVariable),
    ...clocks.flatMap((clock) => variableFor(clock, world) ?? []),
  ];
  const known = knownValues(trial, parts);
  for (const variable of variables) {
    const values = new Set([...valuesOfType(variable, known, choice, cast), ...roots(variable, trial, parts)]);
    values.delete(variable.get(choice));
    for (const value of values) yield variable.set(choice, value);
  }
  yield* withOtherRoles(choice, transition, cast);
}

const CELLS_PER_PLACE = 6;

/** Sets all the keys of a cell at once, since one key alone would show no progress. */
function* aimedAtCells({ choice, world }: Trial, parts: Expression[]): Iterable<Choice> {
  const cells = [...world.state.marking.values()];
  for (const part of parts) {
    if (part.kind !== "cell" || part.keys.length === 0) continue;
    for (const cell of cells.filter(({ place }) => place === part.place).slice(-CELLS_PER_PLACE)) {
      yield part.keys.reduce(
        (aimed, key, index) => variableFor(key, world)?.set(aimed, cell.keys[index] ?? 0n) ?? aimed,
        choice,
      );
    }
  }
}

/** The present value of every expression in the transition. */
function knownValues({ before, call }: Trial, parts: Expression[]): { type: Type; value: Value }[] {
  const scene = sceneOf(before, call);
  return parts.flatMap((part) => {
    const value = orFault(() => evaluate(part, scene));
    return value instanceof ArithmeticFault ? [] : { type: part.type, value };
  });
}

function valuesOfType(variable: Variable, known: { type: Type; value: Value }[], choice: Choice, cast: Cast): Value[] {
  const { type } = variable;
  const seen = known.filter((entry) => entry.type.kind === type.kind).map(({ value }) => value);
  switch (type.kind) {
    case "integer": {
      const next = BigInt(variable.get(choice)) + 1n;
      return [...seen, next, 1n, 2n, 0n, -1n, ...seen.map((value) => BigInt(value) + 1n), highest(type), lowest(type)];
    }
    case "address":
      return [...cast.users, cast.deployer, ...seen, cast.stranger, ZERO_ADDRESS];
    case "bool":
      return [true, false];
    default:
      return [...seen, sampleOf(type, 170, "other"), emptyValue(type)];
  }
}

/** A wide step sees the slope through a division; a narrow one does not overflow. */
const PROBES = [1_000_000n, 1n];

/** The values at which each numeric check would tip, if it were linear in this variable. */
function roots(variable: Variable, { choice, before, call }: Trial, parts: Expression[]): bigint[] {
  if (variable.type.kind !== "integer") return [];
  const { transition } = call;
  const start = BigInt(variable.get(choice));
  const checks: Check[] = [...parts.filter((part) => part.kind === "comparison"), ...transition.arcs];
  const marginAt = (check: Check, at: Choice | undefined) =>
    at && marginOf(check, transition, sceneOf({ ...before, epoch: at.epoch }, at));
  return checks.flatMap((check) => {
    const here = marginAt(check, choice);
    for (const probe of here === undefined ? [] : PROBES) {
      const there = marginAt(check, variable.set(choice, start + probe));
      if (here === undefined || there === undefined || there === here) continue;
      const root = start - (here * probe) / (there - here);
      return [root, root - 1n, root + 1n];
    }
    return [];
  });
}

function* withOtherRoles(choice: Choice, transition: Transition, cast: Cast): Iterable<Choice> {
  const named = transition.access.flatMap((rule) => rule.anyOf).filter((party) => party.kind === "role");
  for (const { name } of named) {
    const others = choice.roles.filter((role) => role !== name);
    yield { ...choice, roles: others.length < choice.roles.length ? others : [...others, name] };
    yield { ...choice, roles: others, caller: cast.stranger };
  }
  if (named.length > 1) yield { ...choice, roles: [], caller: cast.stranger };
}
