// What the canvas and the inspector show: plain data, read from the syntax tree so that it survives errors.
import type { Span } from "../net/diagnostic";
import type { Point } from "../net/point";
import { OWNER_ONLY } from "./check/access";
import type { Checked } from "./check/check";
import { layoutLines } from "./layout";
import {
  type Description,
  endsOf,
  type InitialEntry,
  type Name,
  ofKind,
  type PlaceSyntax,
  type SettingName,
  type SourceFile,
  textOf,
  type TransitionSyntax,
  initialEntries,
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
  initial: { keys: string[]; value: string; span: Span }[];
  /** The initial count of a scalar place that holds tokens. */
  tokens?: bigint;
  position?: Point;
}

export interface TransitionOutline extends Item {
  kind: "transition";
  /** The parts after `requires`, each a list of alternatives. */
  requires?: { parts: string[][]; span: Span };
  ownerOnlyByName: boolean;
  parameters: (Item & { type: string })[];
  guards: Excerpt[];
  emissions: { event: string; fields: { name: string; value: Excerpt }[]; span: Span }[];
  position?: Point;
}

/** The `index`th arc written in a fn. */
export interface ArcAddress {
  transition: string;
  index: number;
}

export const arcId = ({ transition, index }: ArcAddress) => `${transition}#${index}`;

export interface ArcOutline extends ArcAddress {
  kind: "input" | "output";
  place: string;
  keys: Excerpt[];
  weight: Excerpt;
  span: Span;
}

export interface EventOutline extends Item {
  fields: { name: Excerpt; type: string; indexed: boolean; span: Span }[];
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
  roles: RoleOutline[];
}

export function outlineOf({ file, references }: Checked): Outline | undefined {
  if (!file.schema) return undefined;
  const { body } = file.schema;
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
    return { ...outline, position: line && { x: line.x, y: line.y } };
  });
  const roles = new Map(
    ofKind(body, "role").map((role) => [
      role.name.text,
      { ...item(role), inherits: role.inherits.map(({ text }) => text) },
    ]),
  );
  for (const { identity, span } of references) {
    if (identity.kind !== "role" || roles.has(identity.name)) continue;
    roles.set(identity.name, { ...item({ name: { text: identity.name, span }, span }), inherits: [] });
  }
  return {
    ...item(file.schema),
    settings: Object.fromEntries(ofKind(body, "setting").map(({ setting, value }) => [setting, value])),
    nodes,
    arcs: declarations
      .flatMap((node) => (node.kind === "transition" ? arcOutlines(node, file) : []))
      .filter((arc) => places.has(arc.place)),
    events: ofKind(body, "event").map((event) => ({
      ...item(event),
      fields: event.body.items.map(({ name, type, indexed, span }) => ({
        name,
        span,
        type: textOf(file, type.span),
        indexed: !!indexed,
      })),
    })),
    roles: [...roles.values()],
  };
}

const item = ({ name, description, span }: { name: Name; description?: Description; span: Span }): Item => ({
  name,
  span,
  description: description?.text ?? "",
});

const excerpt = (file: SourceFile, { span }: { span: Span }): Excerpt => ({ text: textOf(file, span), span });

function placeOutline(syntax: PlaceSyntax, entries: InitialEntry[], file: SourceFile): PlaceOutline {
  const { type } = syntax;
  const holdsTokens = !type || (type.keys.length === 0 && /^(u?int\d*|amount)$/.test(type.cell.text));
  return {
    ...item(syntax),
    kind: "place",
    type: type && excerpt(file, type),
    keyTypes: type?.keys.map(({ text }) => text) ?? [],
    cellType: type?.cell.text ?? "",
    observable: !!syntax.observable,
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
  return {
    ...item(syntax),
    kind: "transition",
    requires: requires && { parts: requires.parts.map((part) => part.map(({ text }) => text)), span: requires.span },
    ownerOnlyByName: OWNER_ONLY.includes(syntax.name.text),
    parameters: ofKind(body, "parameter").map((parameter) => ({
      ...item(parameter),
      type: parameter.type ? textOf(file, parameter.type.span) : "",
    })),
    guards: ofKind(body, "guard").map((guard) => ({ text: textOf(file, guard.condition.span), span: guard.span })),
    emissions: ofKind(body, "emission").map(({ event, fields, span }) => ({
      event: event.text,
      fields: fields.map(({ name, value }) => ({ name: name.text, value: excerpt(file, value) })),
      span,
    })),
  };
}

function arcOutlines({ name, body }: TransitionSyntax, file: SourceFile): ArcOutline[] {
  return ofKind(body, "arc").flatMap((arc, index) => {
    const ends = endsOf(arc, name.text);
    if (!ends) return [];
    const keys = ends.place.keys.map((key) => excerpt(file, key));
    return {
      transition: name.text,
      index,
      kind: ends.kind,
      place: ends.place.name.text,
      keys,
      weight: excerpt(file, arc.weight),
      span: arc.span,
    };
  });
}
