// Where a search for a call starts, and the small changes by which it moves. Values come from the transition's own
// constants, from the cells of the current state, and from solving its numeric checks for one number at a time.
import { expanded } from "../../net/expand";
import { type Expression, partsOf } from "../../net/expression";
import { isAnswerKey } from "../../net/fire";
import { allRootsOf, arcsOf, cellOf, type Transition } from "../../net/net";
import { showExpression } from "../../net/show";
import { itemsHeld, SELF } from "../../net/state";
import {
  emptyValue,
  fits,
  highest,
  integerOf,
  type Leaf,
  leavesOf,
  lowest,
  partAt,
  sameType,
  type Type,
  UINT256,
  type Value,
  ZERO_ADDRESS,
} from "../../net/types";
import { accountsIn, type Actors, newcomer } from "./actors";
import { usualAnswer } from "./answers";
import { signatureParameters, signersOf } from "./signing";
import {
  argumentVariable,
  CALLER,
  clockVariable,
  lengthVariable,
  signerVariable,
  type Variable,
  variableFor,
} from "./variables";
import { type Choice, inputsOf, type Trial, type World } from "./world";

/** How a first guess is filled in. */
export interface Seed {
  /** Every number is this one, where it fits. Otherwise they are small and all different. */
  number?: bigint;
  /** Every address is this one. Otherwise they are all different, and none is the caller's. */
  address?: string;
}

const FIRST_LENGTH = 2;

export function firstChoice(world: World, transition: Transition, actors: Actors, seed: Seed = {}): Choice {
  const [caller = actors.deployer, ...others] = actors.users;
  const addresses = seed.address ? [seed.address] : [...others, actors.deployer];
  let [addressCount, count] = [0, 0];
  const guess = (name: string, type: Type): Value => {
    if (type.kind === "struct") return type.fields.map((field) => guess(field.name, field.type));
    if (type.kind === "array")
      return Array.from({ length: FIRST_LENGTH }, (_, index) => guess(`${name}${index}`, type.element));
    const index = count++;
    if (type.kind === "address") return addresses[addressCount++ % addresses.length] ?? caller;
    if (type.kind !== "integer") return sampleOf(type, index, name);
    return seed.number !== undefined && fits(seed.number, type) ? seed.number : BigInt(5 + ((2 * index) % 100));
  };
  const roles = transition.access.flatMap((rule) => rule.anyOf.find((party) => party.kind === "role")?.name ?? []);
  const values = inputsOf(transition).map(({ name, type }) => {
    const isAnswer = isAnswerKey(name) && type.kind !== "address";
    return [
      name,
      isAnswer ? (world.state.answers.get(name) ?? usualAnswer(name, type, world.now)) : guess(name, type),
    ] as const;
  });
  const signers = Array.from(
    { length: signersOf(transition) },
    (_, index) => addresses[index % addresses.length] ?? caller,
  );
  const signing = signers.length > 0 ? { signers, keys: actors.keys } : undefined;
  return { caller, roles, signing, now: world.now, epoch: world.state.epoch, arguments: new Map(values) };
}

export function sampleOf(type: Type, index: number, name: string): Value {
  const byte = ((index % 255) + 1).toString(16).padStart(2, "0");
  if (type.kind === "fixedBytes" || type.kind === "bytes")
    return `0x${byte.repeat(type.kind === "fixedBytes" ? type.size : 3)}`;
  return type.kind === "bool" ? true : type.kind === "float64" ? index + 1 : name;
}

const partsByTransition = new WeakMap<Transition, Expression[]>();

/** All that a transition computes, through its `let`s and views. */
export function partsIn(transition: Transition): Expression[] {
  const roots = () => [...arcsOf(transition).map(cellOf), ...allRootsOf(transition)];
  const parts = partsByTransition.get(transition) ?? partsOf(roots().map(expanded));
  partsByTransition.set(transition, parts);
  return parts;
}

/** Choices that differ from the trial's in one respect. `attempt` tries one out. */
export function* neighbours(
  trial: Trial,
  actors: Actors,
  attempt: (choice: Choice) => Trial,
): Iterable<Choice | undefined> {
  const { choice } = trial;
  const parts = partsIn(trial.call.transition);
  yield* aimedAtCells(trial, parts);

  const known = [...trial.seen.values].flatMap(([{ type }, value]) => leavesOf(value, type));
  for (const { arc, held } of trial.seen.moves) known.push(...leavesOf(held, arc.type));
  known.push(...itemsHeld(trial.before).flatMap((id) => leavesOf(id, UINT256)));
  for (const variable of variablesOf(trial, parts)) {
    const values = new Set([...valuesOfType(variable, known, trial, actors), ...roots(variable, trial, attempt)]);
    values.delete(variable.get(choice));
    for (const value of values) yield variable.set(choice, value);
  }
  yield* withOtherRoles(trial, parts, actors);
}

const MOST_LEAVES = 12;

function variablesOf({ choice, world, call: { transition } }: Trial, parts: Expression[]): Variable[] {
  const uses = (kind: Expression["kind"]) => parts.some((part) => part.kind === kind);
  const signatures = signatureParameters(transition);
  const arrays = transition.parameters.filter(({ type }) => type.kind === "array");
  const lengths = arrays.length > 1 ? [arrays, ...arrays.map((array) => [array])] : arrays.map((array) => [array]);
  return [
    ...(transition.access.length > 0 || uses("caller") || uses("hasRole") ? [CALLER] : []),
    ...(choice.signing?.signers ?? []).map((_, index) => signerVariable(index)),
    ...inputsOf(transition)
      .filter(({ name }) => !signatures.has(name))
      .flatMap(({ name, type }) =>
        leavesOf(choice.arguments.get(name) ?? [], type)
          .slice(0, MOST_LEAVES)
          .map((leaf) => argumentVariable(name, leaf.path, leaf.type)),
      ),
    ...lengths.map(lengthVariable),
    ...(["now", "epoch"] as const).filter(uses).map((kind) => clockVariable(kind, world)),
  ];
}

const CELLS_PER_PLACE = 6;

/** Sets all the keys of a cell at once, since one key alone would show no progress. */
function* aimedAtCells({ choice, world, call }: Trial, parts: Expression[]): Iterable<Choice> {
  const cells = [...world.state.marking.values()];
  const aims = new Map(
    parts.flatMap((part) =>
      part.kind === "cell" && part.keys.length > 0 ? [[showExpression(part), part] as const] : [],
    ),
  );
  for (const { place, keys } of aims.values()) {
    for (const cell of cells.filter((candidate) => candidate.place === place).slice(-CELLS_PER_PLACE)) {
      for (const round of call.transition.loops.length > 0 ? [0, 1] : [0]) {
        yield keys.reduce(
          (aimed, key, index) => variableFor(key, world, round)?.set(aimed, partAt(cell.keys, [index])) ?? aimed,
          choice,
        );
      }
    }
  }
}

function valuesOfType(variable: Variable, known: Leaf[], { choice, call, world }: Trial, actors: Actors): Value[] {
  const { type } = variable;
  const seen = [
    ...new Set(
      known
        .filter((entry) => (type.kind === "fixedBytes" ? sameType(entry.type, type) : entry.type.kind === type.kind))
        .map(({ value }) => value),
    ),
  ];
  switch (type.kind) {
    case "integer": {
      const [present, numbers] = [integerOf(variable.get(choice)), seen.map(integerOf)];
      // Time is counted from the present, and the numbers of a net are mostly durations.
      const later =
        present === choice.now
          ? numbers.flatMap((span) => [present + span / 2n, present + span]).sort((a, b) => Number(a - b))
          : [];
      return [
        ...numbers,
        present + 1n,
        ...later,
        1n,
        2n,
        0n,
        -1n,
        ...numbers.map((value) => value + 1n),
        highest(type),
        lowest(type),
      ];
    }
    case "float64":
      return [0, 1, ...seen.flatMap((value) => [value, Number(value) + 1, Number(value) - 1])];
    case "address": {
      const sends = arcsOf(call.transition).some(({ place }) => place.money);
      const { marking } = world.state;
      const known = [...actors.users, actors.deployer, ...seen, ...accountsIn(marking), newcomer(actors, marking)];
      const own = call.transition.notice ? [SELF, ...world.state.outside] : sends ? [SELF] : [];
      return [...known, actors.stranger, ZERO_ADDRESS, ...own];
    }
    case "bool":
      return [true, false];
    default:
      return [...seen, sampleOf(type, 170, "other"), emptyValue(type)];
  }
}

/** A wide step sees the slope through a division; a narrow one does not overflow. */
const PROBES = [1_000_000n, 1n];

/** The values at which each numeric check would tip, if it were linear in this variable. */
function roots(variable: Variable, { choice, seen }: Trial, attempt: (choice: Choice) => Trial): bigint[] {
  if (variable.type.kind !== "integer" || seen.margins.length === 0) return [];
  const start = integerOf(variable.get(choice));
  return PROBES.flatMap((probe) => {
    const moved = variable.set(choice, start + probe);
    const others = moved ? attempt(moved).seen.margins.slice() : [];
    return seen.margins.flatMap(({ check, isCapacity, amount }) => {
      const twin = others.findIndex((other) => other.check === check && other.isCapacity === isCapacity);
      const slope = twin < 0 ? 0n : (others.splice(twin, 1)[0]?.amount ?? amount) - amount;
      const root = slope === 0n ? undefined : start - (amount * probe) / slope;
      return root === undefined ? [] : [root, root - 1n, root + 1n];
    });
  });
}

function* withOtherRoles({ choice, call }: Trial, parts: Expression[], actors: Actors): Iterable<Choice> {
  const required = call.transition.access
    .flatMap((rule) => rule.anyOf)
    .flatMap((party) => (party.kind === "role" ? party.name : []));
  const named = new Set([...required, ...parts.flatMap((part) => (part.kind === "hasRole" ? part.role : []))]);
  for (const name of named) {
    const others = choice.roles.filter((role) => role !== name);
    yield { ...choice, roles: others.length < choice.roles.length ? others : [...others, name] };
    yield { ...choice, roles: others, caller: actors.stranger };
  }
  if (named.size > 1) yield { ...choice, roles: [], caller: actors.stranger };
}
