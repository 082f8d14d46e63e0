import type { Checked } from "../../language/check/check";
import { brief } from "../../language/check/convert";
import { bendKey, drawingOf, factsOf, type Look } from "../../language/drawing";
import { extrasOf } from "../../language/meta/sections";
import type { Fact } from "../../language/syntax/drawing";
import type { Span } from "../../net/diagnostic";
import { type JsonObject, numberIn, textIn } from "../../net/json";
import {
  type Arc,
  type ArcKind,
  arcsOf,
  bodiesOf,
  type Declared,
  fixedWeight,
  guardsOf,
  type Net,
  type Place,
  type Transition,
} from "../../net/net";
import type { Point } from "../../net/point";
import { showAccessRule, showPlaceType } from "../../net/show";
import { typeName } from "../../net/types";
import { NamePool, schemaName } from "../names";
import { Report } from "../report";
import { positionsOf } from "../svg";
import { isWrittenOut, lossesOfTerms } from "../terms";
import { scaleIn, withPoints } from "./carried";
import { arcNamer } from "./parallel";
import { scaled } from "./spacing";

export interface SkeletonNode {
  name: string;
  description: string;
  position: Point;
  span: Span;
  extras: JsonObject;
  look: Look;
}

export interface SkeletonArc {
  /** A set arc empties its place, before the outputs act. */
  kind: ArcKind;
  place: string;
  transition: string;
  weight: bigint;
  /** From the place if the arc leaves it, and else from the transition. */
  bends: Point[];
  span: Span;
}

/** What is left of a net without its data. */
export interface Skeleton {
  name: string;
  places: (SkeletonNode & { tokens: bigint; capacity?: bigint })[];
  transitions: (SkeletonNode & { role?: string })[];
  arcs: SkeletonArc[];
  /** By which a layout was spread out on its way in. All points here are drawn together again. */
  scale: number;
  /** The lines of the drawing, but for the bends. */
  facts: Fact[];
}

/** Warns of each thing that `format` cannot hold. */
export function skeletonOf(
  net: Net,
  checked: Checked,
  format: { name: string; hasRoles: boolean },
  report: Report,
): Skeleton {
  const lose = (code: string, span: Span, what: string, instead = "It is left out.") =>
    report.warn(code, span, `${format.name} cannot hold ${what}. ${instead}`);
  const positions = positionsOf(checked);
  const { looks, bends } = drawingOf(checked.file);
  const scale = scaleIn(numberIn(net.meta.layoutScale));
  const unscaled = (point: Point) => scaled(point, 1 / scale);
  const skeletonNode = ({ name, description, span }: Declared, section: "places" | "transitions"): SkeletonNode => ({
    name,
    description,
    span,
    position: unscaled(positions.get(name) ?? { x: 0, y: 0 }),
    extras: extrasOf(net, section, name),
    look: looks.get(name) ?? {},
  });
  for (const [kind, items] of Object.entries({ constraint: net.constraints, view: net.views, event: net.events })) {
    for (const { name, span } of items) lose(kind, span, `the ${kind} ${name}`);
  }
  for (const { code, span, what, there } of lossesOfTerms(net, false)) lose(code, span, what, there);
  const sections = ["views", "navigation", "admin", "eventSourcing", "simulation"].filter(
    (section) => net.meta[section] !== undefined,
  );
  if (sections.length > 0) lose("meta", net.span, `${sections.join(", ")} from meta`);

  const label = textIn(net.meta.label);
  return {
    name: label && schemaName(label) === net.name ? label : net.name,
    places: net.places.map((place) => ({ ...skeletonNode(place, "places"), ...plainPlace(place, lose) })),
    transitions: net.transitions.map((transition) => ({
      ...skeletonNode(transition, "transitions"),
      role: plainAccess(transition, format.hasRoles, lose),
    })),
    arcs: net.transitions
      .flatMap((transition) => plainArcs(transition, bendsByArc(transition, bends), lose))
      .map((arc) => ({ ...arc, bends: arc.bends.map(unscaled) })),
    scale,
    facts: factsOf(checked.file).flatMap((fact) => (fact && fact.kind !== "bend" ? withPoints(fact, unscaled) : [])),
  };
}

type Lose = (code: string, span: Span, what: string, instead?: string) => void;

function plainPlace(place: Place, lose: Lose): { tokens: bigint; capacity?: bigint } {
  const { name, span, cell, initial, capacity } = place;
  const holdsTokens = place.keys.length === 0 && cell.kind === "integer" && !cell.signed;
  if (!holdsTokens) lose("data", span, `the data type ${showPlaceType(place)} of ${name}`, "It becomes a plain place.");
  else if (cell.bits < 256 && capacity === undefined)
    lose("data", span, `the limit that the type ${typeName(cell)} sets for ${name}`);
  if (capacity === 0n) lose("capacity", span, `the capacity 0 of ${name}, which would mean no limit`);
  const counts = initial
    .filter(isWrittenOut)
    .map(({ value }) => (value.kind === "literal" && typeof value.value === "bigint" ? value.value : 1n));
  return {
    tokens: counts.reduce((sum, count) => sum + (count > 0n ? count : 0n), 0n),
    capacity: holdsTokens ? capacity || undefined : undefined,
  };
}

function plainAccess(transition: Transition, hasRoles: boolean, lose: Lose): string | undefined {
  const { name, access, parameters, loops, result, span } = transition;
  for (const guard of bodiesOf(transition).flatMap(guardsOf))
    lose("guard", guard.span, `the guard ${brief(guard)} of ${name}`);
  if (parameters.length > 0 || result)
    lose("parameters", span, `the parameters or the result of ${name}`, "They are left out.");
  for (const loop of loops) lose("loop", loop.span, `the loop of ${name}`, "Its arcs act once.");
  const [only, second] = access.flatMap((rule) => rule.anyOf);
  if (hasRoles && only?.kind === "role" && !second) return only.name;
  for (const rule of access)
    lose("access", rule.span, `that ${name} requires ${showAccessRule(rule)}`, "Anyone can fire it there.");
  return undefined;
}

function bendsByArc(transition: Transition, bends: Map<string, Point[]>): Map<Arc, Point[] | undefined> {
  const name = arcNamer();
  const inherited = new Set(transition.base && arcsOf(transition.base).map(({ span }) => span.start));
  const written = arcsOf(transition)
    .filter(({ span }) => !inherited.has(span.start))
    .sort((a, b) => a.span.start - b.span.start);
  return new Map(written.map((arc) => [arc, bends.get(bendKey(name(arc.kind, arc.place.name, transition.name)))]));
}

/** Arcs of one kind on one place become one. */
function plainArcs(transition: Transition, bendsOf: Map<Arc, Point[] | undefined>, lose: Lose): SkeletonArc[] {
  const merged = new Map<string, SkeletonArc>();
  for (const arc of arcsOf(transition)) {
    const [place, { kind, span }, bends = []] = [arc.place.name, arc, bendsOf.get(arc)];
    const loseBends = () => lose("bends", span, `the bend points of a second arc on ${place}`, "The two become one.");
    const add = (as: ArcKind, weight: bigint, points: Point[]) => {
      const earlier = merged.get(`${as} ${place}`);
      if (earlier?.bends.length && points.length > 0) loseBends();
      merged.set(`${as} ${place}`, {
        kind: as,
        place,
        transition: transition.name,
        weight: earlier ? together(as, earlier.weight, weight) : weight,
        bends: earlier?.bends.length ? earlier.bends : points,
        span,
      });
    };
    if (kind === "set") {
      if (merged.get(`output ${place}`)?.bends.length) loseBends();
      merged.delete(`output ${place}`);
      add("set", 0n, bends);
    }
    const weight = plainWeight(arc, transition, lose);
    if (weight > 0n) add(kind === "set" ? "output" : kind, weight, kind === "set" ? [] : bends);
  }
  return [...merged.values()];
}

function together(kind: ArcKind, a: bigint, b: bigint): bigint {
  const [least, most] = a < b ? [a, b] : [b, a];
  return kind === "read" ? most : kind === "inhibit" ? least : a + b;
}

function plainWeight(arc: Arc, { name }: Transition, lose: Lose): bigint {
  const [fixed, { kind, place, span }] = [fixedWeight(arc), arc];
  if (fixed === undefined)
    lose("weight", span, `the weight ${brief(arc.weight)} of an arc on ${place.name}`, "It becomes 1.");
  if (fixed !== 0n || kind === "set") return fixed ?? 1n;
  if (kind === "inhibit") lose("weight", span, "an inhibitor arc of weight 0, which always blocks", "It becomes 1.");
  else
    lose("weight", span, `the arc of weight 0 between ${place.name} and ${name}`, "It does nothing, and is left out.");
  return kind === "inhibit" ? 1n : 0n;
}

/** An XML id, or a key, for each node: the one that it came with, if that is still its own. */
export function idsOf(
  { places, transitions }: Skeleton,
  key: string,
  isValid: (id: string) => boolean,
  pool = new NamePool(),
): Map<string, string> {
  const nodes = [...places, ...transitions];
  const ids = pool.claimAll(
    nodes.map(({ name, extras }) => [textIn(extras[key])].find((id) => id && isValid(id)) ?? name),
    (id) => id,
  );
  return new Map(nodes.map(({ name }, index) => [name, ids[index] ?? name]));
}
