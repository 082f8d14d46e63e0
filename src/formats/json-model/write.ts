import type { Checked } from "../../language/check/check";
import { applyEdits } from "../../language/edit/change";
import { replace } from "../../language/edit/items";
import { layoutLines } from "../../language/layout";
import type { Named } from "../../language/meta/form";
import { extrasOf } from "../../language/meta/sections";
import { isBlockComment, lex } from "../../language/syntax/lex";
import { type LayoutLine, ofKind, textOf, type TransitionSyntax } from "../../language/syntax/tree";
import type { Span } from "../../net/diagnostic";
import { expanded } from "../../net/expand";
import { type Expression, partsOf } from "../../net/expression";
import {
  exactNumber,
  type Json,
  type JsonObject,
  listIn,
  numberIn,
  objectFrom,
  objectIn,
  orNothing,
  sameJson,
  textIn,
  without,
} from "../../net/json";
import {
  type Arc,
  arcsOf,
  conditionOf,
  type Declared,
  fixedWeight,
  guardsOf,
  leavesPlace,
  type Net,
  onlyTests,
  type Party,
  type Place,
  type Transition,
} from "../../net/net";
import { showExpression, showPlaceType } from "../../net/show";
import { initialJson } from "../json";
import { asId } from "../names";
import { asDescription } from "../sketch";
import { withParamsAsPlaces } from "../terms";
import { type Fate, fateOf } from "./arcs";
import { dataPlaces, EXTENSION, isAboutOneState, isAboutUser, listedType, typeFor } from "./form";
import { Ids } from "./ids";

/** The net in the format's own fields. What `meta` keeps of an original is used only while it still says what the net does. */
export function plainModel(net: Net, checked: Checked, { everyArc = false } = {}): JsonObject {
  return new ModelWriter(withParamsAsPlaces(net), checked, everyArc).model();
}

class ModelWriter {
  private readonly ids: Ids;
  private readonly layout: Map<string, LayoutLine>;
  private readonly syntax: Map<string, TransitionSyntax>;
  private readonly data: Set<Place>;

  constructor(
    private readonly net: Net,
    private readonly checked: Checked,
    private readonly everyArc: boolean,
  ) {
    this.ids = new Ids(net);
    this.layout = layoutLines(checked.file);
    this.syntax = new Map(ofKind(checked.file.schema?.body, "transition").map((syntax) => [syntax.name.text, syntax]));
    this.data = dataPlaces(net);
  }

  model(): JsonObject {
    const { net, ids } = this;
    const sections = ids.sections();
    const parts = net.transitions.map((transition) => this.transition(transition));
    return {
      name: ids.name,
      version: net.version || undefined,
      description: describedAs(net.description, sections.description),
      places: net.places.map((place) => this.place(place)),
      transitions: parts.map(({ item }) => item),
      arcs: net.transitions.flatMap((transition) => this.arcs(transition)),
      constraints: orNothing(this.constraints()),
      roles: orNothing(this.roles()),
      access: orNothing(parts.flatMap(({ rule }) => (rule ? [rule] : []))),
      ...without(sections, "name", "description", "arcs", "access", EXTENSION),
    };
  }

  private item(
    of: Named,
    { name, description }: Pick<Declared, "name" | "description">,
    own: JsonObject,
    extras: JsonObject,
  ): JsonObject {
    const { x, y } = (of === "role" ? undefined : this.layout.get(name)) ?? extras;
    const head = { id: this.ids.of(of, name), description: describedAs(description, extras.description) };
    return objectFrom([
      ...Object.entries({ ...head, ...own }),
      ...Object.entries(without(extras, "id", "description")),
      ...Object.entries({ ...own, x, y }),
    ]);
  }

  private place(place: Place): JsonObject {
    const extras = extrasOf(this.net, "places", place.name);
    const initial = initialJson(place, exactNumber);
    const common = {
      exported: place.observable || undefined,
      capacity: place.capacity === undefined ? undefined : exactNumber(place.capacity),
    };
    if (!this.data.has(place)) return this.item("place", place, { initial: initial || undefined, ...common }, extras);
    const original = textIn(extras.type);
    const type = original && showPlaceType(typeFor(original)) === showPlaceType(place) ? original : listedType(place);
    const isAsInitial = sameJson(extras.initial, initial);
    return this.item(
      "place",
      place,
      { kind: "data", type, initial_value: isAsInitial ? undefined : initial, ...common },
      extras,
    );
  }

  private transition(transition: Transition): { item: JsonObject; rule?: JsonObject } {
    const { name, parameters, access } = transition;
    const extras = extrasOf(this.net, "transitions", name);
    const conditions = this.conditions(transition);
    const ownCount = numberIn(extras.own_guards);
    const isOwn = (condition: string, index: number) =>
      ownCount === undefined ? !isAboutUser(condition) : index < ownCount;
    const [first, ...later] = access.map(({ anyOf }) => anyOf.map((party) => this.roleFor(party)));
    const ofRule = [
      ...later.map((roles) => roles.map((role) => `hasRole('${role}')`).join(" || ")),
      ...conditions.filter((text, index) => !isOwn(text, index)),
    ];

    const ids = parameters.map((parameter) => this.ids.ofParameter(name, parameter.name));
    const own = {
      guard: joined([...conditions.filter(isOwn), ...this.testsAsConditions(transition)], extras.guard),
      bindings: extras.bindings ?? orNothing(objectFrom(ids.map((id) => [id, `body.${id}`]))),
    };
    const rule = {
      transition: this.ids.of("transition", name),
      roles: first && [...new Set(first)],
      guard: joined(ofRule, extras.access_guard),
    };
    const item = this.item(
      "transition",
      transition,
      own,
      without(extras, "guard", "access_guard", "own_guards", "parameters", "arcs"),
    );
    return { item, rule: (rule.roles ?? rule.guard) ? rule : undefined };
  }

  /** The format has only roles. A party that is none becomes one, which lets nobody in until it is granted. */
  private roleFor(party: Party): string {
    return party.kind === "role" ? this.ids.of("role", party.name) : asId(party.name);
  }

  /** Each `require` as it is written, unless something in it must be written out. */
  private conditions(transition: Transition): string[] {
    const guards = guardsOf(transition);
    const isPlain = !transition.base && readsAsWritten(guards);
    const written = ofKind(this.syntax.get(transition.name)?.body, "guard").map(({ condition }) =>
      this.excerpt(condition.span),
    );
    return (isPlain && !written.some(hasPower) ? written : guards.map((guard) => showExpression(expanded(guard)))).map(
      (text) => this.ids.inExpression(text, transition),
    );
  }

  private excerpt(span: Span): string {
    const text = textOf(this.checked.file, span);
    const comments = lex(text).filter(({ kind }) => kind === "comment");
    return applyEdits(
      text,
      comments.map((comment) => replace(comment, isBlockComment(comment) ? " " : "")),
    ).replace(/\s*[\r\n]\s*/g, " ");
  }

  private textOf(expression: Expression, transition: Transition): string {
    return this.ids.inExpression(showExpression(expanded(expression)), transition);
  }

  /** The arcs in the order of the text, each with what `meta` keeps of it. A test that came as an arc goes back as one. */
  private arcsWithFates(transition: Transition): { arc: Arc; kept: JsonObject; fate: Fate["as"] }[] {
    const extras = listIn(extrasOf(this.net, "transitions", transition.name).arcs).map(objectIn);
    const written = arcsOf(transition).toSorted((a, b) => a.span.start - b.span.start);
    return written.map((arc) => {
      const found = extras.findIndex((kept) => kept.place === arc.place.name && kept.arc === arc.kind);
      const kept = found < 0 ? {} : objectIn(extras.splice(found, 1)[0]);
      const fate = this.everyArc || kept.as_arc === true ? "arc" : fateOf(arc, transition, this.data).as;
      return { arc, kept: without(kept, "place", "arc", "as_arc"), fate };
    });
  }

  private testsAsConditions(transition: Transition): string[] {
    return this.arcsWithFates(transition).flatMap(({ arc, fate }) =>
      fate === "guard" ? this.textOf(conditionOf(arc), transition) : [],
    );
  }

  private arcs(transition: Transition): JsonObject[] {
    const text = (expression: Expression) => this.textOf(expression, transition);
    const arcs = this.arcsWithFates(transition).filter(({ fate }) => fate === "arc");
    return arcs.map(({ arc, kept }) => {
      const { kind, place } = arc;
      const ends = [this.ids.of("place", place.name), this.ids.of("transition", transition.name)];
      const [from, to] = leavesPlace(kind) && !(kind === "read" && kept.type) ? ends : ends.toReversed();
      const weight = !this.data.has(place) || onlyTests(arc) ? fixedWeight(arc) : undefined;
      const amount =
        weight === undefined ? { value: text(arc.weight) } : { weight: weight > 1n ? exactNumber(weight) : undefined };
      const type = kind === "inhibit" ? "inhibitor" : kind === "read" ? kind : undefined;
      return objectFrom([
        ...Object.entries({ from, to, keys: orNothing(arc.keys.map(text)), type }),
        ...Object.entries(kept),
        ...Object.entries(amount),
      ]);
    });
  }

  private constraints(): Json[] {
    const syntax = ofKind(this.checked.file.schema?.body, "constraint");
    const own = this.net.constraints.flatMap((constraint, index) => {
      if (!isAboutOneState(constraint)) return [];
      const { name, description, condition } = constraint;
      const extras = extrasOf(this.net, "constraints", name);
      const written = this.excerpt(syntax[index]?.condition.span ?? condition.span);
      const text = readsAsWritten([condition]) && !hasPower(written) ? written : showExpression(expanded(condition));
      return {
        id: name,
        ...extras,
        expr: this.ids.inExpression(text),
        description: describedAs(description, extras.description),
      };
    });
    const setAside = Object.entries(objectIn(this.net.meta.constraints)).filter(
      ([name, kept]) => objectIn(kept).expr && !syntax.some((each) => each.name.text === name),
    );
    return [...own, ...setAside.map(([, kept]) => objectIn(kept))];
  }

  private roles(): JsonObject[] {
    const { net, ids } = this;
    const descriptions = new Map(
      ofKind(this.checked.file.schema?.body, "role").map(({ name, description }) => [
        name.text,
        description?.text ?? "",
      ]),
    );
    const own = net.roles.map(({ name, inherits }) =>
      this.item(
        "role",
        { name, description: descriptions.get(name) ?? "" },
        { inherits: orNothing(inherits.map((parent) => ids.of("role", parent))) },
        extrasOf(net, "roles", name),
      ),
    );
    const parties = new Set(
      net.transitions.flatMap(({ access }) => access.flatMap((rule) => rule.anyOf)).map((party) => this.roleFor(party)),
    );
    return [...own, ...[...parties].filter((id) => !own.some((role) => role.id === id)).map((id) => ({ id }))];
  }
}

/** Other tools know no `let`, view, const or unit. */
const readsAsWritten = (expressions: Expression[]) =>
  partsOf(expressions).every((part) =>
    part.kind === "literal" ? !part.spelling : part.kind !== "local" && part.kind !== "view",
  );

/** A power of numbers is a plain number once it is checked. */
const hasPower = (written: string) => lex(written).some(({ text }) => text === "**");

const describedAs = (description: string, original: Json | undefined) =>
  typeof original === "string" && asDescription(original) === description ? original : description || undefined;

/** `original` is a guard that could not be read, and stands in the text as `false`. */
function joined(conditions: string[], original: Json | undefined): string | undefined {
  const parts = conditions.map((condition) => (condition === "false" ? (textIn(original) ?? condition) : condition));
  return parts.map((part) => (parts.length > 1 && /\|\||\?/.test(part) ? `(${part})` : part)).join(" && ") || undefined;
}
