import { ArithmeticFault, evaluate, evaluateAll, orFault, type Scene } from "./evaluate";
import type { Expression } from "./expression";
import type { AccessRule, Arc, Net, NetEvent, Party, Transition } from "./net";
import { afterPut, type Cell, cellId, holdsRole, readCell, type State, writeCell } from "./state";
import { emptyValue, type Value } from "./types";

/** Epoch and sequence are 48 bits each. */
export const LAST_ORDINAL = 2n ** 48n - 1n;

export interface Call {
  transition: Transition;
  caller: string;
  arguments: ReadonlyMap<string, Value>;
  now: bigint;
}

/** Something that a call must pass, and that the contract has an error for. */
export type Check = AccessRule | Expression | Arc;

export type Refusal =
  | { kind: "access"; check: AccessRule }
  | { kind: "guard"; check: Expression }
  | { kind: "lacking" | "negative" | "overflow"; check: Arc }
  | { kind: "arithmetic"; check: Expression; cause: ArithmeticFault["cause"] }
  | { kind: "sequence"; check?: undefined };

export interface Firing {
  fired: true;
  state: State;
  /** Every cell at the end of an arc, with its new value. */
  cells: Cell[];
  events: { event: NetEvent; values: Value[] }[];
}

export interface Refused {
  fired: false;
  /** The one that the contract reverts with. */
  refusal: Refusal;
  /** That one, then whatever else would refuse the call if it were lifted. */
  refusals: Refusal[];
}

/** The firing rule. It happens whole or not at all, and every expression in it sees the state before it. */
export function fire(net: Net, state: State, call: Call): Firing | Refused {
  const { transition } = call;
  const scene = sceneOf(state, call);
  const refusals: Refusal[] = [];
  const attempt = <Result>(work: () => Result): Result[] => {
    const result = orFault(work);
    if (!(result instanceof ArithmeticFault)) return [result];
    refusals.push({ kind: "arithmetic", check: result.expression, cause: result.cause });
    return [];
  };

  for (const rule of transition.access) {
    if (!rule.anyOf.some((party) => isParty(net, state, party, scene))) refusals.push({ kind: "access", check: rule });
  }
  for (const guard of transition.guards) {
    if (attempt(() => evaluate(guard, scene)).includes(false)) refusals.push({ kind: "guard", check: guard });
  }
  const moves = transition.arcs.flatMap((arc) =>
    attempt(() => ({ arc, keys: evaluateAll(arc.keys, scene), weight: evaluate(arc.weight, scene) })),
  );
  const events = transition.emissions.flatMap(({ event, values }) =>
    attempt(() => ({ event, values: evaluateAll(values, scene) })),
  );
  const cells = moveTokens(moves, scene, refusals);
  if (net.sequencing && state.sequence === LAST_ORDINAL) refusals.push({ kind: "sequence" });

  if (refusals[0]) return { fired: false, refusal: refusals[0], refusals };
  const marking = new Map(state.marking);
  for (const cell of cells) writeCell(marking, cell);
  const sequence = net.sequencing ? state.sequence + 1n : 0n;
  return { fired: true, state: { ...state, marking, sequence }, cells, events };
}

export function sceneOf(state: State, call: Omit<Call, "transition">): Scene {
  return {
    caller: call.caller,
    now: call.now,
    arguments: call.arguments,
    epoch: state.epoch,
    accounts: state.accounts,
    read: (place, keys) => readCell(state.marking, place, keys),
  };
}

function isParty(net: Net, state: State, party: Party, scene: Scene): boolean {
  switch (party.kind) {
    case "address":
      return scene.caller === evaluate(party.address, scene);
    case "owner":
      return scene.caller === state.owner;
    case "role":
      return holdsRole(net, state, party.name, scene.caller);
  }
}

/** Arcs act one after another, so that two arcs on one cell need, or add, the sum. */
function moveTokens(moves: { arc: Arc; keys: Value[]; weight: Value }[], scene: Scene, refusals: Refusal[]): Cell[] {
  const cells = new Map<string, Cell>();
  for (const { arc, keys, weight } of moves) {
    const { place } = arc;
    const id = cellId(place, keys);
    const held = cells.get(id)?.value ?? scene.read(place, keys);
    const value = arc.kind === "input" ? afterTake(arc, held, weight) : afterPut(place, held, weight);
    if (typeof weight === "bigint" && weight < 0n) refusals.push({ kind: "negative", check: arc });
    else if (value === undefined) refusals.push({ kind: arc.kind === "input" ? "lacking" : "overflow", check: arc });
    else cells.set(id, { place, keys, value });
  }
  return [...cells.values()];
}

function afterTake({ place }: Arc, held: Value, weight: Value): Value | undefined {
  if (place.cell.kind !== "integer") return held === weight ? emptyValue(place.cell) : undefined;
  return held >= weight ? BigInt(held) - BigInt(weight) : undefined;
}
