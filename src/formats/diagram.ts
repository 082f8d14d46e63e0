// Decides what the picture says of each node and arc.
import {
  type Detail,
  type Diagram,
  type DiagramArc,
  type DiagramNode,
  type Positions,
  type Severity,
  wordsSize,
} from "../drawing/diagram";
import { NOTE_PADDING } from "../drawing/shapes";
import { clipped, FONT, labelLines, textWidth, wrapped } from "../drawing/text";
import { arcId } from "../language/arc-id";
import { bendKey, courseKeys, type Drawing, idsOf, type Look } from "../language/drawing";
import { groupId, noteId } from "../language/drawn-ids";
import { lineagesAmong } from "../language/lineage";
import type { ArcOutline, Outline, PlaceOutline, TransitionOutline } from "../language/outline";
import { isError, touches, type Diagnostic, type Span } from "../net/diagnostic";
import { groupBy } from "../net/groups";
import type { Point } from "../net/point";
import { isRestricted, readsIn, ruleLines, type Surroundings } from "./rules";

export function diagramOf(outline: Outline, diagnostics: Diagnostic[] = [], detail: Detail = "rules"): Diagram {
  const { drawing } = outline;
  const problemIn = problemFinder(diagnostics);
  const groupOf = new Map(drawing.groups.flatMap(({ title, nodes }) => nodes.map((name) => [name, groupId(title)])));
  const studies = studiesOf(outline);
  const nodes = outline.nodes.map((node) => {
    const [name, look] = [node.name.text, drawing.looks.get(node.name.text) ?? {}];
    const drawn =
      node.kind === "place" ? placeNode(node, look, detail) : transitionNode(node, look, detail, studies.get(node));
    const problem = problemIn(node.span, ...(node.kind === "place" ? node.initial.map(({ span }) => span) : []));
    return Object.assign(drawn, { captionAt: look.caption, colour: look.colour, problem, group: groupOf.get(name) });
  });
  const { spots, spotFor } = spotsOf(drawing, nodes, groupOf);
  const keys = courseKeys(outline.arcs);
  const arcs = outline.arcs.map((arc, index): DiagramArc => {
    const key = keys[index] ?? { source: "", target: "", ordinal: 0 };
    const drawnAt = (name: string) => (name === arc.place ? spotFor(name, arc.transition) : name);
    return {
      id: arcId(arc),
      source: drawnAt(key.source),
      target: drawnAt(key.target),
      ends: [key.source, key.target],
      kind: arc.kind,
      label: labelOf(arc, detail),
      bends: drawing.bends.size > 0 ? drawing.bends.get(bendKey(key)) : undefined,
      problem: problemIn(arc.span),
    };
  });
  const ties = [...studies].flatMap(([transition, study]) => [
    ...(detail === "flow" ? [] : tiesOf(transition, study.places, study.arcs, spotFor)),
    ...extensionOf(study.lineage),
  ]);
  return {
    nodes: [...nodes, ...spots, ...drawing.notes.map(({ text }, index) => noteNode(noteId(index), text))],
    arcs: [...ties, ...arcs],
    groups: drawing.groups.map(({ title, within, isFolded }) => ({
      name: groupId(title),
      title: clipped(title, 60),
      group: within === undefined ? undefined : groupId(within),
      isFolded,
    })),
  };
}

type Study = Surroundings & { places: string[]; arcs: ArcOutline[] };

/** What the rest of the net says about each transition. */
function studiesOf(outline: Outline): Map<TransitionOutline, Study> {
  const transitions = outline.nodes.filter((node) => node.kind === "transition");
  const [readBy, lineageOf] = [readsIn(outline), lineagesAmong(transitions)];
  const arcsOf = groupBy(outline.arcs, ({ transition }) => transition);
  const saysAnyone = transitions.some(isRestricted);
  return new Map(
    transitions.map((transition) => {
      const arcs = arcsOf.get(transition.name.text) ?? [];
      return [transition, { lineage: lineageOf(transition), saysAnyone, arcs, ...readBy(transition, arcs) }];
    }),
  );
}

function problemFinder(diagnostics: Diagnostic[]): (...spans: Span[]) => Severity | undefined {
  const startsOf = (some: Diagnostic[]) => some.map(({ span }) => span.start).sort((a, b) => a - b);
  const [errors, all] = [startsOf(diagnostics.filter(isError)), startsOf(diagnostics)];
  return (...spans) =>
    spans.some((span) => hasOneIn(errors, span))
      ? "error"
      : spans.some((span) => hasOneIn(all, span))
        ? "warning"
        : undefined;
}

/** By bisection, since deleting one place can give every node a problem. */
function hasOneIn(offsets: number[], span: Span): boolean {
  let [low, high] = [0, offsets.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((offsets[middle] ?? 0) < span.start) low = middle + 1;
    else high = middle;
  }
  return touches(span, offsets[low] ?? -1);
}

export function writtenPositions({ nodes, drawing }: Outline): Positions {
  const positions = new Map<string, Point>(
    nodes.flatMap(({ name, position }) => (position ? [[name.text, position]] : [])),
  );
  const others = [...drawing.notes, ...drawing.spots];
  idsOf(others).forEach((id = "", index) => others[index] && positions.set(id, others[index].at));
  return positions;
}

type SpotFor = (place: string, transition: string) => string;

/** A spot is in the group of its transitions, if they are all in one. */
function spotsOf(
  { spots }: Drawing,
  nodes: DiagramNode[],
  groupOf: Map<string, string>,
): { spots: DiagramNode[]; spotFor: SpotFor } {
  const [ids, byUse] = [idsOf(spots), new Map<string, string>()];
  const drawn = spots.flatMap(({ place, transitions }, index) => {
    const [original, name = ""] = [nodes.find((node) => node.name === place && node.kind === "place"), ids[index]];
    if (!original) return [];
    original.isRepeated = true;
    for (const transition of transitions) byUse.set(`${place} ${transition}`, name);
    const [group, ...others] = new Set(transitions.map((transition) => groupOf.get(transition)));
    return { ...original, name, of: place, captionAt: undefined, group: others.length === 0 ? group : undefined };
  });
  return {
    spots: drawn,
    spotFor: (place, transition) => (byUse.size > 0 && byUse.get(`${place} ${transition}`)) || place,
  };
}

function tiesOf({ name }: TransitionOutline, places: string[], arcs: ArcOutline[], spotFor: SpotFor): DiagramArc[] {
  const target = name.text;
  return places
    .filter((place) => !arcs.some((arc) => arc.place === place))
    .map((place) => ({
      id: `${target}~${place}`,
      source: spotFor(place, target),
      target,
      ends: [place, target],
      kind: "tie",
      label: "",
    }));
}

/** The arcs that a transition has from its base are drawn there alone, and one line leads to them. */
function extensionOf(lineage: TransitionOutline[]): DiagramArc[] {
  const [source, target] = [lineage.at(-1)?.name.text, lineage.at(-2)?.name.text];
  if (!source || !target) return [];
  return [
    { id: `${source}~${target}`, source, target, ends: [source, target], kind: "tie", isExtension: true, label: "" },
  ];
}

const titleOf = (name: string, { label }: Look) => (label ? labelLines(label) : [clipped(name)]);

/** In full detail, a label does not hide the name that the contract uses. */
const nameUnder = (name: string, { label }: Look, detail: Detail) => (label && detail === "all" ? [clipped(name)] : []);

const MONEY_SIGNS: Record<string, string> = { ether: "Ξ", erc20: "¤", erc721: "№" };

function placeNode(place: PlaceOutline, look: Look, detail: Detail): DiagramNode {
  const { name, keyTypes, cellType, tokens, initial, capacity, isMoney } = place;
  const isMap = keyTypes.length > 0;
  const isUsual = ["uint256", "amount"].includes(cellType);
  const type = isMap
    ? isUsual && detail !== "all"
      ? `by ${keyTypes.join(", ")}`
      : `${cellType} by ${keyTypes.join(", ")}`
    : isUsual
      ? ""
      : cellType;
  const kind = `${detail === "flow" ? "" : type}${capacity ? ` ≤ ${capacity.text}` : ""}`.trim();
  const cells = initial.length > 0 ? `{${initial.length}}` : undefined;
  const value = tokens ?? (isMap ? cells : initial[0]?.value.replace(/^["']|["']$/g, ""));
  // The circle has room for a word, but not for a sum.
  const isComputed = typeof value === "string" && !isMap && /^[^"']*[ (]/.test(initial[0]?.value ?? "");
  const start = isComputed && detail !== "flow" ? [clipped(`starts as ${value}`)] : [];
  return {
    kind: "place",
    name: name.text,
    title: titleOf(name.text, look),
    details: [...nameUnder(name.text, look, detail), ...(kind ? [clipped(kind)] : []), ...start],
    isMap,
    isOutside: isMoney,
    content: isMoney ? MONEY_SIGNS[cellType] : isComputed ? "…" : value,
  };
}

function transitionNode(transition: TransitionOutline, look: Look, detail: Detail, study?: Study): DiagramNode {
  const [name, isSilent] = [transition.name.text, look.mark === "silent" && detail !== "all"];
  return {
    kind: "transition",
    name,
    title: isSilent ? [] : titleOf(name, look),
    details: [
      ...(isSilent ? ["τ"] : nameUnder(name, look, detail)),
      ...(study ? ruleLines(transition, detail, { ...study, saysAnyone: study.saysAnyone && !isSilent }) : []),
    ],
    mark: look.mark,
  };
}

const NOTE = { width: 182, mostLines: 40 };

function noteNode(name: string, text: string): DiagramNode {
  const words = {
    title: [],
    details: wrapped(text, NOTE.width, NOTE.mostLines, (line) => textWidth(line, FONT.small)),
  };
  const { width, height } = wordsSize(words);
  return {
    kind: "note",
    name,
    ...words,
    size: { width: width + 2 * NOTE_PADDING + 2, height: height + 2 * NOTE_PADDING },
  };
}

function labelOf({ kind, keys, field, weight }: ArcOutline, detail: Detail): string {
  if (detail === "flow")
    return /^\d/.test(weight.text) && weight.text !== "1" && kind !== "set" ? clipped(weight.text, 12) : "";
  const cell = keys.map(({ text }) => `[${text}]`).join("") + (field ? `.${field}` : "");
  const label = kind === "set" ? `${cell} = ${weight.text}` : weight.text === "1" ? cell : `${cell} ${weight.text}`;
  return clipped(label.trim(), detail === "all" ? 90 : undefined);
}
