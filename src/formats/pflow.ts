// pflow's JSON and JSON-LD, both ways.
import type { Checked } from "../language/check/check";
import { JsonDocument, type Path, showPath } from "../language/meta/document";
import { briefJson, flag, type Form, listOf, record, required, textForm } from "../language/meta/form";
import { shorten } from "../language/syntax/cursor";
import { type Fact, factLine } from "../language/syntax/drawing";
import {
  exactNumber,
  integerIn,
  type Json,
  type JsonObject,
  listIn,
  numberIn,
  objectFrom,
  objectIn,
  orNothing,
  printJson,
  textIn,
  textsIn,
  without,
} from "../net/json";
import type { Net } from "../net/net";
import { drawnParts } from "./drawn";
import { hasForm } from "./json";
import { NamePool } from "./names";
import { readCarried } from "./plain/carried";
import { arcNamer } from "./plain/parallel";
import { type ByColour, emptyPlainNet, type PlainNet, type PlainNode } from "./plain/plain";
import { type SkeletonNode, idsOf, type Skeleton, skeletonOf } from "./plain/skeleton";
import { Report } from "./report";

const COORDINATES = { x: { kind: "number" }, y: { kind: "number" }, label: textForm() } satisfies Record<string, Form>;

const PFLOW = record({
  places: required({ kind: "map", item: required(record(COORDINATES)) }),
  transitions: { kind: "map", item: required(record({ ...COORDINATES, role: textForm() })) },
  arcs: listOf(
    record({ source: required(textForm()), target: required(textForm()), inhibitTransition: flag(), inhibit: flag() }),
  ),
});

const MARK = "x-btw";

export function readPflow(document: JsonDocument, report: Report): PlainNet | undefined {
  if (!hasForm(document, PFLOW, report)) return undefined;
  const file = objectIn(document.value);
  const net = new PflowReader(document, report).read();
  const name = textIn(file.name) ?? "";
  const rest = without(
    file,
    "@context",
    "@type",
    "@version",
    "@id",
    "name",
    "description",
    "places",
    "transitions",
    "arcs",
    "token",
    MARK,
  );
  const { scale, drawing } = objectIn(file[MARK]);
  const carried = file[MARK] === undefined ? undefined : readCarried(numberIn(scale), textsIn(drawing));
  return { ...net, name, description: textIn(file.description), carried, meta: { pflow: orNothing(rest) } };
}

class PflowReader {
  private readonly file: JsonObject;
  private readonly colours: string[];

  constructor(
    private readonly document: JsonDocument,
    private readonly report: Report,
  ) {
    this.file = objectIn(document.value);
    this.colours = new NamePool().claimAll(textsIn(this.file.token).map((url) => url.split(/[/#]/).at(-1) ?? ""));
  }

  read(): PlainNet {
    const net = emptyPlainNet({ idKey: "pflow_id", byLabel: false });
    net.places = this.entries("places").map(([id, item]) => ({
      ...this.node("places", id, without(item, "initial", "capacity")),
      tokens: this.counts(["places", id, "initial"], item.initial, 0n),
      capacity: this.counts(["places", id, "capacity"], item.capacity, 0n, true),
    }));
    net.transitions = this.entries("transitions").map(([id, item]) => ({
      ...this.node("transitions", id, without(item, "role")),
      role: item.role === "default" ? undefined : textIn(item.role) || undefined,
    }));
    const [places, transitions] = [
      new Map(net.places.map((node) => [node.id, node])),
      new Map(net.transitions.map((node) => [node.id, node])),
    ];
    for (const { id, origin } of net.transitions.filter((node) => places.has(node.id)))
      this.report.error(origin, `${shorten(id)} is both a place and a transition.`);

    listIn(this.file.arcs)
      .map(objectIn)
      .forEach((arc, index) => {
        const [source = "", target = "", origin] = [
          textIn(arc.source),
          textIn(arc.target),
          this.document.spanAt(["arcs", index]),
        ];
        const [place, transition] = [
          places.get(source) ?? places.get(target),
          transitions.get(source) ?? transitions.get(target),
        ];
        if (!place || !transition)
          return this.report.drop(
            "arc",
            net,
            origin,
            `arc from ${source} to ${target}`,
            "the net",
            ", since it does not join a place and a transition",
          );
        const kinds =
          arc.inhibitTransition === true || arc.inhibit === true
            ? (["inhibit", "read"] as const)
            : (["input", "output"] as const);
        const weight = this.counts(["arcs", index, "weight"], arc.weight, 1n);
        if (kinds[0] === "inhibit" && [...weight.values()].every((count) => count === 0n))
          return this.report.drop(
            "arc",
            net,
            origin,
            `arc from ${source} to ${target}`,
            "the net",
            ", since its weight is 0",
          );
        net.arcs.push({ kind: kinds[places.has(source) ? 0 : 1], place, transition, weight, origin });
      });
    return net;
  }

  private entries(section: string): [string, JsonObject][] {
    return Object.entries(objectIn(this.file[section])).map(([id, item]) => [id, objectIn(item)]);
  }

  private node(section: string, id: string, item: JsonObject): PlainNode {
    const [x, y] = [numberIn(item.x), numberIn(item.y)];
    return {
      id,
      label: textIn(item.label),
      ownName: textIn(objectIn(objectIn(this.file[MARK]).names)[id]),
      mark: item.silent === true ? "silent" : undefined,
      description: textIn(item.description),
      position: x === undefined || y === undefined || Math.abs(x) + Math.abs(y) > 1e8 ? undefined : { x, y },
      page: 0,
      origin: this.document.keySpanAt([section, id]),
      notes: [],
      extras: without(item, "@type", "offset", "x", "y", "label", "description", "silent"),
    };
  }

  /** A number, or one for each colour. */
  private counts(path: Path, value: Json | undefined, otherwise: bigint, isLimit = false): ByColour {
    const given = Array.isArray(value) && value.length > 0 ? value : [Array.isArray(value) ? null : (value ?? null)];
    const counts = given.map((item, index): [string, bigint] => {
      const count =
        item === null || (isLimit && item === "Infinity") ? (given.length > 1 ? 0n : otherwise) : integerIn(item);
      if (count === undefined || count < 0n)
        this.report.error(
          this.document.spanAt(path),
          `${showPath(path)} must be a whole number of at least 0, or a list of those, not ${briefJson(item)}.`,
        );
      return [this.colours[index] ?? `colour${index + 1}`, count ?? 0n];
    });
    return new Map(counts);
  }
}

export function writePflow(net: Net, checked: Checked, report: Report): string {
  const skeleton = skeletonOf(net, checked, { name: "pflow", hasRoles: true }, report);
  const ids = idsOf(skeleton, "pflow_id", () => true);
  const entry = ({ name, description, position, extras, look }: SkeletonNode, fields: JsonObject) =>
    [
      ids.get(name) ?? name,
      {
        ...without(extras, "pflow_id", "pnml_id", "id", "arcs", "parameters", "silent"),
        label: look.label,
        silent: look.mark === "silent" || undefined,
        ...fields,
        ...position,
        description: description || undefined,
      },
    ] as const;
  const arcs = skeleton.arcs.flatMap(({ kind, place, transition, weight, span }) => {
    if (kind === "set") {
      report.warn("arc", span, `pflow cannot hold an arc that overwrites ${place}. The place is not emptied there.`);
      return [];
    }
    const [source, target] = (kind === "input" || kind === "inhibit" ? [place, transition] : [transition, place]).map(
      (name) => ids.get(name),
    );
    return {
      "@type": "Arrow",
      source,
      target,
      weight: [exactNumber(weight)],
      inhibitTransition: kind === "inhibit" || kind === "read",
    };
  });
  const unseen = drawnParts(checked.file, ({ kind }) => kind !== "label");
  if (unseen) report.warn("drawing", unseen.span, `pflow has no ${unseen.words}. Only BTW Studio will show them.`);
  const file = {
    "@context": "https://pflow.xyz/schema",
    "@type": "PetriNet",
    "@version": "1.1",
    name: skeleton.name,
    description: net.description || undefined,
    ...objectIn(net.meta.pflow),
    token: ["https://pflow.xyz/tokens/black"],
    places: objectFrom(
      skeleton.places.map((place, offset) =>
        entry(place, {
          "@type": "Place",
          offset,
          initial: [exactNumber(place.tokens)],
          capacity: [place.capacity === undefined ? null : exactNumber(place.capacity)],
        }),
      ),
    ),
    transitions: objectFrom(
      skeleton.transitions.map((transition) => entry(transition, { "@type": "Transition", role: transition.role })),
    ),
    arcs,
    [MARK]: ourPart(skeleton, ids),
  };
  return `${printJson(file)}\n`;
}

function ourPart(skeleton: Skeleton, ids: Map<string, string>): JsonObject {
  const { scale, facts } = skeleton;
  const isInFields = (fact: Fact) => fact.kind === "label" || (fact.kind === "mark" && fact.mark === "silent");
  return {
    format: 1,
    scale: scale === 1 ? undefined : scale,
    names: orNothing(objectFrom([...ids].map(([name, id]) => [id, id === name ? undefined : name]))),
    drawing: orNothing([...facts.filter((fact) => !isInFields(fact)), ...bendFacts(skeleton)].map(factLine)),
  };
}

/** Parallel arcs may have been merged, so they are counted anew. */
function bendFacts({ arcs }: Skeleton): Fact[] {
  const name = arcNamer();
  return arcs
    .filter(({ kind }) => kind !== "set")
    .flatMap(({ kind, place, transition, bends }): Fact[] => {
      const ends = name(kind, place, transition);
      return bends.length > 0 ? [{ kind: "bend", ...ends, points: bends }] : [];
    });
}
