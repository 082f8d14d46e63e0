// A classic net, as PNML and pflow have it.
import type { Span } from "../../net/diagnostic";
import type { JsonObject } from "../../net/json";
import type { ArcKind } from "../../net/net";
import type { Point } from "../../net/point";

export interface PlainNode {
  id: string;
  label?: string;
  description?: string;
  position?: Point;
  /** Positions are comparable only within one page. */
  page: number;
  origin: Span;
  notes: string[];
  /** For `meta`. */
  extras: JsonObject;
}

/** A number for each colour. A net with no colours has one. */
export type ByColour = ReadonlyMap<string, bigint>;

export interface PlainPlace extends PlainNode {
  tokens: ByColour;
  capacity: ByColour;
}

export interface PlainTransition extends PlainNode {
  role?: string;
}

export interface PlainArc {
  /** A set arc is a reset arc: it empties its place before the outputs act. */
  kind: ArcKind;
  place: PlainPlace;
  transition: PlainTransition;
  weight: ByColour;
  origin: Span;
}

export interface PlainNet {
  name: string;
  description?: string;
  places: PlainPlace[];
  transitions: PlainTransition[];
  arcs: PlainArc[];
  notes: string[];
  finalMarkings: Map<PlainPlace, bigint>[];
  meta: JsonObject;
}

export const NO_COLOUR = "Default";

export const uncoloured = (count: bigint): ByColour => new Map([[NO_COLOUR, count]]);

export const emptyPlainNet = (name: string): PlainNet => ({
  name,
  places: [],
  transitions: [],
  arcs: [],
  notes: [],
  finalMarkings: [],
  meta: {},
});
