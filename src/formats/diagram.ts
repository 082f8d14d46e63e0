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
import type { ArcOutline, Outline, PlaceOutline, TransitionOutline } from "../language/outline";
import { isError, touches, type Diagnostic, type Span } from "../net/diagnostic";
import { groupBy } from "../net/groups";
import type { Point } from "../net/point";
import { isRestricted, placesRead, ruleLines } from "./rules";

export function diagramOf(outline: Outline, diagnostics: Diagnostic[] = [], detail: Detail = "rules"): Diagram {
  const { drawing } = outline;
  const problemIn = problemFinder(diagnostics);
  const groupOf = new Map(drawing.groups.flatMap(({ title, nodes }) => nodes.map((name) => [name, groupId(title)])));
  const saysAnyone = outline.nodes.some((node) => node.kind === "transition" && isRestricted(node));
  const nodes = outline.nodes.map((node) => {
    const [name, look] = [node.name.text, drawing.looks.get(node.name.text) ?? {}];
    const drawn =
      node.kind === "place" ? placeNode(node, look, detail) : transitionNode(node, look, detail, saysAnyone);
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
  return {
    nodes: [...nodes, ...spots, ...drawing.notes.map(({ text }, index) => noteNode(noteId(index), text))],
    arcs: [...(detail === "flow" ? [] : tiesOf(outline, spotFor)), ...arcs],
    groups: drawing.groups.map(({ title, within, isFolded }) => ({
      name: groupId(title),
      title: clipped(title, 60),
      group: within === undefined ? undefined : groupId(within),
      isFolded,
    })),
  };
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

function tiesOf(outline: Outline, spotFor: SpotFor): DiagramArc[] {
  const [readBy, arcsOf] = [placesRead(outline), groupBy(outline.arcs, ({ transition }) => transition)];
  return outline.nodes.flatMap((node) => {
    if (node.kind === "place") return [];
    const [target, arcs] = [node.name.text, arcsOf.get(node.name.text) ?? []];
    return [...readBy(node, arcs)]
      .filter((place) => !arcs.some((arc) => arc.place === place))
      .map((place): DiagramArc => ({
        id: `${target}~${place}`,
        source: spotFor(place, target),
        target,
        ends: [place, target],
        kind: "tie",
        label: "",
      }));
  });
}

const titleOf = (name: string, { label }: Look) => (label ? labelLines(label) : [clipped(name)]);

/** In full detail, a label does not hide the name that the contract uses. */
const nameUnder = (name: string, { label }: Look, detail: Detail) => (label && detail === "all" ? [clipped(name)] : []);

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
  return {
    kind: "place",
    name: name.text,
    title: titleOf(name.text, look),
    details: [...nameUnder(name.text, look, detail), ...(kind ? [clipped(kind)] : [])],
    isMap,
    isOutside: isMoney,
    content: isMoney ? (cellType === "ether" ? "Ξ" : "¤") : value,
  };
}

function transitionNode(transition: TransitionOutline, look: Look, detail: Detail, saysAnyone: boolean): DiagramNode {
  const [name, isSilent] = [transition.name.text, look.mark === "silent" && detail !== "all"];
  return {
    kind: "transition",
    name,
    title: isSilent ? [] : titleOf(name, look),
    details: [
      ...(isSilent ? ["τ"] : nameUnder(name, look, detail)),
      ...ruleLines(transition, detail, saysAnyone && !isSilent),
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
