import { evaluate, evaluateAll, type Scene } from "./evaluate";
import { type Net, type Place, rolesThatPass } from "./net";
import { emptyValue, fits, type Value } from "./types";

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
  owner: string;
  accounts: ReadonlyMap<string, string>;
  grants: ReadonlySet<string>;
  epoch: bigint;
  sequence: bigint;
}

export const cellId = (place: Place, keys: Value[]) =>
  keys.length === 0 ? place.name : place.name + JSON.stringify(keys.map(String));

export const grantId = (role: string, account: string) => `${account} ${role}`;

export function readCell(marking: Marking, place: Place, keys: Value[]): Value {
  return marking.get(cellId(place, keys))?.value ?? emptyValue(place.cell);
}

export function writeCell(marking: Map<string, Cell>, cell: Cell): void {
  const id = cellId(cell.place, cell.keys);
  if (cell.value === emptyValue(cell.place.cell)) marking.delete(id);
  else marking.set(id, cell);
}

/** What a cell holds once `weight` is put into it, or `undefined` if that does not fit. */
export function afterPut(place: Place, held: Value, weight: Value): Value | undefined {
  if (place.cell.kind !== "integer") return weight;
  const sum = BigInt(held) + BigInt(weight);
  return fits(sum, place.cell) ? sum : undefined;
}

export function holdsRole(net: Net, state: State, role: string, account: string): boolean {
  return account === state.owner || rolesThatPass(net, role).some((held) => state.grants.has(grantId(held, account)));
}

/**
 * The state after deployment. Two initial entries meet in one cell when their accounts share an address:
 * counts then add up, so that no token is lost.
 */
export function initialState(net: Net, deployer: string, accounts: ReadonlyMap<string, string> = new Map()): State {
  const marking = new Map<string, Cell>();
  const read = (place: Place, keys: Value[]) => readCell(marking, place, keys);
  const scene: Scene = { caller: deployer, now: 0n, epoch: 0n, arguments: new Map(), accounts, read };
  for (const place of net.places) {
    for (const entry of place.initial) {
      const keys = evaluateAll(entry.keys, scene);
      const value = afterPut(place, read(place, keys), evaluate(entry.value, scene));
      if (value === undefined) throw new RangeError(`With these accounts, the initial tokens overflow ${place.name}.`);
      writeCell(marking, { place, keys, value });
    }
  }
  return { marking, owner: deployer, accounts, grants: new Set(), epoch: 0n, sequence: 0n };
}
