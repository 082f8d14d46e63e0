import { OWNER_ONLY } from "../language/check/access";
import type { PlaceType } from "../language/check/types";
import { JsonDocument, showPath } from "../language/meta/document";
import { flag, type Form, listOf, record, required, textForm } from "../language/meta/form";
import { shorten } from "../language/syntax/cursor";
import { WHOLE_NAME } from "../language/syntax/lex";
import { ARC_WORDS } from "../language/syntax/statements";
import type { Span } from "../net/diagnostic";
import { groupBy } from "../net/groups";
import { integerIn, listIn, objectIn, textIn, textsIn } from "../net/json";
import { showPlaceType } from "../net/show";
import { BOOL, type Type, typeName, UINT256 } from "../net/types";
import { readExpression, readType, TypeGuesser } from "./expressions";
import { entriesIn, type Entry, hasForm, initialText } from "./json";
import { asName, schemaName } from "./names";
import { Report } from "./report";
import { arcLine, emptySketch, type Sketch, type SketchedPlace, type SketchedTransition } from "./sketch";

const NAME: Form = { kind: "text", pattern: [WHOLE_NAME, "a name"], required: true };

const SCHEMA = record({
  name: textForm(),
  version: textForm(),
  states: required(
    listOf(record({ id: NAME, type: textForm(), exported: flag(), capacity: { kind: "integer", least: 0 } })),
  ),
  actions: listOf(
    record({
      id: NAME,
      guard: textForm(),
      event_id: textForm(),
      roles: listOf({ kind: "text", pattern: [/^[\p{L}\p{M}\p{Nd}_. ]+$/u, "admin or owner"] }),
    }),
  ),
  arcs: listOf(
    record({
      source: NAME,
      target: NAME,
      keys: listOf(textForm()),
      value: textForm(),
      kind: textForm(undefined, ARC_WORDS),
    }),
  ),
  events: listOf(
    record({
      id: NAME,
      parameters: listOf(
        record({ name: NAME, type: required({ kind: "text", pattern: [/^\w+(\[\])?$/, "uint256"] }), indexed: flag() }),
      ),
    }),
  ),
});

/** Reads back the compiled schema. It lists no parameters, so they are found from their uses. */
export function readSchema(document: JsonDocument, fileStem: string, report: Report): Sketch | undefined {
  if (!hasForm(document, SCHEMA, report)) return undefined;
  const sketch = new SchemaReader(document, report).read(fileStem);
  const guessed = sketch.transitions.find(({ parameters }) => parameters.length > 0);
  const message =
    "The schema format lists no parameters. Their order and types are taken from their uses, so check them against your callers.";
  if (guessed) report.warn("parameters", guessed.origin, message);
  return report.hasErrors ? undefined : sketch;
}

/** The order that `bitwrap` gives them. */
const FIRST_PARAMETERS = ["from", "owner", "to", "spender"];

class SchemaReader {
  private readonly types = new Map<string, PlaceType>();

  constructor(
    private readonly document: JsonDocument,
    private readonly report: Report,
  ) {}

  read(fileStem: string): Sketch {
    const file = objectIn(this.document.value);
    const places = this.entries("states").map((entry) => this.place(entry));
    const ids = new Set(this.entries("actions").map(({ item }) => item.id));
    const arcs = groupBy(this.entries("arcs"), ({ item }) => (ids.has(item.target) ? item.target : item.source));
    for (const [id, [stray]] of arcs)
      if (stray && !ids.has(id))
        this.report.error(stray.origin, `${showPath(stray.path)} has no action at either end.`);
    const transitions = this.entries("actions").map((entry) => this.transition(entry, arcs.get(entry.item.id) ?? []));
    const events = this.entries("events").map(({ item, origin }) => {
      const fields = listIn(item.parameters)
        .map(objectIn)
        .map(({ name, type, indexed }) => `${textIn(name)}: ${textIn(type)}${indexed ? " indexed" : ""}`);
      return { text: `event ${textIn(item.id)} { ${fields.join("  ")} }`, origin };
    });
    return {
      ...emptySketch(asName(textIn(file.name) ?? "", schemaName(fileStem))),
      version: textIn(file.version) || undefined,
      places,
      transitions,
      events,
    };
  }

  private entries(section: string): Entry[] {
    return entriesIn(this.document, section);
  }

  private place({ item, path, origin }: Entry): SketchedPlace {
    const [name = "", written = "uint256"] = [textIn(item.id), textIn(item.type) || undefined];
    const type =
      readType(written) ??
      this.report.error(
        origin,
        `${showPath([...path, "type"])} is ${shorten(written)}, which is not a type that the file describes.`,
      );
    if (type) this.types.set(name, type);
    const initial =
      type && item.initial !== undefined && item.initial !== null
        ? initialText(item.initial, type.keys, type.cell)
        : undefined;
    if (type && item.initial && initial === undefined)
      this.report.error(origin, `${showPath([...path, "initial"])} is not a value of the type ${written}.`);
    return {
      name,
      origin,
      notes: [],
      type: type ? showPlaceType(type) : "",
      observable: item.exported === true,
      capacity: integerIn(item.capacity),
      initial,
    };
  }

  private transition({ item, origin }: Entry, arcs: Entry[]): SketchedTransition {
    const name = textIn(item.id) ?? "";
    const guesser = new TypeGuesser(
      this.types,
      (word) => !this.types.has(word) && !/^(caller|msg\.sender|true|false|now|epoch|user\..*)$/.test(word),
    );
    const expression = (written: string, type: Type | undefined, at: Span) => {
      const read = readExpression(written);
      if ("problem" in read) return this.report.error(at, `${shorten(written)} cannot be read. ${read.problem}`) ?? "";
      guesser.visit(read.syntax, type);
      return read.text;
    };
    const moves = arcs.map(({ item: arc, origin: at }) => {
      const place = textIn(arc.target === name ? arc.source : arc.target) ?? "";
      const { keys = [], cell } = this.types.get(place) ?? {};
      const indexes = textsIn(arc.keys).map((key, index) => `[${expression(key, keys[index], at)}]`);
      const kind =
        (["read", "inhibit", "set"] as const).find((word) => word === arc.kind) ??
        (arc.target === name ? "input" : "output");
      return {
        text: arcLine(kind, place + indexes.join(""), expression(textIn(arc.value) || "1", cell, at), name),
        origin: at,
      };
    });
    const [guard, event] = [textIn(item.guard), this.entries("events").find((each) => each.item.id === item.event_id)];
    const checks = guard ? [{ text: `require(${expression(guard, BOOL, origin)})`, origin }] : [];
    const roles = textsIn(item.roles);
    const rank = (parameter: string) => [...FIRST_PARAMETERS, parameter].indexOf(parameter);
    const parameters = [...guesser.guesses]
      .sort(([a], [b]) => rank(a) - rank(b))
      .map(([parameter, type]) => `${parameter} ${typeName(type ?? UINT256)}`);
    const emission = event ? [{ text: `@event ${textIn(event.item.id)}`, origin }] : [];
    const requires = roles.join(", ") || (OWNER_ONLY.includes(name) ? "owner" : undefined);
    return { name, origin, notes: [], requires, parameters, statements: [...checks, ...emission, ...moves] };
  }
}
