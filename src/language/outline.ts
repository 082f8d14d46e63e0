// What the canvas and the inspector show: plain data, read from the syntax tree so that it survives errors.
import { type Span, spanOver } from "../net/diagnostic";
import type { ArcKind } from "../net/net";
import type { Point } from "../net/point";
import { isOwnerOnlyByName } from "./check/access";
import type { Checked } from "./check/check";
import {
  type Definitions,
  definitionsIn,
  type Excerpt,
  excerpt,
  type InLoop,
  inLoop,
  type Item,
  item,
  type StepsOutline,
  stepsOutline,
  written,
} from "./definitions";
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
  type InitialEntry,
  type Name,
  type PlaceSyntax,
  type SchemaSyntax,
  type SettingName,
  type SourceFile,
  type TransitionSyntax,
} from "./syntax/tree";

export interface PlaceOutline extends Item {
  kind: "place";
  type?: Excerpt;
  keyTypes: string[];
  cellType: string;
  observable: boolean;
  capacity?: Excerpt;
  isMoney: boolean;
  initial: { keys: string[]; value: string; span: Span }[];
  /** The initial count of a scalar place that holds tokens, unless it is computed. */
  tokens?: bigint;
  position?: Point;
}

export interface TransitionOutline extends StepsOutline {
  kind: "transition";
  /** The parts after `requires`, each a list of alternatives. */
  requires?: { parts: string[][]; span: Span };
  ownerOnlyByName: boolean;
  parameters: (Item & { type: string })[];
  emissions: (InLoop & { event: string; fields: { name: string; value: Excerpt }[]; span: Span })[];
  /** `text` is what follows `for`. */
  loops: (Excerpt & { items: string[] })[];
  result?: Excerpt;
  abiName?: Excerpt;
  /** The transition that it extends. What it has from there is not repeated here. */
  base?: Excerpt;
  /** `text` is what follows `notify`. */
  notice?: Excerpt & { recipient: string };
  /** The `receive` that names it. */
  receive?: Span;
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

export type NodeOutline = PlaceOutline | TransitionOutline;

export interface Outline extends Item, Definitions {
  settings: Partial<Record<SettingName, Excerpt>>;
  nodes: NodeOutline[];
  arcs: ArcOutline[];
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
  const receives = new Map(ofKind(body, "receive").map(({ transition, span }) => [transition.text, span]));
  const structs = new Set(ofKind(body, "struct").map(({ name }) => name.text));

  const nodes = declarations.map((node): NodeOutline => {
    const line = layout.get(node.name.text);
    const outline =
      node.kind === "place"
        ? placeOutline(node, initial.get(node.name.text) ?? [], structs, file)
        : transitionOutline(node, receives.get(node.name.text), file);
    return Object.assign(outline, { position: line && { x: line.x, y: line.y } });
  });
  return {
    ...item(schema),
    settings: Object.fromEntries(ofKind(body, "setting").map(({ setting, value }) => [setting, value])),
    nodes,
    arcs: declarations
      .flatMap((node) => (node.kind === "transition" ? arcOutlines(node, file) : []))
      .filter((arc) => places.has(arc.place)),
    ...definitionsIn(body, file),
    drawing: drawingOf(file),
  };
}

function placeOutline(
  syntax: PlaceSyntax,
  entries: InitialEntry[],
  structs: Set<string>,
  file: SourceFile,
): PlaceOutline {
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
    isMoney: MONEY_TYPES.some((word) => word === type?.cell.text && !structs.has(word)),
    initial: entries.flatMap((entry) => initialRows(entry, [], file)),
    tokens: holdsTokens ? tokensIn(entries[0]) : undefined,
  };
}

/** Nothing, unless the value is a bare number. */
export function tokensIn(entry: InitialEntry | undefined): bigint | undefined {
  if (!entry) return 0n;
  const { value } = entry;
  const [sign, number] = value.kind === "unary" && value.operator === "-" ? [-1n, value.operands[0]] : [1n, value];
  return number.kind === "number" && !number.unit ? sign * number.value : undefined;
}

function initialRows({ value, span }: InitialEntry, keys: string[], file: SourceFile): PlaceOutline["initial"] {
  if (value.kind !== "entries") return [{ keys, value: textOf(file, value.span), span }];
  return value.body.items.flatMap((inner) => initialRows(inner, [...keys, textOf(file, inner.key.span)], file));
}

function transitionOutline(syntax: TransitionSyntax, receive: Span | undefined, file: SourceFile): TransitionOutline {
  const { body, requires, abiName, base } = syntax;
  const [[result], [notice]] = [ofKind(body, "return"), ofKind(body, "notify")];
  return {
    kind: "transition",
    ...stepsOutline(syntax, file),
    abiName,
    base,
    receive,
    notice: notice && {
      text: textOf(file, spanOver(notice.recipient.span, notice.call.span)),
      recipient: written(file, notice.recipient),
      span: notice.span,
    },
    requires: requires && { parts: requires.parts.map((part) => part.map(({ text }) => text)), span: requires.span },
    ownerOnlyByName: isOwnerOnlyByName(syntax),
    parameters: statementsOf(syntax, "parameter").map((parameter) => ({
      ...item(parameter),
      type: written(file, parameter.type),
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
