// Where each place is kept. This only decides: `storage.ts` and `words.ts` write the Solidity.
import { type Bound, certified } from "../../analysis/bounds/certificate";
import { findBounds } from "../../analysis/bounds/find";
import { groupBy } from "../../net/groups";
import { type Arc, arcsOf, bodiesOf, contractExpressions, type Net, type Place, writtenBy } from "../../net/net";
import { showExpression } from "../../net/show";
import type { Cell } from "../../net/state";
import { integerOf, type Type, typeName } from "../../net/types";
import { isPlain } from "../print/types";

/** A count that takes only the bits that its bound needs, in a slot with others. */
export interface Field {
  kind: "field";
  word: Word;
  at: number;
  bits: number;
  bound: Bound;
}

export interface Word {
  fields: Field[];
}

/** Maps with the same keys, whose cells for one key share a slot. */
export interface Table {
  kind: "table";
  places: Place[];
}

export interface Layout {
  /** A place that is missing is a variable of its own. */
  homes: Map<Place, Field | Table | { kind: "constant" | "immutable" }>;
  /** With sequencing, the first also has the epoch and the sequence, in its highest bits. */
  words: Word[];
}

export const ORDINAL_AT = { epoch: 160, sequence: 208 };

/** A wider count would gain little, and leave no room beside the sequence. */
const MOST_BITS = 128;

/** A constant is part of the code, whose size has a limit. A long text is better left in storage. */
const LONGEST_CONSTANT = 100;

export const UNPACKED: Layout = { homes: new Map(), words: [] };

export const layoutOf = (net: Net): Layout => (net.packing ? layoutBy(net, certified(net, findBounds(net))) : UNPACKED);

/** It takes the bounds on trust. */
export function layoutBy(net: Net, bounds: Bound[]): Layout {
  const written = writtenBy(net.transitions.flatMap(bodiesOf));
  const words = wordsOf(
    net,
    bounds.filter(({ place }) => written.has(place)),
  );
  const homes: Layout["homes"] = new Map();
  const read = new Set(
    [...net.transitions.flatMap(arcsOf), ...contractExpressions(net)].flatMap((part) =>
      "place" in part ? part.place : [],
    ),
  );
  for (const place of net.places.filter((one) => !written.has(one) && !one.money && one.keys.length === 0)) {
    // A function that read only constants would be `pure` in the ABI.
    const isConstant =
      !read.has(place) &&
      place.cell.kind !== "struct" &&
      place.initial.every(({ value }) => value.kind === "literal" && String(value.value).length <= LONGEST_CONSTANT);
    if (isConstant || isPlain(place.cell)) homes.set(place, { kind: isConstant ? "constant" : "immutable" });
  }
  for (const field of words.flatMap(({ fields }) => fields)) homes.set(field.bound.place, field);
  for (const table of tablesOf(net)) for (const place of table.places) homes.set(place, table);
  return { homes, words };
}

function wordsOf(net: Net, bounds: Bound[]): Word[] {
  const inLoops = new Set(
    net.transitions.flatMap(({ loops }) => loops).flatMap(({ arcs }) => arcs.map(({ place }) => place)),
  );
  const bitsOf = ({ most }: Bound) => most.toString(2).length;
  const packable = new Map(
    bounds
      .filter((bound) => bitsOf(bound) <= MOST_BITS && !inLoops.has(bound.place))
      .map((bound) => [bound.place, bound]),
  );
  const words: Word[] = [];
  let [at, room] = [0, 0];
  for (const bound of inFiringOrder(net, packable)) {
    const bits = bitsOf(bound);
    if (at + bits > room) [at, room] = [0, words.push({ fields: [] }) === 1 && net.sequencing ? ORDINAL_AT.epoch : 256];
    for (const word of words.slice(-1)) word.fields.push({ kind: "field", word, at, bits, bound });
    at += bits;
  }
  return words.filter(({ fields }, index) => fields.length > 1 || (index === 0 && net.sequencing));
}

/** Each place is followed by those that it fires with, so that most functions touch one word. */
function inFiringOrder({ places, transitions }: Net, bounds: Map<Place, Bound>): Bound[] {
  const touching = groupBy(
    transitions.flatMap(({ arcs }) => arcs.map(({ place }) => ({ place, arcs }))),
    ({ place }) => place,
  );
  const [ordered, done] = [new Set<Place>(), new Set<Arc[]>()];
  for (const first of places.filter((place) => bounds.has(place))) {
    const waiting = ordered.has(first) ? [] : [first];
    ordered.add(first);
    for (const place of waiting) {
      const unseen = (touching.get(place) ?? []).filter(({ arcs }) => !done.has(arcs) && done.add(arcs));
      for (const { place: other } of unseen.flatMap(({ arcs }) => arcs))
        if (bounds.has(other) && !ordered.has(other) && ordered.add(other)) waiting.push(other);
    }
  }
  return [...ordered].flatMap((place) => bounds.get(place) ?? []);
}

/** The bits of storage that a value takes, if it is less than a slot. */
export function narrowBits(type: Type): number | undefined {
  const bits =
    type.kind === "integer"
      ? type.bits
      : type.kind === "fixedBytes"
        ? 8 * type.size
        : type.kind === "address"
          ? 160
          : type.kind === "bool"
            ? 8
            : 256;
  return bits < 256 ? bits : undefined;
}

/** Maps of narrow cells that one transition uses with the same keys. */
function tablesOf({ transitions }: Net): Table[] {
  const tables = new Map<Place, Table>();
  const keysOf = ({ place, keys }: Arc) =>
    `${place.keys.map(typeName).join()} ${keys.map((key) => showExpression(key)).join()}`;
  for (const { arcs } of transitions.flatMap(bodiesOf)) {
    const narrow = arcs.filter(({ place }) => place.keys.length > 0 && !place.money && narrowBits(place.cell));
    for (const together of groupBy(narrow, keysOf).values()) {
      const places = [...new Set(together.flatMap(({ place }) => tables.get(place)?.places ?? place))];
      const table: Table = { kind: "table", places };
      const fits = places.reduce((sum, { cell }) => sum + (narrowBits(cell) ?? 256), 0) <= 256;
      for (const place of places.length > 1 && fits ? places : []) tables.set(place, table);
    }
  }
  return [...new Set(tables.values())];
}

export const fieldsOf = ({ words }: Layout) => words.flatMap(({ fields }) => fields);

/** Whether a test can put this value into the cell. */
export function canHold({ homes }: Layout, { place, value }: Cell): boolean {
  const home = homes.get(place);
  return home?.kind === "field" ? integerOf(value) <= home.bound.most : home === undefined || home.kind === "table";
}
