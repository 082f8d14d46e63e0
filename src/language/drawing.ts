// How a net is drawn, as plain data. Lines that name something that is gone are left out.
import { type Json, objectIn, textIn } from "../net/json";
import type { Colour, Mark } from "../net/look";
import { type ArcKind, leavesPlace } from "../net/net";
import type { Point } from "../net/point";
import { noteId, spotId } from "./drawn-ids";
import { presentNames } from "./layout";
import { type Fact, withNames } from "./syntax/drawing";
import { nodesOf, ofKind, type SourceFile, textOf } from "./syntax/tree";

export interface Look {
  label?: string;
  caption?: Point;
  colour?: Colour;
  mark?: Mark;
}

export interface Group {
  title: string;
  /** Those that are in no group inside it. */
  nodes: string[];
  /** The title of the group around it. */
  within?: string;
  isFolded: boolean;
}

export interface Drawing {
  /** By the name of the node. */
  looks: Map<string, Look>;
  /** By `bendKey`. */
  bends: Map<string, Point[]>;
  notes: (Fact & { kind: "note" })[];
  /** A group comes after the one around it. None is empty. */
  groups: Group[];
  spots: (Fact & { kind: "again" })[];
}

export const bendKey = ({ source, target, ordinal }: { source: string; target: string; ordinal: number }) =>
  `${source} ${target} ${ordinal}`;

/** The facts in the order of their lines, under the names that the nodes have now. */
export function factsOf(file: SourceFile): (Fact | undefined)[] {
  const present = file.drawing.length > 0 ? presentNames(file) : String;
  return file.drawing.map(({ fact }) => withNames(fact, present));
}

export function drawingOf(file: SourceFile): Drawing {
  const facts = factsOf(file).filter((fact) => fact !== undefined);
  const looks = looksInMeta(file);
  for (const fact of facts) if ("node" in fact) looks.set(fact.node, { ...looks.get(fact.node), ...lookIn(fact) });
  return {
    looks,
    bends: new Map(facts.flatMap((fact) => (fact.kind === "bend" ? [[bendKey(fact), fact.points]] : []))),
    notes: facts.filter((fact) => fact.kind === "note"),
    groups: groupsIn(facts),
    spots: facts.filter((fact) => fact.kind === "again"),
  };
}

function lookIn(fact: Extract<Fact, { node: string }>): Look {
  if (fact.kind === "label") return { label: fact.text.trim() || undefined };
  if (fact.kind === "caption") return { caption: fact.offset };
  return fact.kind === "colour" ? { colour: fact.colour } : { mark: fact.mark };
}

/** The first release put the labels and silent marks of an import there. */
export function looksInMeta(file: SourceFile): Map<string, Look> {
  const [syntax] = ofKind(file.schema?.body, "meta");
  const meta = objectIn(syntax && parsed(textOf(file, syntax.json)));
  const looks = new Map<string, Look>();
  for (const { kind, name } of syntax ? nodesOf(file) : []) {
    const { label, silent } = objectIn(objectIn(meta[`${kind}s`])[name.text]);
    if (textIn(label) || silent === true)
      looks.set(name.text, { label: textIn(label) || undefined, mark: silent === true ? "silent" : undefined });
  }
  return looks;
}

function parsed(json: string): Json | undefined {
  try {
    return JSON.parse(json) as Json;
  } catch {
    return undefined;
  }
}

/** A node or a group is in the first group that lists it. Lines with one title are one group. */
function groupsIn(facts: Fact[]): Group[] {
  const lines = facts.filter((fact) => fact.kind === "group");
  const folded = new Set(facts.flatMap((fact) => (fact.kind === "fold" ? fact.title : [])));
  const groups = new Map(
    lines.map(({ title }): [string, Group] => [title, { title, nodes: [], isFolded: folded.has(title) }]),
  );
  const around = (group: Group | undefined): Group[] => {
    const chain = [];
    for (let next = group; next; next = next.within === undefined ? undefined : groups.get(next.within))
      chain.push(next);
    return chain;
  };
  const taken = new Set<string>();
  for (const { title, nodes, groups: titles } of lines) {
    const group = groups.get(title);
    for (const node of nodes) if (!taken.has(node) && taken.add(node)) group?.nodes.push(node);
    for (const inner of titles.flatMap((one) => groups.get(one) ?? []))
      if (inner.within === undefined && !around(group).includes(inner)) inner.within = title;
  }
  const filled = new Set([...groups.values()].filter(({ nodes }) => nodes.length > 0).flatMap(around));
  const depths = new Map([...filled].map((group) => [group, around(group).length]));
  return [...groups.values()]
    .filter((group) => filled.has(group))
    .sort((a, b) => (depths.get(a) ?? 0) - (depths.get(b) ?? 0));
}

/** The nodes of a group, with those of the groups inside it. */
export function membersOf(title: string, groups: Group[]): string[] {
  const titles = new Set([title]);
  for (const group of groups) if (group.within !== undefined && titles.has(group.within)) titles.add(group.title);
  return groups.flatMap((group) => (titles.has(group.title) ? group.nodes : []));
}

/** The id of each note and of each further spot of a place, among some facts in the order of their lines. */
export function idsOf(facts: (Fact | undefined)[]): (string | undefined)[] {
  const counts = new Map<string, number>();
  const next = (key: string) => (counts.set(key, (counts.get(key) ?? 0) + 1).get(key) ?? 0) - 1;
  return facts.map((fact) =>
    fact?.kind === "note"
      ? noteId(next(""))
      : fact?.kind === "again"
        ? spotId(fact.place, next(fact.place))
        : undefined,
  );
}

/** The ends of each arc, and which of those between them it is. */
export function courseKeys(arcs: { kind: ArcKind; place: string; transition: string }[]) {
  const counts = new Map<string, number>();
  return arcs.map(({ kind, place, transition }) => {
    const [source, target] = leavesPlace(kind) ? [place, transition] : [transition, place];
    const ordinal = (counts.get(`${source} ${target}`) ?? 0) + 1;
    counts.set(`${source} ${target}`, ordinal);
    return { source, target, ordinal };
  });
}
