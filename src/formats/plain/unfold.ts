import { NOT_ROLES } from "../../language/check/roles";
import { FIXED_WORDS } from "../../language/check/scope";
import { shorten } from "../../language/syntax/cursor";
import { groupBy } from "../../net/groups";
import { exactNumber, type Json, objectFrom, orNothing } from "../../net/json";
import { leavesPlace } from "../../net/net";
import { isDefaultName } from "../file-name";
import { asName, NamePool, schemaName } from "../names";
import { Report } from "../report";
import { arcLine, emptySketch, type Sketch, type SketchedNode, type SketchedPlace } from "../sketch";
import { type NamedArc, type NamedNode, pictureOf } from "./picture";
import { NO_COLOUR, type PlainArc, type PlainNet, type PlainNode, type PlainPlace } from "./plain";

type Cell = NamedNode & { node: PlainPlace; colour: string };

/**
 * The net as `.btw` has it: with names, and with one place for each colour that a place can hold.
 * It is called `fileStem` if it has no name of its own.
 */
export function unfold(net: PlainNet, fileStem: string, report: Report): Sketch {
  const { places, transitions } = namedNodes(net, report);
  const nodes = [...places, ...transitions];
  const cells = groupBy<Cell, PlainNode>(places, ({ node }) => node);
  const given = groupBy<PlainArc, PlainNode>(net.arcs, (arc) => arc.transition);
  const arcs = transitions.map(({ node, name }) => namedArcs(given.get(node) ?? [], cells, name));
  const { positions, scale, facts, remarks } = pictureOf(net, nodes, arcs.flat(), report);
  const sketched = ({ node: { description, origin, notes }, name }: NamedNode, index: number): SketchedNode => ({
    name,
    description,
    origin,
    notes,
    position: positions[index],
  });
  const roles = new NamePool([...FIXED_WORDS, ...NOT_ROLES, "or", ...nodes.map(({ name }) => name)]).claimById([
    ...new Set(net.transitions.flatMap(({ role }) => role ?? [])),
  ]);
  const extras = (some: NamedNode[]) =>
    orNothing(objectFrom(some.map((named) => [named.name, extrasFor(named, net, cells.get(named.node)?.length ?? 1)])));
  const finalMarkings = net.finalMarkings.map((marking) =>
    objectFrom([...marking].map(([place, count]) => [cells.get(place)?.[0]?.name ?? "", exactNumber(count)])),
  );
  const isAfterFile = fileStem !== "" && (net.carried ? net.name === "" : isDefaultName(net.name));
  const sketch = emptySketch(schemaName(isAfterFile ? fileStem : net.name));
  return {
    ...sketch,
    description: [net.description, ...remarks].filter(Boolean).join("\n\n"),
    notes: net.notes,
    roles: [...roles.values()].map((name) => ({ name, inherits: [], origin: sketch.origin })),
    places: places.map((cell, index) => sketchPlace(sketched(cell, index), cell.node, cell.colour, report)),
    transitions: transitions.map((named, index) => ({
      ...sketched(named, places.length + index),
      requires: named.node.role && roles.get(named.node.role),
      parameters: [],
      statements: (arcs[index] ?? []).map(({ arc, place, count }) => ({
        text: arcLine(arc.kind, place, String(count), named.name),
        origin: arc.origin,
      })),
    })),
    meta: {
      ...net.meta,
      label: isAfterFile || sketch.name === net.name ? undefined : net.name || undefined,
      layoutScale: scale === 1 ? undefined : scale,
      places: extras(places),
      transitions: extras(transitions),
      finalMarkings: orNothing(finalMarkings),
    },
    drawing: facts,
  };
}

function namedNodes(net: PlainNet, report: Report) {
  const colours = coloursOfPlaces(net);
  const all = new Set([...colours.values()].flat());
  if (all.size > 1) {
    const message = `The net has the token colours ${[...all].map(shorten).join(", ")}. Each place has become one place per colour that it can hold.`;
    report.warn("colours", net.places[0]?.origin ?? { start: 0, end: 0 }, message);
  }
  const cells = net.places.flatMap((node) => (colours.get(node) ?? [NO_COLOUR]).map((colour) => ({ node, colour })));
  const stem = (node: PlainNode, colour?: string) => {
    const own = node.ownName ?? (net.naming.byLabel && node.label && asName(node.label, "") ? node.label : node.id);
    return all.size > 1 && colours.has(node) ? `${asName(own)}_${colour}` : own;
  };
  const names = new NamePool(FIXED_WORDS).claimAll([
    ...cells.map(({ node, colour }) => stem(node, colour)),
    ...net.transitions.map((node) => stem(node)),
  ]);
  const named = (node: PlainNode, index: number, colour?: string) => {
    const name = names[index] ?? "";
    const written = (node.label ?? (net.naming.byLabel || node.ownName ? "" : node.id)).trim();
    const label = written && all.size > 1 && colours.has(node) ? `${written} (${colour})` : written;
    return { name, label: label === "" || label === name ? undefined : label };
  };
  return {
    places: cells.map((cell, index): Cell => ({ ...cell, kind: "place", ...named(cell.node, index, cell.colour) })),
    transitions: net.transitions.map((node, index) => ({
      node,
      kind: "transition" as const,
      ...named(node, cells.length + index),
    })),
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

/** In the order in which they act. */
function namedArcs(
  arcs: PlainArc[],
  cells: Map<PlainNode, Cell[]>,
  transition: string,
): (NamedArc & { count: bigint })[] {
  const stage = ({ kind }: PlainArc) => (leavesPlace(kind) ? 0 : kind === "set" ? 1 : 2);
  return arcs
    .toSorted((a, b) => stage(a) - stage(b))
    .flatMap((arc) => {
      const parts = (cells.get(arc.place) ?? []).map(({ colour, name }) => ({
        arc,
        place: name,
        transition,
        count: arc.kind === "set" ? 0n : (arc.weight.get(colour) ?? 0n),
      }));
      const moving = parts.filter(({ count }) => count > 0n);
      // An arc that moves nothing is still drawn.
      return arc.kind === "set" ? parts : moving.length > 0 ? moving : parts.slice(0, 1);
    });
}

function extrasFor(
  { node: { id, extras }, name }: NamedNode,
  { naming: { idKey } }: PlainNet,
  parts: number,
): Json | undefined {
  const original = idKey && id && id !== name && parts === 1 ? { [idKey]: id } : {};
  return orNothing(objectFrom(Object.entries({ ...original, ...extras })));
}
