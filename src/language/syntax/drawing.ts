// The comment lines after the schema that say how a net is drawn, one fact a line. Their spelling is a stored format.
import type { Span } from "../../net/diagnostic";
import { type Colour, COLOURS, type Mark, MARKS } from "../../net/look";
import type { Point } from "../../net/point";
import { NAME } from "./lex";

export type Fact =
  /** An empty text hides a label that `meta` has. */
  | { kind: "label"; node: string; text: string }
  /** Where the middle of a node's words is, from its centre. */
  | { kind: "caption"; node: string; offset: Point }
  | { kind: "colour"; node: string; colour: Colour }
  | { kind: "mark"; node: string; mark: Mark }
  /** For the `ordinal`th arc, from 1, that runs from the one node to the other. */
  | { kind: "bend"; source: string; target: string; ordinal: number; points: Point[] }
  | { kind: "note"; at: Point; text: string }
  /** `groups` are the titles of those inside it. */
  | { kind: "group"; title: string; nodes: string[]; groups: string[] }
  | { kind: "fold"; title: string }
  /** The place is drawn once more, for its arcs with these transitions. */
  | { kind: "again"; place: string; at: Point; transitions: string[] };

export interface DrawingLine {
  fact: Fact;
  /** Each name of a node in it. */
  names: { text: string; span: Span }[];
  span: Span;
}

const FARTHEST = 999_999_999;

/** Keeps hundredths, so that an imported position goes back as it came. */
const coordinate = (value: number) => Math.round(100 * Math.max(-FARTHEST, Math.min(FARTHEST, value))) / 100;

const pair = ({ x, y }: Point) => `${coordinate(x)} ${coordinate(y)}`;

/** As JSON has it, and with no character that an editor would take for the end of a line. */
const quoted = (text: string) => JSON.stringify(text).replace(/[\u0085\u2028\u2029]/g, "\\n");

export const factLine = (fact: Fact) => [`# @${fact.kind}`, ...wordsOf(fact)].join(" ");

function wordsOf(fact: Fact): string[] {
  switch (fact.kind) {
    case "label":
      return [fact.node, quoted(fact.text)];
    case "caption":
      return [fact.node, pair(fact.offset)];
    case "colour":
      return [fact.node, fact.colour];
    case "mark":
      return [fact.node, fact.mark];
    case "bend":
      return [fact.source, fact.target, ...(fact.ordinal > 1 ? [`${fact.ordinal}:`] : []), ...fact.points.map(pair)];
    case "note":
      return [pair(fact.at), quoted(fact.text)];
    case "group":
      return [quoted(fact.title), ...fact.nodes, ...fact.groups.map(quoted)];
    case "fold":
      return [quoted(fact.title)];
    case "again":
      return [fact.place, pair(fact.at), ...fact.transitions];
  }
}

const LEAD = /^(?:#|\/\/)\s*@(label|caption|colour|mark|bend|note|group|fold|again)(?=\s)/;
const WORD = new RegExp(
  String.raw`\s+(?:(${NAME.source})|("(?:[^"\\]|\\.)*")|(\d{1,6}):|(-?\d{1,9}(?:\.\d+)?))(?=\s|$)`,
  "uy",
);

/** The words of a line by their kind, and their order as a letter each: name, text, ordinal or coordinate. */
interface Words {
  order: string;
  names: DrawingLine["names"];
  texts: string[];
  ordinal: number;
  points: Point[];
}

/** A line that is not well formed is a comment like any other. */
export function drawingLineIn({ text, start }: { text: string; start: number }): DrawingLine[] {
  const [lead, kind] = LEAD.exec(text) ?? [];
  const words = lead === undefined ? undefined : wordsIn(text.trimEnd(), lead.length, start);
  const fact = words && factOf(kind, words);
  if (!words || !fact) return [];
  const names = fact.kind === "colour" || fact.kind === "mark" ? words.names.slice(0, 1) : words.names;
  return [{ fact, names, span: { start, end: start + text.length } }];
}

function wordsIn(text: string, from: number, offset: number): Words | undefined {
  const words: Words = { order: "", names: [], texts: [], ordinal: 1, points: [] };
  const numbers: number[] = [];
  for (WORD.lastIndex = from; WORD.lastIndex < text.length;) {
    const [whole, name, literal, ordinal, number] = WORD.exec(text) ?? [];
    const [end, unquoted] = [offset + WORD.lastIndex, literal === undefined ? "" : textOfLiteral(literal)];
    if (whole === undefined || unquoted === undefined) return undefined;
    if (name) words.names.push({ text: name, span: { start: end - name.length, end } });
    if (literal) words.texts.push(unquoted);
    if (ordinal) words.ordinal = Number(ordinal);
    if (number && numbers.push(Number(number)) % 2 === 0)
      words.points.push({ x: numbers.at(-2) ?? 0, y: Number(number) });
    words.order += name ? "n" : literal ? "t" : ordinal ? "o" : "c";
  }
  return words;
}

function textOfLiteral(literal: string): string | undefined {
  try {
    return JSON.parse(literal) as string;
  } catch {
    return undefined;
  }
}

function factOf(kind: string | undefined, { order, names, texts, ordinal, points }: Words): Fact | undefined {
  const [[node = "", second = "", ...others], [text = "", ...groups], [at = { x: 0, y: 0 }]] = [
    names.map((name) => name.text),
    texts,
    points,
  ];
  const [colour, mark] = [COLOURS.find((one) => one === second), MARKS.find((one) => one === second)];
  if (kind === "label" && order === "nt") return { kind, node, text };
  if (kind === "caption" && order === "ncc") return { kind, node, offset: at };
  if (kind === "colour" && order === "nn" && colour) return { kind, node, colour };
  if (kind === "mark" && order === "nn" && mark) return { kind, node, mark };
  if (kind === "bend" && /^nno?(cc)+$/.test(order)) return { kind, source: node, target: second, ordinal, points };
  if (kind === "note" && order === "cct") return { kind, at, text };
  if (kind === "group" && /^t[nt]+$/.test(order))
    return { kind, title: text, nodes: names.map((name) => name.text), groups };
  if (kind === "fold" && order === "t") return { kind, title: text };
  if (kind === "again" && /^nccn*$/.test(order))
    return { kind, place: node, at, transitions: second ? [second, ...others] : [] };
  return undefined;
}

/** The same fact about nodes with other names. A name that `change` has nothing for is dropped, with all that needs it. */
export function withNames(fact: Fact, change: (name: string) => string | undefined): Fact | undefined {
  const all = (names: string[]) => names.flatMap((name) => change(name) ?? []);
  if ("node" in fact) return all([fact.node]).map((node) => ({ ...fact, node }))[0];
  if (fact.kind === "group") return { ...fact, nodes: all(fact.nodes) };
  if (fact.kind === "again")
    return all([fact.place]).map((place) => ({ ...fact, place, transitions: all(fact.transitions) }))[0];
  if (fact.kind !== "bend") return fact;
  const [source, target] = [change(fact.source), change(fact.target)];
  return source && target ? { ...fact, source, target } : undefined;
}
