// A classic net, as PNML, pflow and the like have it.
import type { Span } from "../../net/diagnostic";
import type { JsonObject } from "../../net/json";
import type { Mark } from "../../net/look";
import type { ArcKind } from "../../net/net";
import type { Point } from "../../net/point";
import type { Carried } from "./carried";

export interface PlainNode {
  id: string;
  label?: string;
  /** The name that it had here, in a file that was exported from here. */
  ownName?: string;
  description?: string;
  position?: Point;
  /** Where the middle of its words is, from its centre. */
  caption?: Point;
  mark?: Mark;
  /** An index of the net's pages. Positions are comparable only within one page. */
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
  /** On the page of the transition, from the place if the arc leaves it, and else from the transition. */
  bends?: Point[];
  /** Where the place is drawn once more for this arc, on the page of the transition. */
  spot?: Point;
}

/** A page, a module, a subprocess or one of several nets. It comes after the one that it is within. */
export interface PlainPage {
  name?: string;
  id?: string;
  within?: number;
}

export interface PlainNote {
  text: string;
  position?: Point;
  page: number;
  origin: Span;
}

export interface Naming {
  /** The key in `meta` for an id that is not the node's name, if an export can use it. */
  idKey?: string;
  /** Whether nodes are named after their labels, and not their ids. */
  byLabel: boolean;
}

export interface PlainNet {
  name: string;
  naming: Naming;
  description?: string;
  places: PlainPlace[];
  transitions: PlainTransition[];
  arcs: PlainArc[];
  /** What is not imported. */
  notes: string[];
  canvasNotes: PlainNote[];
  pages: PlainPage[];
  /** Set if the file was exported from here, so that its positions are to be taken as they are. */
  carried?: Carried;
  finalMarkings: Map<PlainPlace, bigint>[];
  meta: JsonObject;
}

export const NO_COLOUR = "Default";

export const uncoloured = (count: bigint): ByColour => new Map([[NO_COLOUR, count]]);

export const bareNode = (id: string, origin: Span): PlainNode => ({ id, page: 0, origin, notes: [], extras: {} });

export const emptyPlainNet = (naming: Naming): PlainNet => ({
  name: "",
  naming,
  places: [],
  transitions: [],
  arcs: [],
  notes: [],
  canvasNotes: [],
  pages: [],
  finalMarkings: [],
  meta: {},
});
