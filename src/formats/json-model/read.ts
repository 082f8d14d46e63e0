import { check } from "../../language/check/check";
import { JsonDocument, pathAt, showPath } from "../../language/meta/document";
import { type Named, withNames } from "../../language/meta/form";
import { META } from "../../language/meta/sections";
import { shorten } from "../../language/syntax/cursor";
import { isError, type Span } from "../../net/diagnostic";
import { groupBy } from "../../net/groups";
import { type JsonObject, listIn, objectFrom, objectIn, orNothing, textIn, textsIn, without } from "../../net/json";
import { readExpression, respelled } from "../expressions";
import { type Entry, hasForm } from "../json";
import { asId, schemaName } from "../names";
import { Report } from "../report";
import { plainExpression } from "../retyped";
import { asDescription, emptySketch, type Sketch, writeSketch, type Written } from "../sketch";
import { ModelContext } from "./context";
import { EXTENSION, MODEL, PER_ITEM } from "./form";
import { readPlace } from "./places";
import { type ArcEntry, TransitionReader } from "./transitions";

/** Reads a JSON model. A guard or a constraint that does not pass the checker is set aside, and the rest is read again. */
export function readModel(document: JsonDocument, fileStem: string, report: Report): Written | undefined {
  if (!hasForm(document, MODEL, report)) return undefined;
  const unreadable = new Map<number, string>();
  const trial = sketchModel(new ModelContext(document, new Report(), unreadable), fileStem);
  const first = trial && writeSketch(trial);
  for (const { span, message } of first ? check(first.text).diagnostics.filter(isError) : []) {
    const { start } = first?.originOf(span) ?? span;
    if (!unreadable.has(start)) unreadable.set(start, message);
  }
  const context = new ModelContext(document, report, unreadable);
  const sketch = sketchModel(context, fileStem);
  return sketch && withMetaOrigins(writeSketch(sketch), context);
}

function sketchModel(context: ModelContext, fileStem: string): Sketch | undefined {
  const { file, report } = context;
  const places = context.entries("places").map((entry) => readPlace(entry, context));
  const [arcs, rules] = [arcsByTransition(context), rulesByTransition(context)];
  if (report.hasErrors) return undefined;
  const transitions = context.entries("transitions").map((entry) => {
    const [reader, id] = [new TransitionReader(entry, context), textIn(entry.item.id) ?? ""];
    return {
      transition: reader.read(arcs.get(id) ?? [], rules.get(id) ?? rules.get("*") ?? []),
      extras: reader.extras,
    };
  });

  const written = textIn(file.name) ?? "";
  const sketch = {
    ...emptySketch(schemaName(written || fileStem)),
    description: textIn(file.description),
    version: textIn(file.version),
  };
  const [roles, constraints] = [readRoles(context), readConstraints(context, sketch)];
  const rename = (of: Named | "objective", text: string) =>
    of === "objective" ? respelled(plainExpression(text), context.respell) : context.nameOf(of, text);
  const sections = without(
    file,
    "name",
    "description",
    "arcs",
    "access",
    EXTENSION,
    ...PER_ITEM,
    ...(sketch.version ? ["version"] : []),
  );
  const byName = (items: { name: string; extras: JsonObject }[]) =>
    orNothing(objectFrom(items.map(({ name, extras }) => [name, orNothing(extras)])));
  const meta = {
    name: asId(sketch.name, "-") === written ? undefined : written || undefined,
    description:
      sketch.description && asDescription(sketch.description) !== sketch.description ? sketch.description : undefined,
    ...objectIn(withNames(sections, META, rename)),
    places: byName(places.map(({ place, extras }) => ({ name: place.name, extras }))),
    transitions: byName(transitions.map(({ transition, extras }) => ({ name: transition.name, extras }))),
    roles: byName(roles),
    constraints: byName(constraints),
  };
  return {
    ...sketch,
    roles,
    places: places.map(({ place }) => place),
    transitions: transitions.map(({ transition }) => transition),
    constraints: constraints.filter(({ condition }) => condition !== ""),
    meta,
  };
}

function arcsByTransition(context: ModelContext): Map<string, ArcEntry[]> {
  const { place: places, transition: transitions } = context.names;
  const arcs = context.entries("arcs").flatMap((entry) => {
    const [from = "", to = ""] = [textIn(entry.item.from), textIn(entry.item.to)];
    const strays = Object.entries({ from, to }).filter(([, id]) => !places.has(id) && !transitions.has(id));
    for (const [end, id] of strays)
      context.report.error(
        context.spanOf(entry, end),
        context.unknown(entry, [end], id, "place or transition", [...places.keys(), ...transitions.keys()]),
      );
    if (strays.length > 0) return [];
    const isInput = places.has(from);
    if (isInput !== places.has(to))
      return { ...entry, isInput, place: isInput ? from : to, transition: isInput ? to : from };
    return (
      context.report.error(
        entry.origin,
        `${showPath(entry.path)} joins two ${isInput ? "places" : "transitions"}, ${shorten(from)} and ${shorten(to)}.`,
      ) ?? []
    );
  });
  return groupBy(arcs, (arc) => arc.transition);
}

function rulesByTransition(context: ModelContext): Map<string, Entry[]> {
  const { transition: transitions } = context.names;
  const rules = context.entries("access");
  for (const rule of rules) {
    const id = textIn(rule.item.transition) ?? "";
    // A slip here would leave the transition that was meant open to all.
    if (id !== "*" && !transitions.has(id))
      context.report.error(
        context.spanOf(rule, "transition"),
        context.unknown(rule, ["transition"], id, "transition", transitions.keys()),
      );
    warnOfUndeclaredRoles(rule, "roles", context);
  }
  return groupBy(rules, ({ item }) => textIn(item.transition) ?? "");
}

function warnOfUndeclaredRoles(entry: Entry, field: string, context: ModelContext): void {
  const declared = listIn(context.file.roles).map((role) => textIn(objectIn(role).id) ?? "");
  textsIn(entry.item[field]).forEach((id, index) => {
    if (id !== "*" && !declared.includes(id))
      context.report.warn(
        "role",
        context.spanOf(entry, field, index),
        context.unknown(entry, [field, index], id, "declared role", declared),
      );
  });
}

function readRoles(context: ModelContext) {
  const declared = new Map(context.entries("roles").map((entry) => [textIn(entry.item.id), entry]));
  return [...context.names.role.keys()].map((id) => {
    const entry = declared.get(id) ?? { item: { id }, path: ["access"], origin: context.document.spanAt(["access"]) };
    const { node, extras } = context.common(entry, "role", "inherits");
    warnOfUndeclaredRoles(entry, "inherits", context);
    if (textIn(extras.dynamicGrant))
      context.report.warn(
        "role",
        context.spanOf(entry, "dynamicGrant"),
        `The dynamicGrant of ${id} is kept in meta, but grants nothing here. Give users the role itself.`,
      );
    return {
      ...node,
      extras,
      inherits: textsIn(entry.item.inherits)
        .filter((parent) => parent !== "*")
        .map((parent) => context.nameOf("role", parent)),
    };
  });
}

/** One that cannot be read has no condition, and lives on in `meta`. */
function readConstraints(context: ModelContext, sketch: Sketch) {
  return context.entries("constraints").map((entry) => {
    const { node, extras } = context.common(entry, "constraint", "expr");
    const [written, origin] = [textIn(entry.item.expr) ?? "", context.spanOf(entry, "expr")];
    const earlier = context.unreadable.get(origin.start);
    const read = earlier === undefined ? readExpression(written) : { problem: earlier };
    if ("text" in read) return { ...node, origin, extras, condition: respelled(read.text, context.respell) };
    context.report.drop(
      "constraint",
      sketch,
      origin,
      `constraint ${written}`,
      showPath(entry.path),
      ` (${read.problem.replace(/\.$/, "")})`,
    );
    return { ...node, extras: entry.item, condition: "" };
  });
}

/** What is said about a part of `meta` belongs at the same path in the model. */
function withMetaOrigins(written: Written, context: ModelContext): Written {
  const start = written.text.lastIndexOf("\n  meta {");
  const end = written.text.lastIndexOf("\n}");
  const json = start + "\n  meta ".length;
  const originOf = (span: Span) => {
    if (start < 0 || span.start < json || span.start > end) return written.originOf(span);
    const [section, name, ...rest] = pathAt(written.text.slice(json, end), span.start - json);
    if (section === undefined || name === undefined)
      return context.document.spanAt(section === undefined ? [] : [section]);
    const of = ({ places: "place", transitions: "transition", roles: "role" } as const)[section];
    return context.document.spanAt([
      section,
      of ? [...context.names[of].values()].indexOf(String(name)) : name,
      ...rest,
    ]);
  };
  return { text: written.text, originOf };
}
