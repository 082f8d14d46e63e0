import type { Checked } from "../../language/check/check";
import { groupBy } from "../../net/groups";
import { integerIn, listIn, numberIn, objectIn, textIn } from "../../net/json";
import type { ArcKind, Net } from "../../net/net";
import { asName, NamePool } from "../names";
import { type SkeletonNode, idsOf, type Skeleton, skeletonOf } from "../plain/skeleton";
import { Report } from "../report";
import { OUR_TOOL } from "./labels";
import { escapedXml } from "./xml";

const ARC_TYPES: Partial<Record<ArcKind, string>> = { read: "read", inhibit: "inhibitor", set: "reset" };

const label = (name: string, text: string | bigint) => `<${name}><text>${escapedXml(String(text))}</text></${name}>`;

const ours = (content: string) => `<toolspecific tool="${OUR_TOOL}" version="1">${content}</toolspecific>`;

const element = (name: string, attributes: string, children: (string | false | undefined)[]) => {
  const lines = children.filter((child) => typeof child === "string").flatMap((child) => child.split("\n"));
  return lines.length === 0
    ? `<${name}${attributes}/>`
    : [`<${name}${attributes}>`, ...lines.map((line) => `  ${line}`), `</${name}>`].join("\n");
};

/** A place/transition net in the 2009 grammar, with the labels that most tools use for what that lacks. */
export function writePnml(net: Net, checked: Checked, report: Report): string {
  const skeleton = skeletonOf(net, checked, { name: "PNML", hasRoles: false }, report);
  const pool = new NamePool();
  const ids = idsOf(skeleton, "pnml_id", (id) => /^[\p{L}_][\p{L}\p{Nd}_.-]*$/u.test(id), pool);
  const node = (kind: string, skeletonNode: SkeletonNode, labels: (string | false | undefined)[]) =>
    element(kind, ` id="${ids.get(skeletonNode.name)}"`, [...commonLabels(skeletonNode), ...labels]);
  warnOfExtensions(skeleton, report);

  const page = element("page", ` id="${pool.claim("page")}"`, [
    ...skeleton.places.map((place) =>
      node("place", place, [
        place.tokens > 0n && label("initialMarking", place.tokens),
        place.capacity !== undefined && label("capacity", place.capacity),
      ]),
    ),
    ...skeleton.transitions.map((transition) =>
      node("transition", transition, [
        transition.extras.silent === true && '<toolspecific tool="ProM" version="6.4" activity="$invisible$"/>',
      ]),
    ),
    ...skeleton.arcs.map(({ kind, place, transition, weight }, index) => {
      const [source, target] = (kind === "output" ? [transition, place] : [place, transition]).map((name) =>
        ids.get(name),
      );
      const attributes = ` id="${pool.claim(`arc${index + 1}`)}" source="${source}" target="${target}"`;
      return element("arc", attributes, [
        weight > 1n && label("inscription", weight),
        ARC_TYPES[kind] && `<type value="${ARC_TYPES[kind]}"/>`,
      ]);
    }),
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
    // Positions that were spread out on the way in are drawn together again, and must be spread out next time too.
    net.meta.layoutScale === undefined && ours(net.description && label("description", net.description)),
    page,
    markings.length > 0 && element("finalmarkings", "", markings),
  ]);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${element("pnml", ' xmlns="http://www.pnml.org/version-2009/grammar/pnml"', [whole])}\n`;
}

function commonLabels({ name, description, position, extras }: SkeletonNode): (string | false)[] {
  const original = textIn(extras.label);
  const rate = numberIn(extras.rate);
  const own =
    (description && label("description", description)) + (rate === undefined ? "" : label("rate", String(rate)));
  return [
    label("name", original && name.startsWith(asName(original, "")) ? original : name),
    `<graphics><position x="${position.x}" y="${position.y}"/></graphics>`,
    own !== "" && ours(own),
  ];
}

function warnOfExtensions({ places, arcs }: Skeleton, report: Report): void {
  const uses = [
    ...places.flatMap(({ capacity, span }) => (capacity === undefined ? [] : { what: "capacities", span })),
    ...arcs.flatMap(({ kind, span }) => (ARC_TYPES[kind] ? { what: `${ARC_TYPES[kind]} arcs`, span } : [])),
  ];
  for (const [what, [first]] of groupBy(uses, (use) => use.what)) {
    if (first)
      report.warn(
        "extension",
        first.span,
        `Standard PNML has no ${what}. They are written as labels, which some tools pass over.`,
      );
  }
}
