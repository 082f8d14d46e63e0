import { shorten } from "../../language/syntax/cursor";
import { groupBy } from "../../net/groups";
import { integerIn } from "../../net/json";
import { type ArcKind, leavesPlace } from "../../net/net";
import { counted } from "../../net/words";
import { refusalOfXml } from "../foreign";
import { readCarried } from "../plain/carried";
import { emptyPlainNet, type PlainArc, type PlainNet, type PlainPlace, type PlainTransition } from "../plain/plain";
import { Report } from "../report";
import { bendsOf, centreOfNote, type Dialect, dialectOf, positionOf } from "./graphics";
import { Labels, OUR_TOOL, toolOf } from "./labels";
import { type Reading, readingIn, withoutPairs } from "./read-arcs";
import { type Found, Structure } from "./structure";
import { childOf, childrenOf, labelOf, nameOf, readXml, spanOfTag, type Tag } from "./xml";

export function readPnml(text: string, report: Report): PlainNet | undefined {
  const root = readXml(text, report);
  const nets = root && netsIn(root, report);
  if (!root || !nets) return undefined;
  const structure = new Structure(root, nets, report);
  if (report.hasErrors || refuseColoured(root, nets, structure, report)) return undefined;
  const tags = [...nets, ...[...structure.nodes.values(), ...structure.arcs].map(({ tag }) => tag)];
  const dialect = toolOf(nets[0], OUR_TOOL) ? "ours" : dialectOf(tags);
  return new PnmlReader(root, structure, dialect, report).read(nets);
}

function netsIn(root: Tag, report: Report): Tag[] | undefined {
  if (nameOf(root) === "net") return [root];
  if (nameOf(root) !== "pnml")
    return report.error(
      spanOfTag(root),
      refusalOfXml(root) ?? `This XML is not PNML: it starts with <${shorten(nameOf(root))}>, not <pnml>.`,
    );
  const all = childrenOf(root, "net").length > 0 ? childrenOf(root, "net") : childrenOf(root, "module");
  for (const net of all.filter(({ attributes }) => attributes.active === "false")) {
    report.warn(
      "nets",
      spanOfTag(net),
      `The net ${shorten(net.attributes.id ?? "")} is marked as not active, and is left out.`,
    );
  }
  const nets = all.filter(({ attributes }) => attributes.active !== "false");
  if (nets[1])
    report.warn(
      "nets",
      spanOfTag(nets[1]),
      `The file holds ${nets.length} nets. They are opened together, as the parts of one net.`,
    );
  return nets.length > 0 ? nets : report.error(spanOfTag(root), "This PNML file holds no net.");
}

function refuseColoured(root: Tag, nets: Tag[], { nodes, arcs }: Structure, report: Report): boolean {
  const typed = nets.find(({ attributes }) => /symmetric|highlevel|hlpn|hlcore/i.test(attributes.type ?? ""));
  // TAPAAL writes these labels for plain tokens too, beside its own attributes.
  const isHighLevel = (tag: Tag) =>
    (childOf(tag, "hlinitialMarking") ?? childOf(tag, "hlinscription")) &&
    !(labelOf(tag, "initialMarking") ?? labelOf(tag, "inscription"));
  const culprit =
    typed ??
    childrenOf(root, "feature").find(({ attributes }) => attributes.isColored === "true") ??
    [...nodes.values(), ...arcs].find(({ tag }) => isHighLevel(tag))?.tag;
  if (!culprit) return false;
  const kind = /symmetric/i.test(typed?.attributes.type ?? "") ? "symmetric" : "high-level";
  report.error(
    spanOfTag(culprit),
    `This is a ${kind} (coloured) net, which cannot be opened. Unfold it to a place/transition net in its own tool first.`,
  );
  return true;
}

const KINDS: [RegExp, "plain" | "both" | ArcKind][] = [
  [/^(normal|regular|standard|ordinary|timed|transport|arc|(in|out)putArc|transportArc)$/i, "plain"],
  [/inhibit/i, "inhibit"],
  [/^(read|test)/i, "read"],
  [/^(reset|flush|clear)/i, "set"],
  [/^(biflow|bidirectional|double|both)$/i, "both"],
];

const NOTES = ["labels", "note", "annotation", "comment"];

class PnmlReader {
  private readonly labels: Labels;
  private readonly places = new Map<string | undefined, PlainPlace>();
  private readonly transitions = new Map<string | undefined, PlainTransition>();
  private readonly net = emptyPlainNet({ idKey: "pnml_id", byLabel: true });
  private readonly readings = new Map<PlainArc, Reading>();

  constructor(
    root: Tag,
    private readonly structure: Structure,
    private readonly dialect: Dialect,
    private readonly report: Report,
  ) {
    this.labels = new Labels(root, dialect, report);
    for (const [key, found] of structure.nodes) {
      if (nameOf(found.tag) === "place") this.places.set(key, this.labels.place(found));
      else this.transitions.set(key, this.labels.transition(found));
    }
  }

  read([first]: Tag[]): PlainNet {
    const { net, structure } = this;
    net.name = labelOf(first, "name") ?? first?.attributes.id?.replace(/^noID$/, "") ?? "";
    const own = toolOf(first, OUR_TOOL);
    const lines = childrenOf(childOf(own, "drawing"), "line").map(({ text }) => text.trim());
    net.description = labelOf(own, "description") ?? labelOf(first, "description");
    net.carried = own && readCarried(Number(labelOf(own, "scale")), lines);
    net.pages = structure.pages;
    [net.places, net.transitions] = [[...this.places.values()], [...this.transitions.values()]];
    for (const arc of structure.arcs) this.readArc(arc);
    net.arcs = withoutPairs(net.arcs, this.readings);
    for (const other of structure.others) this.readOther(other);
    // Our own timed marks are only drawn.
    if (!own) this.dropPriorities();
    this.dropSharedCapacities();
    this.replaceSubprocesses();
    for (const [key, { tag }] of structure.nodes)
      if (labelOf(tag, "type") === "XOR") this.splitChoice(this.transitions.get(key));
    return net;
  }

  private readArc(found: Found): void {
    const { source, target, transition: through } = found.tag.attributes;
    if (source === undefined || target === undefined)
      return this.report.error(spanOfTag(found.tag), `This arc has no ${source === undefined ? "source" : "target"}.`);
    if (through === undefined) return this.join(found, source, target);
    this.join(found, source, through);
    this.join(found, through, target);
  }

  private join(found: Found, source: string, target: string): void {
    const { tag, scope } = found;
    const origin = spanOfTag(tag);
    const [from, to] = [source, target].map((id) => this.structure.resolve(scope, id));
    if (from === undefined || to === undefined) {
      return this.report.error(
        origin,
        `This arc ${from ? `ends at "${shorten(target)}"` : `starts at "${shorten(source)}"`}, which is no place or transition.`,
      );
    }
    const [place, transition] = [
      this.places.get(from) ?? this.places.get(to),
      this.transitions.get(from) ?? this.transitions.get(to),
    ];
    if (!place || !transition)
      return this.report.error(
        origin,
        `This arc joins two ${place ? "places" : "transitions"}, ${shorten(source)} and ${shorten(target)}.`,
      );
    const written = labelOf(tag, "type") ?? labelOf(tag, "arctype") ?? nameOf(tag);
    const kind = KINDS.find(([pattern]) => pattern.test(written))?.[1];
    if (!kind)
      return this.report.error(
        origin,
        `The kind of this arc, ${shorten(written)}, is not known. Arcs can be normal, inhibitor, read or reset.`,
      );

    const given = this.labels.weight(tag, transition);
    const weight =
      kind === "inhibit" && [...given.values()].every((count) => count === 0n)
        ? new Map([...given.keys()].map((colour) => [colour, 1n]))
        : given;
    const kinds: ArcKind[] =
      kind === "both" ? ["input", "output"] : kind === "plain" ? [this.places.has(from) ? "input" : "output"] : [kind];
    const isFromPlace = this.places.has(from);
    const { spot, bends } = this.route(found, place, transition, isFromPlace ? [source, target] : [target, source]);
    const reading = readingIn(toolOf(tag, OUR_TOOL));
    for (const each of kinds) {
      const along = leavesPlace(each) === isFromPlace ? bends : bends.toReversed();
      const arc = { kind: each, place, transition, weight, origin, spot, bends: along };
      this.net.arcs.push(arc);
      if (reading && each === "input") this.readings.set(arc, reading);
    }
  }

  /** A place can be drawn again on the page of a transition, but a transition cannot be. */
  private route(arc: Found, place: PlainPlace, transition: PlainTransition, ids: [place: string, transition: string]) {
    const [placeCopy, transitionCopy] = ids.map((id) => this.structure.copyFor(arc, id));
    const isBeside = placeCopy?.page === transition.page && place.position && transition.position;
    const spot = placeCopy && isBeside ? positionOf(placeCopy.tag) : undefined;
    const ends = [spot ?? place.position, transition.position].filter((end) => end !== undefined);
    const bends = bendsOf(arc.tag, this.dialect, ends);
    const isAsDrawn = !transitionCopy && (spot ?? (!placeCopy && place.page === transition.page));
    if (bends.length === 0 || (isAsDrawn && ends.length === 2)) return { spot, bends };
    const message = `The bend points of the arc between ${ids.map(shorten).join(" and ")} are not imported, since one of its ends is drawn elsewhere here.`;
    this.report.warn("bends", spanOfTag(arc.tag), message);
    return { spot, bends: [] };
  }

  private readOther({ tag, scope, page }: Found): void {
    const { net } = this;
    const name = nameOf(tag);
    const text = NOTES.includes(name) && (labelOf(tag, "text") ?? labelOf(tag, "name") ?? tag.text.trim());
    if (text) net.canvasNotes.push({ text, position: centreOfNote(tag, this.dialect), page, origin: spanOfTag(tag) });
    if (name === "variables") {
      const variables = childrenOf(tag).map((variable) => labelOf(variable, "name"));
      if (variables.length > 0)
        this.report.drop("data", net, spanOfTag(tag), `list of variables (${variables.join(", ")})`, "the net");
    }
    for (const marking of name === "finalmarkings" ? childrenOf(tag, "marking") : []) {
      const entries = childrenOf(marking, "place").flatMap((entry) => {
        const place = this.places.get(this.structure.resolve(scope, entry.attributes.idref ?? ""));
        const count = integerIn(entry.text) ?? 0n;
        return place && count > 0n ? [[place, count] as const] : [];
      });
      if (entries.length > 0) net.finalMarkings.push(new Map(entries));
    }
  }

  /** In PIPE, an enabled immediate transition holds back the timed ones, and those of lower priority. */
  private dropPriorities(): void {
    const ranks = [...this.transitions].map(([key, transition]) => {
      const tag = this.structure.nodes.get(key ?? "")?.tag;
      const isTimed = labelOf(tag, "timed") === "true";
      return { transition, rank: isTimed ? -1 : Number(labelOf(tag, "priority") ?? 1) };
    });
    const lowest = ranks.reduce((least, { rank }) => Math.min(least, rank), Infinity);
    for (const { transition, rank } of ranks.filter((each) => each.rank > lowest)) {
      this.labels.drop(
        "priority",
        transition,
        `priority ${rank}${lowest < 0 ? " over timed transitions" : ""}`,
        ", so others can fire while it is enabled",
      );
    }
  }

  /** PIPE's capacity is for all the colours in a place together. */
  private dropSharedCapacities(): void {
    for (const [place, arcs] of groupBy(this.net.arcs, (arc) => arc.place)) {
      const colours = new Set(
        [place.tokens, ...arcs.map(({ weight }) => weight)].flatMap((counts) =>
          [...counts].flatMap(([colour, count]) => (count > 0n ? colour : [])),
        ),
      );
      const [capacity = 0n] = place.capacity.values();
      if (colours.size < 2 || capacity === 0n) continue;
      this.labels.drop(
        "colours",
        place,
        `capacity ${capacity} for all colours together`,
        ", so each colour has that capacity by itself",
      );
    }
  }

  /** The page of a subprocess repeats the places around it, so it is joined to them already. */
  private replaceSubprocesses(): void {
    const replaced = new Set([...this.structure.subprocesses].flatMap((key) => this.transitions.get(key) ?? []));
    for (const { label, id, origin } of replaced) {
      this.report.warn(
        "subprocess",
        origin,
        `The subprocess ${shorten(label ?? id)} is replaced by the net on its page, as a group.`,
      );
    }
    this.net.transitions = this.net.transitions.filter((transition) => !replaced.has(transition));
    this.net.arcs = this.net.arcs.filter(({ transition }) => !replaced.has(transition));
  }

  /** Yasper's XOR takes from any one input, and puts into any one output. */
  private splitChoice(choice: PlainTransition | undefined): void {
    const { net } = this;
    if (!choice) return;
    const own = net.arcs.filter(({ transition }) => transition === choice);
    const ofKind = (kind: ArcKind) =>
      own.some((arc) => arc.kind === kind) ? own.filter((arc) => arc.kind === kind).map((arc) => [arc]) : [[]];
    const rest = own.filter(({ kind }) => kind !== "input" && kind !== "output");
    const ways = ofKind("input").flatMap((input) =>
      ofKind("output").map((output) => ({ transition: { ...choice }, arcs: [...input, ...output, ...rest] })),
    );
    net.transitions = net.transitions.flatMap((transition) =>
      transition === choice ? ways.map((way) => way.transition) : transition,
    );
    net.arcs = [
      ...net.arcs.filter((arc) => !own.includes(arc)),
      ...ways.flatMap(({ transition, arcs }) => arcs.map((arc) => ({ ...arc, transition }))),
    ];
    this.report.warn(
      "choice",
      choice.origin,
      `The XOR ${shorten(choice.label ?? choice.id)} has become ${counted(ways.length, "transition")}, one for each way through it.`,
    );
  }
}
