import type { Checked } from "../../language/check/check";
import { brief } from "../../language/check/convert";
import { extrasOf } from "../../language/meta/sections";
import type { Span } from "../../net/diagnostic";
import { type JsonObject, numberIn, textIn } from "../../net/json";
import {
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
import { hundredths } from "./spacing";

export interface SkeletonNode {
  name: string;
  description: string;
  position: Point;
  span: Span;
  extras: JsonObject;
}

/** What is left of a net without its data. */
export interface Skeleton {
  name: string;
  places: (SkeletonNode & { tokens: bigint; capacity?: bigint })[];
  transitions: (SkeletonNode & { role?: string })[];
  /** A set arc empties its place, before the outputs act. */
  arcs: { kind: ArcKind; place: string; transition: string; weight: bigint; span: Span }[];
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
  const scale = numberIn(net.meta.layoutScale) || 1;
  const skeletonNode = ({ name, description, span }: Declared, section: "places" | "transitions"): SkeletonNode => {
    const { x = 0, y = 0 } = positions.get(name) ?? {};
    return {
      name,
      description,
      span,
      position: { x: hundredths(x / scale), y: hundredths(y / scale) },
      extras: extrasOf(net, section, name),
    };
  };
  for (const [kind, items] of Object.entries({ constraint: net.constraints, view: net.views, event: net.events })) {
    for (const { name, span } of items) lose(kind, span, `the ${kind} ${name}`);
  }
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
    arcs: net.transitions.flatMap((transition) => plainArcs(transition, lose)),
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
  const counts = initial.map(({ value }) =>
    value.kind === "literal" && typeof value.value === "bigint" ? value.value : 1n,
  );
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

/** Arcs of one kind on one place become one. */
function plainArcs(transition: Transition, lose: Lose): Skeleton["arcs"] {
  const merged = new Map<string, Skeleton["arcs"][number]>();
  for (const arc of arcsOf(transition)) {
    const [place, { kind, span }] = [arc.place.name, arc];
    const fixed = fixedWeight(arc);
    if (fixed === undefined)
      lose("weight", span, `the weight ${brief(arc.weight)} of an arc on ${place}`, "It becomes 1.");
    const add = (as: ArcKind, weight: bigint) => {
      const earlier = merged.get(`${as} ${place}`)?.weight;
      const joined =
        earlier === undefined
          ? weight
          : as === "read"
            ? earlier > weight
              ? earlier
              : weight
            : as === "inhibit"
              ? earlier < weight
                ? earlier
                : weight
              : earlier + weight;
      merged.set(`${as} ${place}`, { kind: as, place, transition: transition.name, weight: joined, span });
    };
    if (kind === "set") {
      merged.delete(`output ${place}`);
      add("set", 0n);
    }
    if (kind === "inhibit" && fixed === 0n)
      lose("weight", span, `an inhibitor arc of weight 0, which always blocks`, "It becomes 1.");
    const weight = fixed === undefined || (kind === "inhibit" && fixed === 0n) ? 1n : fixed;
    if (weight > 0n) add(kind === "set" ? "output" : kind, weight);
  }
  return [...merged.values()];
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
