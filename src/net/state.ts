import { EMPTY_ENVIRONMENT, evaluate, evaluateAll, type Environment } from "./evaluate";
import { type Net, type Place, rolesThatPass } from "./net";
import { countOf, emptyValue, fits, integerOf, isEmptyValue, type Type, type Value } from "./types";

export interface Cell {
  place: Place;
  keys: Value[];
  value: Value;
}

/** The cells that are not empty, by `cellId`. */
export type Marking = ReadonlyMap<string, Cell>;

/** All that a deployed contract remembers. A state never changes: each step makes a new one. */
export interface State {
  marking: Marking;
  /** The money that the contract holds, by `purseOf`. */
  held: ReadonlyMap<string, bigint>;
  /** The contract's own address. */
  self: string;
  owner: string;
  accounts: ReadonlyMap<string, string>;
  grants: ReadonlySet<string>;
  epoch: bigint;
  sequence: bigint;
}

/** The name, and the keys as a JSON list of texts. Searches spend much of their time here, and only a string can need escapes. */
export function cellId({ name, keys: types }: Place, keys: Value[]): string {
  if (keys.length === 0) return name;
  if (types.some(({ kind }) => kind === "string")) return name + JSON.stringify(keys.map(String));
  return `${name}["${keys.length === 1 ? String(keys[0]) : keys.join('","')}"]`;
}

/** All ether places draw on the one balance of the contract. */
export const purseOf = (place: Place) => (place.money === "ether" ? "" : place.name);

export const heldIn = (state: State, place: Place) => state.held.get(purseOf(place)) ?? 0n;

/** Outsiders can raise what the contract holds at any time, with no firing. */
export const withGift = (state: State, place: Place, amount: bigint): State => ({
  ...state,
  held: new Map(state.held).set(purseOf(place), heldIn(state, place) + amount),
});

export const grantId = (role: string, account: string) => `${account} ${role}`;

export function readCell(marking: Marking, place: Place, keys: Value[]): Value {
  return marking.get(cellId(place, keys))?.value ?? emptyValue(place.cell);
}

export function writeCell(marking: Map<string, Cell>, cell: Cell): void {
  const id = cellId(cell.place, cell.keys);
  if (isEmptyValue(cell.value, cell.place.cell)) marking.delete(id);
  else marking.set(id, cell);
}

/** What a cell holds once `weight` is put into it, or `undefined` if that does not fit. */
export function afterPut(type: Type, held: Value, weight: Value): Value | undefined {
  if (type.kind === "float64") return [Number(held) + Number(weight)].find(Number.isFinite);
  if (type.kind !== "integer") return weight;
  const sum = integerOf(held) + integerOf(weight);
  return fits(sum, type) ? sum : undefined;
}

export const isOverCapacity = ({ capacity }: Place, value: Value) =>
  capacity !== undefined && countOf(value) > capacity;

export function holdsRole(net: Net, state: State, role: string, account: string): boolean {
  return account === state.owner || rolesThatPass(net, role).some((held) => state.grants.has(grantId(held, account)));
}

/** Stands for the contract's address wherever no chain has given it one. */
export const SELF = `0x${"c0de".repeat(10)}`;

/**
 * The state after deployment. Two initial entries meet in one cell when their accounts share an address:
 * counts then add up, so that no token is lost.
 */
export function initialState(net: Net, deployer: string, accounts: ReadonlyMap<string, string> = new Map()): State {
  const marking = new Map<string, Cell>();
  const read = (place: Place, keys: Value[]) => readCell(marking, place, keys);
  const environment: Environment = { ...EMPTY_ENVIRONMENT, caller: deployer, accounts };
  for (const place of net.places) {
    for (const entry of place.initial) {
      const keys = evaluateAll(entry.keys, environment);
      const value = afterPut(place.cell, read(place, keys), evaluate(entry.value, environment));
      if (value === undefined || isOverCapacity(place, value))
        throw new RangeError(`With these accounts, the initial tokens overflow ${place.name}.`);
      writeCell(marking, { place, keys, value });
    }
  }
  return {
    marking,
    held: new Map(),
    self: SELF,
    owner: deployer,
    accounts,
    grants: new Set(),
    epoch: 0n,
    sequence: 0n,
  };
}
