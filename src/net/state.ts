import type { Span } from "./diagnostic";
import { EMPTY_ENVIRONMENT, type Environment, evaluate, EvaluationFault, orFault } from "./evaluate";
import type { Expression } from "./expression";
import { type Net, outsideAddresses, type Place, rolesThatPass } from "./net";
import { showExpression } from "./show";
import { countOf, emptyValue, fits, integerOf, isEmptyValue, type Type, type Value, ZERO_ADDRESS } from "./types";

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
  /** Which tokens of outside collections those are, by `itemId`. */
  items: ReadonlySet<string>;
  /** The contract's own address, and those of its tokens and outside contracts. */
  self: string;
  outside: string[];
  chainId: bigint;
  owner: string;
  pendingOwner?: string;
  params: ReadonlyMap<string, Value>;
  /** What the outside contracts answer, until a call comes with other answers. */
  answers: ReadonlyMap<string, Value>;
  /** Set just after a firing, for the constraints that are about one. */
  before?: State;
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

export const itemId = (place: Place, id: bigint) => `${id} ${place.name}`;

export const itemsHeld = ({ items }: State) => [...items].map((item) => BigInt(item.slice(0, item.indexOf(" "))));

/** Outsiders can raise what the contract holds at any time, with no firing. Of a collection, `amount` is a token's id. */
export function withGift(state: State, place: Place, amount: bigint): State {
  const items = place.money === "erc721" ? new Set(state.items).add(itemId(place, amount)) : state.items;
  const rise = place.money === "erc721" ? BigInt(items.size - state.items.size) : amount;
  return {
    ...state,
    items,
    held: new Map(state.held).set(purseOf(place), heldIn(state, place) + rise),
    before: undefined,
  };
}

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

/**
 * Who deploys in a search or a test: the account of the private key 0x1001. `SELF` is the first contract that it creates, and
 * the chain is Foundry's. So a hash or a signature that depends on them holds in the interpreter and in the tests alike.
 */
export const DEPLOYER = "0x123abaf7a75fe084f7f5bf8dd7e3e6d9e6027b3b";
export const SELF = "0x4489132ddd4b8a9cb4017a145deefd31641f18f1";
export const CHAIN_ID = 31_337n;

export interface Deployment {
  deployer: string;
  now?: bigint;
  accounts?: ReadonlyMap<string, string>;
  params?: ReadonlyMap<string, Value>;
  self?: string;
}

export const constructorEnvironment = ({ deployer, ...given }: Deployment): Environment => ({
  ...EMPTY_ENVIRONMENT,
  self: SELF,
  chainId: CHAIN_ID,
  caller: deployer,
  owner: deployer,
  ...given,
});

/** The constructor would revert. */
export class RefusedDeployment extends Error {
  constructor(
    message: string,
    readonly span: Span,
  ) {
    super(message);
  }
}

/**
 * The state after deployment. Two initial entries meet in one cell when their accounts share an address:
 * counts then add up, so that no token is lost. Throws a `RefusedDeployment`.
 */
export function initialState(net: Net, deployment: Deployment): State {
  const environment = constructorEnvironment(deployment);
  const { self, chainId, accounts, params } = environment;
  for (const condition of net.requirements) {
    if (computed(condition, environment)) continue;
    throw new RefusedDeployment(`The constructor requires ${showExpression(condition)}.`, condition.span);
  }
  const marking = new Map<string, Cell>();
  for (const place of net.places) {
    for (const entry of place.initial) {
      const keys = entry.keys.map((key) => computed(key, environment));
      const value = afterPut(place.cell, readCell(marking, place, keys), computed(entry.value, environment));
      if (value === undefined || isOverCapacity(place, value))
        throw new RefusedDeployment(`The initial tokens overflow ${place.name}.`, entry.value.span);
      writeCell(marking, { place, keys, value });
    }
  }
  return {
    ...{ marking, self, chainId, accounts, params },
    held: new Map(),
    items: new Set(),
    outside: outsideAddresses(net).map((_, index) => `0x${"c0de".repeat(9)}${index.toString(16).padStart(4, "0")}`),
    owner: net.ownership === "off" ? ZERO_ADDRESS : deployment.deployer,
    answers: new Map(),
    grants: new Set(),
    epoch: 0n,
    sequence: 0n,
  };
}

function computed(expression: Expression, environment: Environment): Value {
  const value = orFault(() => evaluate(expression, environment));
  if (!(value instanceof EvaluationFault)) return value;
  throw new RefusedDeployment(
    `The constructor reverts, by ${value.cause} in ${showExpression(value.expression)}.`,
    expression.span,
  );
}
