import { type Arc, onlyTests, type Place } from "./net";
import type { Refusal } from "./refusal";
import { afterPut, type Cell, cellId, itemId, type Marking, purseOf, type State, writeCell } from "./state";
import {
  countOf,
  emptyValue,
  fits,
  integerOf,
  isCount,
  partAt,
  sameValue,
  UINT256,
  type Value,
  withPart,
  ZERO_ADDRESS,
} from "./types";

/** An arc, with its keys and weight computed. */
export interface Move {
  arc: Arc;
  keys: Value[];
  weight: Value;
}

/** Money that crosses the contract's border. The arc's kind says which way. */
export interface Transfer {
  arc: Arc;
  account: string;
  amount: bigint;
  /** Of a collection: which token. The amount is then 1. */
  id?: bigint;
}

/** What the arcs of one call have done so far. The state itself stays as it is. */
export class Ledger {
  readonly cells = new Map<string, Cell>();
  readonly transfers: Transfer[] = [];
  /** What the arcs take from the caller, by `purseOf`. */
  readonly owed = new Map<string, bigint>();

  constructor(private readonly state: State) {}

  read(place: Place, keys: Value[]): Value {
    const id = cellId(place, keys);
    return (this.cells.get(id) ?? this.state.marking.get(id))?.value ?? emptyValue(place.cell);
  }

  marking(): Marking {
    if (this.cells.size === 0) return this.state.marking;
    const marking = new Map(this.state.marking);
    for (const cell of this.cells.values()) writeCell(marking, cell);
    return marking;
  }

  /** What the arc ends on holds now. */
  holding({ arc, keys }: Move): Value {
    return partAt(this.read(arc.place, keys), arc.fields);
  }

  /** Lets one arc act. Returns why it cannot, and then changes nothing. */
  move(move: Move): Refusal | undefined {
    const { arc, keys, weight } = move;
    const { place } = arc;
    if (isCount(arc.type) && arc.kind !== "set" && countOf(weight) < 0) return { kind: "negative", check: arc };
    if (place.money === "erc721")
      return this.transfer({ arc, account: String(keys[0]), amount: 1n, id: integerOf(weight) });
    if (place.money) return this.transfer({ arc, account: String(keys[0]), amount: integerOf(weight) });
    const value = afterArc(arc, this.holding(move), weight);
    if (value === undefined) return { kind: FAILURES[arc.kind], check: arc };
    if (!onlyTests(arc)) {
      this.cells.set(cellId(place, keys), { place, keys, value: withPart(this.read(place, keys), arc.fields, value) });
    }
    return undefined;
  }

  /** What the contract holds once all that it is owed has come in, and then each send has gone out. */
  settle(refuse: (refusal: Refusal) => void): Pick<State, "held" | "items"> {
    if (this.transfers.length === 0) return this.state;
    const [held, items] = [new Map(this.state.held), new Set(this.state.items)];
    for (const kind of ["input", "output"]) {
      for (const { arc, amount, id } of this.transfers.filter((transfer) => transfer.arc.kind === kind)) {
        const left = (held.get(purseOf(arc.place)) ?? 0n) + (kind === "input" ? amount : -amount);
        const item = id === undefined ? undefined : itemId(arc.place, id);
        if (item ? items.has(item) === (kind === "input") : left < 0n) {
          refuse({ kind: "unfunded", check: arc });
          continue;
        }
        held.set(purseOf(arc.place), left);
        if (item) items[kind === "input" ? "add" : "delete"](item);
      }
    }
    return { held, items };
  }

  private transfer(transfer: Transfer): Refusal | undefined {
    const { arc, account, amount } = transfer;
    if (arc.kind === "input") {
      const total = (this.owed.get(purseOf(arc.place)) ?? 0n) + amount;
      if (!fits(total, UINT256)) return { kind: "overflow", check: arc };
      this.owed.set(purseOf(arc.place), total);
    } else if (account === ZERO_ADDRESS || account === this.state.self) return { kind: "recipient", check: arc };
    this.transfers.push(transfer);
    return undefined;
  }
}

const FAILURES = {
  input: "lacking",
  read: "lacking",
  inhibit: "inhibited",
  output: "overflow",
  set: "overflow",
} as const;

/** `undefined` if the arc refuses. */
function afterArc({ kind, type }: Arc, held: Value, weight: Value): Value | undefined {
  const hasEnough = () => (isCount(type) ? held >= weight : sameValue(held, weight));
  switch (kind) {
    case "read":
    case "inhibit":
      return hasEnough() === (kind === "read") ? held : undefined;
    case "input":
      if (!hasEnough()) return undefined;
      if (!isCount(type)) return emptyValue(type);
      return typeof held === "bigint" ? held - integerOf(weight) : Number(held) - Number(weight);
    case "output":
      return afterPut(type, held, weight);
    case "set":
      return weight;
  }
}
