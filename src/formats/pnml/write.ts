import type { Checked } from "../../language/check/check";
import { type Fact, factLine } from "../../language/syntax/drawing";
import { integerIn, listIn, numberIn, objectIn } from "../../net/json";
import type { ArcKind, Net } from "../../net/net";
import type { Point } from "../../net/point";
import { drawnParts } from "../drawn";
import { NamePool } from "../names";
import { type SkeletonNode, idsOf, type Skeleton, skeletonOf } from "../plain/skeleton";
import { Report } from "../report";
import { OUR_TOOL } from "./labels";
import { warnOfReaders } from "./misread";
import { type PairedArc, withPairs } from "./read-arcs";
import { escapedXml } from "./xml";

const ARC_TYPES: Partial<Record<ArcKind, string>> = { inhibit: "inhibitor", set: "reset" };

/** What no other tool's PNML has words for. */
const isOursAlone = ({ kind }: Fact) => ["colour", "note", "group", "fold", "again"].includes(kind);

const label = (name: string, text: string | bigint) => `<${name}><text>${escapedXml(String(text))}</text></${name}>`;

const OURS = ` tool="${OUR_TOOL}" version="1"`;

const ours = (content: string) => content !== "" && `<toolspecific${OURS}>${content}</toolspecific>`;

const graphics = (name: "position" | "offset", points: Point[]) =>
  points.length === 0
    ? ""
    : `<graphics>${points.map(({ x, y }) => `<${name} x="${x}" y="${y}"/>`).join("")}</graphics>`;

const element = (name: string, attributes: string, children: (string | false | undefined)[]) => {
  const lines = children.filter((child) => typeof child === "string").flatMap((child) => child.split("\n"));
  return lines.length === 0
    ? `<${name}${attributes}/>`
    : [`<${name}${attributes}>`, ...lines.map((line) => `  ${line}`), `</${name}>`].join("\n");
};

/**
 * A place/transition net in the 2009 grammar, with the labels that most tools use for what that lacks.
 * It has one page whatever its groups, since pm4py and TAPAAL read only one.
 */
export function writePnml(net: Net, checked: Checked, report: Report): string {
  const skeleton = skeletonOf(net, checked, { name: "PNML", hasRoles: false }, report);
  const pool = new NamePool();
  const ids = idsOf(skeleton, "pnml_id", (id) => /^[\p{L}_][\p{L}\p{Nd}_.-]*$/u.test(id), pool);
  const node = (kind: string, skeletonNode: SkeletonNode, labels: (string | false | undefined)[]) =>
    element(kind, ` id="${ids.get(skeletonNode.name)}"`, [...commonLabels(skeletonNode), ...labels]);
  warnOfReaders(skeleton, report);
  const unseen = drawnParts(checked.file, isOursAlone);
  if (unseen)
    report.warn("drawing", unseen.span, `Standard PNML has no ${unseen.words}. Only BTW Studio will show them.`);

  const page = element("page", ` id="${pool.claim("page")}"`, [
    ...skeleton.places.map((place) =>
      node("place", place, [
        place.tokens > 0n && label("initialMarking", place.tokens),
        place.capacity !== undefined && label("capacity", place.capacity),
      ]),
    ),
    ...skeleton.transitions.map((transition) =>
      node("transition", transition, [
        transition.look.mark === "silent" && '<toolspecific tool="ProM" version="6.4" activity="$invisible$"/>',
        transition.look.mark === "timed" && "<timed><value>true</value></timed>",
      ]),
    ),
    ...withPairs(skeleton.arcs).map((arc, index) => arcElement(arc, pool.claim(`arc${index + 1}`), ids)),
  ]);
  const markings = listIn(net.meta.finalMarkings).map((marking) =>
    element(
      "marking",
      "",
      Object.entries(objectIn(marking)).map(
        ([place, count]) =>
          ids.has(place) && `<place idref="${ids.get(place)}"><text>${integerIn(count) ?? 0}</text></place>`,
      ),
    ),
  );
  const whole = element("net", ` id="${pool.claim("net")}" type="http://www.pnml.org/version-2009/grammar/ptnet"`, [
    label("name", skeleton.name),
    ourPart(net, skeleton),
    page,
    markings.length > 0 && element("finalmarkings", "", markings),
  ]);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${element("pnml", ' xmlns="http://www.pnml.org/version-2009/grammar/pnml"', [whole])}\n`;
}

function ourPart({ description }: Net, { scale, facts }: Skeleton): string {
  const lines = facts.filter(isOursAlone).map((fact) => `<line>${escapedText(factLine(fact))}</line>`);
  return element("toolspecific", OURS, [
    description !== "" && label("description", description),
    scale !== 1 && label("scale", String(scale)),
    lines.length > 0 && element("drawing", "", lines),
  ]);
}

/** Between tags, quotes can stay as they are. */
const escapedText = (text: string) => escapedXml(text).replaceAll("&#34;", '"');

function commonLabels({ name, description, position, extras, look }: SkeletonNode): (string | false)[] {
  const { label: words = name, caption } = look;
  const rate = numberIn(extras.rate);
  const own = [
    words === name ? "" : label("name", name),
    description && label("description", description),
    rate === undefined ? "" : label("rate", String(rate)),
  ];
  return [
    `<name><text>${escapedXml(words)}</text>${graphics("offset", caption ? [caption] : [])}</name>`,
    graphics("position", [position]),
    ours(own.join("")),
  ];
}

function arcElement(arc: PairedArc, id: string, ids: Map<string, string>): string {
  const { kind, place, transition, weight, bends, reading } = arc;
  const [source, target] = (kind === "output" ? [transition, place] : [place, transition]).map((name) => ids.get(name));
  const type = ARC_TYPES[kind];
  const read = reading && `weight="${reading.weight}" taken="${reading.taken}" returned="${reading.returned}"`;
  // TAPAAL reads the attribute, pm4py `arctype`, and PIPE's dialect has `type`.
  return element("arc", ` id="${id}" source="${source}" target="${target}"${type ? ` type="${type}"` : ""}`, [
    weight > 1n && label("inscription", weight),
    type && `${label("arctype", type)}<type value="${type}"/>`,
    bends.length > 0 && graphics("position", kind === "set" ? bends.toReversed() : bends),
    reading && ours(`<read ${read}>${graphics("position", reading.bends)}</read>`),
  ]);
}
