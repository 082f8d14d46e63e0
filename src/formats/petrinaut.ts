// Petrinaut's JSON. Its transitions hold their arcs, and its scenarios the tokens.
import { LIMITS } from "../language/limits";
import { JsonDocument, type Path, showPath } from "../language/meta/document";
import { type Form, listOf, record, required, textForm } from "../language/meta/form";
import { shorten } from "../language/syntax/cursor";
import { integerIn, type Json, type JsonObject, listIn, numberIn, objectIn, printJson, textIn } from "../net/json";
import type { ArcKind } from "../net/net";
import { type Entry, hasForm } from "./json";
import { bareNode, emptyPlainNet, type PlainNet, type PlainNode, type PlainPlace, uncoloured } from "./plain/plain";
import { Report } from "./report";

const COUNT: Form = { kind: "integer", least: 0 };
const NODE = {
  id: required(textForm()),
  name: textForm(),
  x: { kind: "number" },
  y: { kind: "number" },
} satisfies Record<string, Form>;
const ARC = { placeId: textForm(), weight: COUNT };

const PARTS = {
  places: required(listOf(record({ ...NODE, capacity: COUNT }))),
  transitions: required(
    listOf(
      record({
        ...NODE,
        inputArcs: listOf(record({ ...ARC, type: textForm(undefined, ["standard", "inhibitor", "read"]) })),
        outputArcs: listOf(record(ARC)),
      }),
    ),
  ),
  componentInstances: listOf(record({ ...NODE, subnetId: required(textForm()) })),
};

const PETRINAUT = record({ ...PARTS, title: textForm(), subnets: listOf(record({ ...PARTS, id: NODE.id })) });

export const isPetrinaut = (file: JsonObject) =>
  file.arcs === undefined &&
  Array.isArray(file.places) &&
  (Array.isArray(file.differentialEquations) ||
    listIn(file.transitions).some((item) => {
      const { inputArcs, outputArcs, lambdaCode } = objectIn(item);
      const arcs = [...listIn(inputArcs), ...listIn(outputArcs)].map(objectIn);
      return lambdaCode !== undefined || arcs.some(({ placeId, endpoint }) => placeId ?? endpoint);
    }));

export function readPetrinaut(document: JsonDocument, report: Report): PlainNet | undefined {
  return hasForm(document, PETRINAUT, report) ? new PetrinautReader(document, report).read() : undefined;
}

/** A net, or one instance of a subnet. `prefix` makes its ids unique, as Petrinaut does. */
interface Scope {
  holder: Entry;
  prefix: string;
  page: number;
  depth: number;
}

const codeIn = (value: Json | undefined) =>
  (textIn(value) ?? "").replace(/^[ \t]*\/\/.*$|\/\*[^]*?(\*\/|$(?![^]))/gm, "").trim();

const ALWAYS = /^(|(return)?true;?|exportdefaultLambda\(\([\w,]*\)=>(true|\{returntrue;?\})\);?)$/;

class PetrinautReader {
  private readonly net = emptyPlainNet({ byLabel: true });
  private readonly places = new Map<string, PlainPlace>();
  private readonly top: Entry;

  constructor(
    private readonly document: JsonDocument,
    private readonly report: Report,
  ) {
    this.top = { item: objectIn(document.value), path: [], origin: document.spanAt([]) };
  }

  read(): PlainNet {
    const { net, top } = this;
    net.name = textIn(top.item.title) ?? "";
    net.description = textIn(top.item.description);
    net.pages.push({});
    this.readScope({ holder: top, prefix: "", page: 0, depth: 0 });
    this.readScenarios();
    for (const [section, what] of Object.entries({ parameters: "parameter", metrics: "metric" })) {
      for (const { item, origin } of this.entries(top, section)) {
        const value = textIn(item.defaultValue) ?? codeIn(item.code);
        this.report.drop("data", net, origin, `${what} ${textIn(item.name) ?? ""} (${value})`, "the net");
      }
    }
    return net;
  }

  private entries({ item, path }: Entry, section: string): Entry[] {
    return listIn(item[section]).map((each, index) => {
      const own: Path = [...path, section, index];
      return { item: objectIn(each), path: own, origin: this.document.spanAt(own) };
    });
  }

  private readScope(scope: Scope): void {
    for (const entry of this.entries(scope.holder, "places")) this.readPlace(entry, scope);
    for (const entry of this.entries(scope.holder, "componentInstances")) this.instantiate(entry, scope);
    for (const entry of this.entries(scope.holder, "transitions")) this.readTransition(entry, scope);
  }

  private instantiate({ item, path, origin }: Entry, { prefix, page, depth }: Scope): void {
    const { net, report } = this;
    if (report.hasErrors) return;
    const holder = this.entries(this.top, "subnets").find((subnet) => subnet.item.id === item.subnetId);
    if (!holder) return report.error(origin, `${showPath(path)} is an instance of a subnet that is not in this file.`);
    if (depth > LIMITS.nesting || net.pages.length + net.places.length + net.transitions.length > LIMITS.nodes)
      return report.error(origin, "With its subnets written out, the net is over the limit of 20,000 nodes.", "limit");
    const own = net.pages.push({ name: textIn(item.name), id: textIn(item.id), within: page }) - 1;
    this.readScope({ holder, prefix: `${prefix}${textIn(item.id)}::`, page: own, depth: depth + 1 });
  }

  private node({ item, origin }: Entry, { page }: Scope): PlainNode {
    const [x = NaN, y = NaN] = [numberIn(item.x), numberIn(item.y)];
    return {
      ...bareNode(textIn(item.id) ?? "", origin),
      label: textIn(item.name),
      description: textIn(item.description),
      position: Math.abs(x) + Math.abs(y) < 1e8 ? { x, y } : undefined,
      page,
    };
  }

  private readPlace(entry: Entry, scope: Scope): void {
    const { item, origin, path } = entry;
    const place = {
      ...this.node(entry, scope),
      tokens: uncoloured(0n),
      capacity: uncoloured(integerIn(item.capacity) ?? 0n),
    };
    if (this.places.has(scope.prefix + place.id))
      return this.report.error(origin, `${showPath(path)} has the id of an earlier place, ${shorten(place.id)}.`);
    const colour = textIn(item.colorId ?? item.type);
    if (colour) {
      const types = [...listIn(scope.holder.item.types), ...listIn(this.top.item.types)].map(objectIn);
      const name = textIn(types.find(({ id }) => id === colour)?.name) ?? colour;
      this.drop("colours", place, `token type ${name}`, ", so its tokens carry no values here");
    }
    if (item.dynamicsEnabled === true) this.drop("data", place, "differential equation");
    if (item.capacity === 0) this.drop("capacity", place, "capacity 0", ", so it has no limit here");
    this.places.set(scope.prefix + place.id, place);
    this.net.places.push(place);
  }

  private readTransition(entry: Entry, scope: Scope): void {
    const transition = this.node(entry, scope);
    const [lambda, kernel] = [codeIn(entry.item.lambdaCode), codeIn(entry.item.transitionKernelCode)];
    if (entry.item.lambdaType === "stochastic") {
      transition.mark = "timed";
      if (lambda) this.drop("time", transition, `rate ${lambda}`);
    } else if (!ALWAYS.test(lambda.replace(/\s/g, "")))
      this.drop("guard", transition, `guard ${lambda}`, ", so it can fire more often here");
    if (/:|\bfor\b/.test(kernel)) this.drop("data", transition, `kernel ${kernel}`);
    this.net.transitions.push(transition);
    for (const arc of this.entries(entry, "inputArcs")) {
      const kind = arc.item.type === "inhibitor" ? "inhibit" : arc.item.type === "read" ? "read" : "input";
      this.readArc(arc, kind, transition, scope);
    }
    for (const arc of this.entries(entry, "outputArcs")) this.readArc(arc, "output", transition, scope);
  }

  private readArc({ item, path, origin }: Entry, kind: ArcKind, transition: PlainNode, { prefix }: Scope): void {
    const { placeId = item.placeId, componentInstanceId, portPlaceId } = objectIn(item.endpoint);
    const id = portPlaceId ? `${textIn(componentInstanceId)}::${textIn(portPlaceId)}` : textIn(placeId);
    const place = id === undefined ? undefined : this.places.get(prefix + id);
    if (place)
      this.net.arcs.push({ kind, place, transition, weight: uncoloured(integerIn(item.weight) ?? 1n), origin });
    else
      this.report.error(origin, `${showPath(path)} names ${id ? `${shorten(id)}, which is not a place` : "no place"}.`);
  }

  private readScenarios(): void {
    const { net, report } = this;
    const [first, ...others] = this.entries(this.top, "scenarios");
    const titleOf = ({ item }: Entry) => `scenario ${textIn(item.name) ?? ""}`;
    for (const other of others)
      report.drop("scenario", net, other.origin, titleOf(other), "the net", ", only the first");
    const { type, content } = objectIn(first?.item.initialState);
    if (!first) {
      const message = "Petrinaut saves tokens only in scenarios, and this file has none, so every place starts empty.";
      report.warn("marking", this.document.keySpanAt(["places"]), message);
    } else if (type === "per_place") {
      for (const [id, given] of Object.entries(objectIn(content))) this.mark(this.places.get(id), given, first);
    } else if (type === "adhoc") {
      for (const [id, state] of Object.entries(objectIn(objectIn(content).places)))
        this.mark(this.places.get(id), adHocTokens(objectIn(state)), first);
    } else {
      const what = `initial state ${codeIn(content)}`;
      report.drop(
        "marking",
        net,
        first.origin,
        what,
        `the ${shorten(titleOf(first))}`,
        ", so every place starts empty",
      );
    }
  }

  /** `given` is a row for each token, or an expression for their number. */
  private mark(place: PlainPlace | undefined, given: Json | undefined, scenario: Entry): void {
    if (!place || !given) return;
    const name = /^\s*scenario\.(\w+)\s*$/.exec(textIn(given) ?? "")?.[1];
    const parameter = listIn(scenario.item.scenarioParameters).find(
      (each) => name && objectIn(each).identifier === name,
    );
    const count = Array.isArray(given) ? BigInt(given.length) : integerIn(objectIn(parameter).default ?? given);
    if (count !== undefined && count >= 0n) place.tokens = uncoloured(count);
    else this.drop("marking", place, `initial marking ${textIn(given) ?? printJson(given)}`, ", so it starts empty");
  }

  private drop(code: string, node: PlainNode, what: string, consequence = ""): void {
    this.report.drop(code, node, node.origin, what, shorten(node.label ?? node.id), consequence);
  }
}

function adHocTokens({ count, rows }: JsonObject): Json | undefined {
  if (!Array.isArray(rows)) return objectIn(count).expression;
  return rows.every((row) => objectIn(row).kind === "fixed") ? rows : "from a template";
}
