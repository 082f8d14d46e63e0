// What every importer makes, and the one printer that turns it into `.btw` text.
import { OWNER_ONLY } from "../language/check/access";
import { unambiguous } from "../language/edit/arcs";
import { Lines } from "../language/lines";
import { drawingLineIn, type Fact, factLine } from "../language/syntax/drawing";
import { ARC_WORDS } from "../language/syntax/statements";
import type { Span } from "../net/diagnostic";
import { type JsonObject, orNothing, printJson } from "../net/json";
import { type ArcKind, leavesPlace } from "../net/net";
import type { Point } from "../net/point";
import { quote, showDecimal } from "../net/show";

export interface Sketched {
  name: string;
  description?: string;
  /** Where it is in the original file. */
  origin: Span;
}

export interface SketchedNode extends Sketched {
  position?: Point;
  /** What the original said that the net does not. Each stays in the text as a comment. */
  notes: string[];
}

export interface SketchedPlace extends SketchedNode {
  type: string;
  capacity?: bigint;
  observable: boolean;
  /** As it is written in `initial_state`. */
  initial?: string;
}

export interface SketchedLine {
  text: string;
  origin: Span;
}

export interface SketchedTransition extends SketchedNode {
  /** With none, anyone may fire, whatever its name. */
  requires?: string;
  parameters: string[];
  statements: SketchedLine[];
}

export interface Sketch extends Sketched {
  version?: string;
  notes: string[];
  roles: (Sketched & { inherits: string[] })[];
  places: SketchedPlace[];
  constraints: (Sketched & { condition: string })[];
  events: SketchedLine[];
  transitions: SketchedTransition[];
  meta: JsonObject;
  drawing: Fact[];
}

export const emptySketch = (name: string): Sketch => ({
  name,
  origin: { start: 0, end: 0 },
  notes: [],
  roles: [],
  places: [],
  constraints: [],
  events: [],
  transitions: [],
  meta: {},
  drawing: [],
});

export interface Written {
  text: string;
  /** The part of the original that a part of the text comes from. */
  originOf(span: Span): Span;
}

const oneLine = (text: string) => text.replace(/\s+/g, " ").trim();

/** A description as it is once it has been through comment lines. */
export const asDescription = (text: string) =>
  text
    .trim()
    .split(/\r\n?|\n/)
    .map((line) => (readsAsDrawing(line) ? line.replace(/^\s*@/, "") : line).trimEnd())
    .join("\n");

const readsAsDrawing = (line: string) =>
  /^\s*@layout/.test(line) || drawingLineIn({ text: `# ${line}`, start: 0 }).length > 0;

export const stringText = (text: string) => quote(text.replace(/\r\n?/g, "\n"));

const described = ({ description = "", origin }: Sketched, indent: string): SketchedLine[] =>
  description.trim() === ""
    ? []
    : asDescription(description)
        .split("\n")
        .map((line) => ({ text: `${indent}# ${line}`.trimEnd(), origin }));

const noteText = (note: string) => `# Not imported: ${oneLine(note)}`;

export function writeSketch(sketch: Sketch): Written {
  const line = (text: string, { origin }: { origin: Span } = sketch): SketchedLine => ({ text, origin });
  const marked = sketch.places.filter(({ initial }) => initial !== undefined);
  const declarations = [
    sketch.version === undefined ? [] : [line(`  version ${stringText(sketch.version)}`)],
    sketch.notes.map((note) => line(`  ${noteText(note)}`)),
    sketch.roles.flatMap((role) => [
      ...described(role, "  "),
      line(`  role ${role.name}${role.inherits.length > 0 ? ` inherits ${role.inherits.join(", ")}` : ""}`, role),
    ]),
    sketch.places.flatMap((place) => [...described(place, "  "), line(placeLine(place), place)]),
    marked.length === 0
      ? []
      : [
          line("  initial_state {"),
          ...marked.map((place) => line(`    ${place.name}: ${place.initial}`, place)),
          line("  }"),
        ],
    sketch.constraints.flatMap((constraint) => [
      ...described(constraint, "  "),
      line(`  constraint ${constraint.name}: ${constraint.condition}`, constraint),
    ]),
    sketch.events.map((event) => line(`  ${event.text}`, event)),
    ...sketch.transitions.map(transitionLines),
    orNothing(sketch.meta)
      ? `  meta ${printJson(sketch.meta, 100, "  ", 5)}`.split("\n").map((text) => line(text))
      : [],
  ].filter((paragraph) => paragraph.length > 0);
  const layout = [
    ...[...sketch.places, ...sketch.transitions].flatMap((node) =>
      node.position ? line(positionLine(node.name, node.position), node) : [],
    ),
    ...sketch.drawing.map((fact) => line(factLine(fact))),
  ];
  const lines = [
    ...described(sketch, ""),
    line(`schema ${sketch.name} {`),
    ...declarations.flatMap((paragraph, index) => (index > 0 ? [line(""), ...paragraph] : paragraph)),
    line("}"),
    ...(layout.length > 0 ? [line(""), ...layout] : []),
  ];
  const text = `${lines.map((each) => each.text).join("\n")}\n`;
  let index: Lines | undefined;
  return {
    text,
    originOf: ({ start }) => lines[(index ??= new Lines(text)).locate(start).line - 1]?.origin ?? sketch.origin,
  };
}

function placeLine({ name, type, capacity, observable, notes }: SketchedPlace): string {
  const modifiers = (capacity === undefined ? "" : ` capacity ${capacity}`) + (observable ? " observable" : "");
  return `  register ${name} ${type}${modifiers}${notes.length > 0 ? `  ${noteText(notes.join("; "))}` : ""}`;
}

function transitionLines(transition: SketchedTransition): SketchedLine[] {
  const { name, origin, parameters, notes, statements } = transition;
  const requires = transition.requires ?? (OWNER_ONLY.includes(name) || name.startsWith("mint") ? "anyone" : undefined);
  const body = [
    ...[...parameters.map((parameter) => `var ${parameter}`), ...notes.map(noteText)].map((text) => ({ text, origin })),
    ...statements,
  ];
  return [
    ...described(transition, "  "),
    { text: `  fn(${name})${requires ? ` requires ${requires}` : ""} {`, origin },
    ...body.map((statement) => ({ ...statement, text: `    ${statement.text}` })),
    { text: "  }", origin },
  ];
}

const FARTHEST = 999_999_999;

/** Keeps fractions, so that a position goes back as it came. */
function positionLine(name: string, { x, y }: Point): string {
  const coordinate = (value: number) => showDecimal(Math.max(-FARTHEST, Math.min(FARTHEST, value)));
  return `# @layout ${name} ${coordinate(x)} ${coordinate(y)}`;
}

export function arcLine(kind: ArcKind, cell: string, weight: string, transition: string): string {
  const label = ARC_WORDS.includes(kind) ? `${kind} ${weight}` : unambiguous(weight);
  return leavesPlace(kind) ? `${cell} -|${label}|> ${transition}` : `${transition} -|${label}|> ${cell}`;
}
