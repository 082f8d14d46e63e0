// What the canvas and the inspector show: plain data, read from the syntax tree so that it survives errors.
import type { Span } from "../net/diagnostic";
import type { ArcKind } from "../net/net";
import type { Point } from "../net/point";
import { OWNER_ONLY } from "./check/access";
import type { Checked } from "./check/check";
import { type Drawing, drawingOf } from "./drawing";
import { layoutLines } from "./layout";
import { MONEY_TYPES } from "./syntax/cursor";
import {
  endsOf,
  initialEntries,
  kindOf,
  ofKind,
  statementsOf,
  textOf,
  type Description,
  type EventSyntax,
  type InitialEntry,
  type Name,
  type PlaceSyntax,
  type SchemaSyntax,
  type SettingName,
  type SourceFile,
  type StructSyntax,
  type TransitionSyntax,
} from "./syntax/tree";

/** A piece of the text, as written. */
export type Excerpt = Name;

interface Item {
  name: Excerpt;
  description: string;
  span: Span;
}

export interface PlaceOutline extends Item {
  kind: "place";
  type?: Excerpt;
  keyTypes: string[];
  cellType: string;
  observable: boolean;
  capacity?: Excerpt;
  isMoney: boolean;
  initial: { keys: string[]; value: string; span: Span }[];
  /** The initial count of a scalar place that holds tokens. */
  tokens?: bigint;
  position?: Point;
}

export interface InLoop {
  /** Which of its fn's loops it stands in, if any. */
  loop?: number;
}

export interface TransitionOutline extends Item {
  kind: "transition";
  /** The parts after `requires`, each a list of alternatives. */
  requires?: { parts: string[][]; span: Span };
  ownerOnlyByName: boolean;
  parameters: (Item & { type: string })[];
  guards: (Excerpt & InLoop)[];
  lets: (Item & InLoop & { value: string })[];
  emissions: (InLoop & { event: string; fields: { name: string; value: Excerpt }[]; span: Span })[];
  /** `text` is what follows `for`. */
  loops: (Excerpt & { items: string[] })[];
  result?: Excerpt;
  position?: Point;
}

/** The `index`th arc written in a fn. */
export interface ArcAddress {
  transition: string;
  index: number;
}

export interface ArcOutline extends ArcAddress, InLoop {
  kind: ArcKind;
  field?: string;
  place: string;
  keys: Excerpt[];
  weight: Excerpt;
  span: Span;
}

export interface EventOutline extends Item {
  fields: { name: Excerpt; type: string; indexed: boolean; span: Span }[];
}

export interface ViewOutline extends Item {
  parameters: string;
  type: string;
  value: string;
}

export interface ConstraintOutline extends Item {
  condition: string;
}

export interface RoleOutline extends Item {
  inherits: string[];
}

export type NodeOutline = PlaceOutline | TransitionOutline;

export interface Outline extends Item {
  settings: Partial<Record<SettingName, Excerpt>>;
  nodes: NodeOutline[];
  arcs: ArcOutline[];
  events: EventOutline[];
  structs: EventOutline[];
  views: ViewOutline[];
  constraints: ConstraintOutline[];
  roles: RoleOutline[];
  drawing: Drawing;
}

const outlines = new WeakMap<SourceFile, Outline>();

/** It needs no check, so the graph can be drawn first. Each tree is outlined once. */
export function writtenOutline(file: SourceFile): Outline | undefined {
  if (file.schema && !outlines.has(file)) outlines.set(file, schemaOutline(file.schema, file));
  return outlines.get(file);
}

/** With the roles that are only named, which takes a check to tell from accounts. */
export function outlineOf({ file, references }: Checked): Outline | undefined {
  const outline = writtenOutline(file);
  if (!outline) return undefined;
  const roles = new Map(outline.roles.map((role) => [role.name.text, role]));
  for (const { identity, span } of references) {
    if (identity.kind !== "role" || roles.has(identity.name)) continue;
    roles.set(identity.name, { ...item({ name: { text: identity.name, span }, span }), inherits: [] });
  }
  return { ...outline, roles: [...roles.values()] };
}

function schemaOutline(schema: SchemaSyntax, file: SourceFile): Outline {
  const { body } = schema;
  const seen = new Set<string>();
  const isFirst = ({ name }: { name: Name }) => !seen.has(name.text) && seen.add(name.text).has(name.text);
  const declarations = body.items.filter((item) => item.kind === "place" || item.kind === "transition").filter(isFirst);
  const places = new Set(declarations.flatMap((node) => (node.kind === "place" ? node.name.text : [])));
  const [layout, initial] = [layoutLines(file), initialEntries(file)];

  const nodes = declarations.map((node): NodeOutline => {
    const line = layout.get(node.name.text);
    const outline =
      node.kind === "place"
        ? placeOutline(node, initial.get(node.name.text) ?? [], file)
        : transitionOutline(node, file);
    return Object.assign(outline, { position: line && { x: line.x, y: line.y } });
  });
  return {
    ...item(schema),
    settings: Object.fromEntries(ofKind(body, "setting").map(({ setting, value }) => [setting, value])),
    nodes,
    arcs: declarations
      .flatMap((node) => (node.kind === "transition" ? arcOutlines(node, file) : []))
      .filter((arc) => places.has(arc.place)),
    events: ofKind(body, "event").map((event) => recordOutline(event, file)),
    structs: ofKind(body, "struct").map((struct) => recordOutline(struct, file)),
    views: ofKind(body, "view").map((view) => ({
      ...item(view),
      parameters: textOf(file, view.parameterList),
      type: textOf(file, view.type.span),
      value: view.value ? textOf(file, view.value.span) : "",
    })),
    constraints: ofKind(body, "constraint").map((constraint) => ({
      ...item(constraint),
      condition: textOf(file, constraint.condition.span),
    })),
    roles: ofKind(body, "role").map((role) => ({ ...item(role), inherits: role.inherits.map(({ text }) => text) })),
    drawing: drawingOf(file),
  };
}

const item = ({ name, description, span }: { name: Name; description?: Description; span: Span }): Item => ({
  name,
  span,
  description: description?.text ?? "",
});

const excerpt = (file: SourceFile, { span }: { span: Span }): Excerpt => ({ text: textOf(file, span), span });

const recordOutline = (syntax: EventSyntax | StructSyntax, file: SourceFile): EventOutline => ({
  ...item(syntax),
  fields: syntax.body.items.map(({ name, type, indexed, span }) => ({
    name,
    span,
    type: textOf(file, type.span),
    indexed: !!indexed,
  })),
});

function inLoop({ body }: TransitionSyntax, { start }: Span): InLoop {
  const loop = ofKind(body, "loop").findIndex(({ span }) => span.start < start && start < span.end);
  return loop < 0 ? {} : { loop };
}

function placeOutline(syntax: PlaceSyntax, entries: InitialEntry[], file: SourceFile): PlaceOutline {
  const { type } = syntax;
  const holdsTokens = !type || (type.keys.length === 0 && /^(u?int\d*|amount)$/.test(type.cell.text));
  return {
    kind: "place",
    ...item(syntax),
    type: type && excerpt(file, type),
    keyTypes: type?.keys.map(({ text }) => text) ?? [],
    cellType: type?.cell.text ?? "",
    observable: !!syntax.observable,
    capacity: syntax.capacity && excerpt(file, syntax.capacity.value),
    isMoney: MONEY_TYPES.some((word) => word === type?.cell.text),
    initial: entries.flatMap((entry) => initialRows(entry, [], file)),
    tokens: holdsTokens ? tokensIn(entries[0]) : undefined,
  };
}

export function tokensIn(entry: InitialEntry | undefined): bigint {
  const value = entry?.value;
  if (value?.kind === "unary" && value.operands[0].kind === "number") return -value.operands[0].value;
  return value?.kind === "number" ? value.value : 0n;
}

function initialRows({ value, span }: InitialEntry, keys: string[], file: SourceFile): PlaceOutline["initial"] {
  if (value.kind !== "entries") return [{ keys, value: textOf(file, value.span), span }];
  return value.body.items.flatMap((inner) => initialRows(inner, [...keys, textOf(file, inner.key.span)], file));
}

function transitionOutline(syntax: TransitionSyntax, file: SourceFile): TransitionOutline {
  const { body, requires } = syntax;
  const [result] = ofKind(body, "return");
  return {
    kind: "transition",
    ...item(syntax),
    requires: requires && { parts: requires.parts.map((part) => part.map(({ text }) => text)), span: requires.span },
    ownerOnlyByName: OWNER_ONLY.includes(syntax.name.text),
    parameters: statementsOf(syntax, "parameter").map((parameter) => ({
      ...item(parameter),
      type: parameter.type ? textOf(file, parameter.type.span) : "",
    })),
    guards: statementsOf(syntax, "guard").map(({ condition, span }) => ({
      text: textOf(file, condition.span),
      span,
      ...inLoop(syntax, span),
    })),
    lets: statementsOf(syntax, "let").map((binding) => ({
      ...item(binding),
      ...inLoop(syntax, binding.span),
      value: binding.value ? textOf(file, binding.value.span) : "",
    })),
    loops: ofKind(body, "loop").map(({ header, items }) => ({
      text: textOf(file, header).replace(/^for\s*/, ""),
      span: header,
      items: items.map(({ text }) => text),
    })),
    result: result && { text: textOf(file, result.value.span), span: result.span },
    emissions: statementsOf(syntax, "emission").map(({ event, fields, span }) => ({
      ...inLoop(syntax, span),
      event: event.text,
      fields: fields.map(({ name, value }) => ({ name: name.text, value: excerpt(file, value) })),
      span,
    })),
  };
}

function arcOutlines(syntax: TransitionSyntax, file: SourceFile): ArcOutline[] {
  const { name } = syntax;
  return statementsOf(syntax, "arc").flatMap((arc, index) => {
    const ends = endsOf(arc, name.text);
    if (!ends) return [];
    const keys = ends.place.keys.map((key) => excerpt(file, key));
    return {
      transition: name.text,
      index,
      ...inLoop(syntax, arc.span),
      kind: kindOf(arc, ends.kind),
      field: ends.place.field?.text,
      place: ends.place.name.text,
      keys,
      weight: excerpt(file, arc.weight),
      span: arc.span,
    };
  });
}
