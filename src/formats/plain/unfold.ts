import { NOT_ROLES } from "../../language/check/roles";
import { FIXED_WORDS } from "../../language/check/scope";
import { shorten } from "../../language/syntax/cursor";
import { groupBy } from "../../net/groups";
import { exactNumber, type Json, objectFrom, orNothing } from "../../net/json";
import { leavesPlace } from "../../net/net";
import { asName, NamePool, schemaName } from "../names";
import { Report } from "../report";
import { arcLine, emptySketch, type Sketch, type SketchedLine, type SketchedNode, type SketchedPlace } from "../sketch";
import { NO_COLOUR, type PlainArc, type PlainNet, type PlainNode, type PlainPlace } from "./plain";
import { spaced } from "./spacing";

export interface Naming {
  /** The key in `meta` for an id that is not the node's name. */
  idKey: string;
  /** Whether nodes are named after their labels, and not their ids. */
  byLabel: boolean;
  /** Whether positions were made for this editor, and are to be taken as they are. */
  isOurs: boolean;
}

interface Part {
  node: PlainNode;
  colour?: string;
}

/** The net as `.btw` has it: with names, and with one place for each colour that a place can hold. */
export function unfold(net: PlainNet, naming: Naming, report: Report): Sketch {
  const colours = coloursOfPlaces(net);
  const all = new Set([...colours.values()].flat());
  if (all.size > 1) {
    const message = `The net has the token colours ${[...all].map(shorten).join(", ")}. Each place has become one place per colour that it can hold.`;
    report.warn("colours", net.places[0]?.origin ?? { start: 0, end: 0 }, message);
  }
  const placeParts = net.places.flatMap((node) =>
    (colours.get(node) ?? [NO_COLOUR]).map((colour) => ({ node, colour })),
  );
  const parts: Part[] = [...placeParts, ...net.transitions.map((node) => ({ node }))];
  const stem = ({ node, colour }: Part) => {
    const own = naming.byLabel && node.label && asName(node.label, "") ? node.label : node.id;
    return all.size > 1 && colour !== undefined && colours.has(node) ? `${asName(own)}_${colour}` : own;
  };
  const names = new NamePool(FIXED_WORDS).claimAll(parts.map(stem));
  const named = parts.map((part, index) => ({ ...part, name: names[index] ?? "" }));
  const { positions, scale } = naming.isOurs
    ? { positions: named.map(({ node }) => node.position), scale: 1 }
    : spaced(named.map(({ node, name }) => ({ ...node, name })));
  const nodes = named.map(({ node, name }, index) => ({
    name,
    description: node.description,
    origin: node.origin,
    notes: node.notes,
    position: positions[index],
  }));

  const cells = new Map<PlainNode, { colour: string; name: string }[]>();
  placeParts.forEach(({ node, colour }, index) =>
    cells.set(node, [...(cells.get(node) ?? []), { colour, name: names[index] ?? "" }]),
  );
  const roles = new NamePool([...FIXED_WORDS, ...NOT_ROLES, "or", ...names]).claimById([
    ...new Set(net.transitions.flatMap(({ role }) => role ?? [])),
  ]);
  const arcs = groupBy(net.arcs, (arc) => arc.transition);
  const extras = (some: typeof named) =>
    orNothing(
      objectFrom(some.map(({ node, name }) => [name, extrasFor(node, name, naming, cells.get(node)?.length ?? 1)])),
    );
  const finalMarkings = net.finalMarkings.map((marking) =>
    objectFrom([...marking].map(([place, count]) => [cells.get(place)?.[0]?.name ?? "", exactNumber(count)])),
  );
  const sketch = emptySketch(schemaName(net.name));
  return {
    ...sketch,
    description: net.description,
    notes: net.notes,
    roles: [...roles.values()].map((name) => ({ name, inherits: [], origin: sketch.origin })),
    places: placeParts.flatMap(({ node, colour }, index) =>
      nodes[index] ? sketchPlace(nodes[index], node, colour, report) : [],
    ),
    transitions: net.transitions.flatMap((transition, index) => {
      const node = nodes[placeParts.length + index];
      if (!node) return [];
      const statements = arcLines(arcs.get(transition) ?? [], cells, node.name);
      return { ...node, requires: transition.role && roles.get(transition.role), parameters: [], statements };
    }),
    meta: {
      ...net.meta,
      label: sketch.name === net.name || net.name === "" ? undefined : net.name,
      layoutScale: scale === 1 ? undefined : scale,
      places: extras(named.slice(0, placeParts.length)),
      transitions: extras(named.slice(placeParts.length)),
      finalMarkings: orNothing(finalMarkings),
    },
  };
}

/** A place that no token and no arc ever touches has none. */
function coloursOfPlaces({ places, arcs }: PlainNet): Map<PlainNode, string[]> {
  const colours = new Map<PlainNode, string[]>();
  const uses = [
    ...places.map((place) => ({ place, weight: place.tokens })),
    ...arcs.filter(({ kind }) => kind !== "set"),
  ];
  for (const { place, weight } of uses) {
    const used = [...weight].flatMap(([colour, count]) => (count > 0n ? colour : []));
    if (used.length > 0) colours.set(place, [...new Set([...(colours.get(place) ?? []), ...used])]);
  }
  return colours;
}

function sketchPlace(node: SketchedNode, place: PlainPlace, colour: string, report: Report): SketchedPlace {
  const tokens = place.tokens.get(colour) ?? 0n;
  const capacity =
    (place.capacity.size === 1 ? [...place.capacity.values()][0] : place.capacity.get(colour)) || undefined;
  const sketched = {
    ...node,
    notes: [...node.notes],
    type: "uint256",
    observable: true,
    initial: tokens > 0n ? String(tokens) : undefined,
  };
  if (capacity === undefined || tokens <= capacity) return { ...sketched, capacity };
  report.drop(
    "capacity",
    sketched,
    node.origin,
    `capacity ${capacity}`,
    node.name,
    `, since the place starts with ${tokens} tokens`,
  );
  return sketched;
}

function arcLines(
  arcs: PlainArc[],
  cells: Map<PlainNode, { colour: string; name: string }[]>,
  transition: string,
): SketchedLine[] {
  const stage = ({ kind }: PlainArc) => (leavesPlace(kind) ? 0 : kind === "set" ? 1 : 2);
  return arcs
    .toSorted((a, b) => stage(a) - stage(b))
    .flatMap(({ kind, place, weight, origin }) => {
      const parts = (cells.get(place) ?? []).map(({ colour, name }) => ({
        name,
        count: kind === "set" ? 0n : (weight.get(colour) ?? 0n),
      }));
      const moving = parts.filter(({ count }) => count > 0n);
      // An arc that moves nothing is still drawn.
      const shown = kind === "set" ? parts : moving.length > 0 ? moving : parts.slice(0, 1);
      return shown.map(({ name, count }) => ({ text: arcLine(kind, name, String(count), transition), origin }));
    });
}

function extrasFor({ id, label, extras }: PlainNode, name: string, { idKey }: Naming, parts: number): Json | undefined {
  const differs = (text: string | undefined) => (text && text !== name && parts === 1 ? text : undefined);
  return orNothing(objectFrom(Object.entries({ [idKey]: differs(id), label: differs(label), ...extras })));
}
