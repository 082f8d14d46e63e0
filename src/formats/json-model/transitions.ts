import { showPath } from "../../language/meta/document";
import type { Span } from "../../net/diagnostic";
import {
  integerIn,
  type JsonObject,
  listIn,
  objectFrom,
  orNothing,
  printJson,
  textIn,
  textsIn,
  without,
} from "../../net/json";
import { isCount, UINT256 } from "../../net/types";
import { readExpression } from "../expressions";
import type { Entry } from "../json";
import { arcLine, type SketchedNode, type SketchedTransition } from "../sketch";
import { ModelContext } from "./context";
import { isAboutUser } from "./form";
import { Parameters } from "./parameters";

export interface ArcEntry extends Entry {
  place: string;
  isInput: boolean;
}

/** A line whose text has to wait until the parameters have their names. */
interface Pending {
  text(): string;
  origin: Span;
}

export class TransitionReader {
  readonly extras: JsonObject;
  private readonly node: SketchedNode;
  private readonly parameters: Parameters;

  constructor(
    private readonly entry: Entry,
    private readonly context: ModelContext,
  ) {
    ({ node: this.node, extras: this.extras } = context.common(entry, "transition", "guard"));
    this.parameters = new Parameters(entry, context);
  }

  /** `rules` are the access rules that apply. Any one of them lets a user in. */
  read(arcs: ArcEntry[], rules: Entry[]): SketchedTransition {
    const { extras, parameters, context } = this;
    const moves = arcs.map((arc) => this.readArc(arc));
    const own = this.readGuard(this.entry, "guard");
    const ofRules = this.readAccessGuards(rules);
    const statements = [own, ofRules, ...moves].flatMap((line) =>
      line ? { text: line.text(), origin: line.origin } : [],
    );
    if ((own && isAboutUser(own.text())) || (ofRules && !isAboutUser(ofRules.text()))) extras.own_guards = own ? 1 : 0;
    extras.parameters = parameters.originals();

    const roles = rules.map(({ item }) => textsIn(item.roles));
    const isOpen = roles.length === 0 || roles.some((some) => some.length === 0 || some.includes("*"));
    const requires = isOpen
      ? undefined
      : [...new Set(roles.flat())].map((id) => context.nameOf("role", id)).join(" or ");
    return { ...this.node, requires, parameters: parameters.declarations(), statements };
  }

  private readGuard(entry: Entry, keptAs: string): Pending | undefined {
    const condition = this.readCondition(entry, keptAs);
    return condition && { ...condition, text: () => `require(${condition.text()})` };
  }

  /** One that cannot be read becomes `false`: a check must never turn into a permission. */
  private readCondition(entry: Entry, keptAs: string): Pending | undefined {
    const written = textIn(entry.item.guard);
    if (!written?.trim()) return undefined;
    const origin = this.context.spanOf(entry, "guard");
    const earlier = this.context.unreadable.get(origin.start);
    const read = earlier === undefined ? readExpression(written) : { problem: earlier };
    if ("syntax" in read) {
      this.parameters.forGuard(read.syntax);
      return { text: () => this.parameters.respelled(read.text), origin };
    }
    this.extras[keptAs] = written;
    this.context.report.drop(
      "guard",
      this.node,
      origin,
      `guard ${written}`,
      showPath(entry.path),
      ` (${read.problem.replace(/\.$/, "")}), so ${this.node.name} cannot fire until it is rewritten`,
    );
    return { text: () => "false", origin };
  }

  private readAccessGuards(rules: Entry[]): Pending | undefined {
    const [only, second] = rules;
    if (!only || !second) return only && this.readGuard(only, "access_guard");
    const ways = rules.map((rule) => ({
      roles: textsIn(rule.item.roles).filter((id) => id !== "*"),
      guard: this.readCondition(rule, "access_guard"),
    }));
    const origin = ways.find(({ guard }) => guard)?.guard?.origin;
    const wayText = ({ roles, guard }: (typeof ways)[number]) =>
      [roles.map((id) => `hasRole('${this.context.nameOf("role", id)}')`).join(" || "), guard?.text()]
        .flatMap((part) => (part ? `(${part})` : []))
        .join(" && ") || "true";
    return origin && { text: () => `require(${ways.map(wayText).join(" || ")})`, origin };
  }

  private readArc(arc: ArcEntry): Pending {
    const { context, parameters } = this;
    const { item, place, isInput } = arc;
    const { keys: keyTypes, cell } = context.types.get(place) ?? { keys: [], cell: UINT256 };
    const isData = context.dataPlaces.has(place);
    const tests = item.type === "inhibitor" || item.type === "read";
    // A token place goes by the weight. So does a test of a number, unless it has a value.
    const byWeight = !isData || (tests && item.value === undefined && isCount(cell));
    const keys = keyTypes.map((type, index) => parameters.forArc(this.keyAt(arc, index, keyTypes.length), type));
    const value =
      item.value === undefined || item.value === "" || item.value === null
        ? "amount"
        : (textIn(item.value) ?? printJson(item.value));
    const weight = byWeight ? () => String(integerIn(item.weight) || 1n) : parameters.forArc(value, cell);
    if (listIn(item.keys).length > keyTypes.length)
      context.report.warn(
        "keys",
        context.spanOf(arc, "keys"),
        `${showPath(arc.path)} has more keys than ${place} takes. The rest are passed over.`,
      );

    const kind = !tests ? (isInput ? "input" : "output") : item.type === "inhibitor" && isInput ? "inhibit" : "read";
    if (item.type === "inhibitor" && !isInput)
      context.report.warn(
        "arc",
        arc.origin,
        `${showPath(arc.path)} is an inhibitor that runs to a place, and is read as pflow does: as a read arc.`,
      );
    const read = [
      "from",
      "to",
      byWeight ? "weight" : "value",
      ...(tests && isInput ? ["type"] : []),
      ...(listIn(item.keys).length <= keyTypes.length ? ["keys"] : []),
    ];
    const extras = objectFrom(
      Object.entries(without(item, ...read)).filter(([key, kept]) => kept && !(key === "weight" && kept === 1)),
    );
    if (tests && isData) extras.as_arc = true;
    const name = context.nameOf("place", place);
    const said = orNothing(extras) && { place: name, arc: kind, ...extras };
    if (said) this.extras.arcs = [...listIn(this.extras.arcs), said];
    return {
      text: () => arcLine(kind, name + keys.map((key) => `[${key()}]`).join(""), weight(), this.node.name),
      origin: arc.origin,
    };
  }

  private keyAt(arc: ArcEntry, index: number, count: number): string {
    const given = textsIn(arc.item.keys)[index];
    if (given) return given;
    const made = count > 1 ? `key${index + 1}` : "key";
    this.context.report.warn(
      "keys",
      arc.origin,
      `${showPath(arc.path)} does not say which cell of ${arc.place} it is on, so the caller gives that as ${made}.`,
    );
    return made;
  }
}
