// Gives each arc its course. A course is worked out again only if its ends, or a node that it had to mind, have changed.
import { groupBy } from "../net/groups";
import { boundsOf, type Box, type Point } from "../net/point";
import {
  type Anchor,
  bowed,
  courseOf,
  type Curve,
  curveThrough,
  direction,
  distance,
  distanceToPiece,
  leftOf,
  moved,
  piecesOf,
  ROUNDING,
} from "./curve";
import { detour } from "./detour";
import { boxAround, type DiagramArc, PLACE_RADIUS, sizeOf } from "./diagram";
import { entryInto, Obstacles, overlap } from "./obstacles";

export type Solid = Anchor & { name: string; kind: NonNullable<Anchor["kind"]> };

export interface Route {
  curve: Curve;
  /** How far it keeps to the left of the straight line, to leave room for others between the same nodes. */
  bow: number;
}

interface Routed {
  routes: Route[];
  /** Nodes outside it made no difference. */
  minded: Box;
}

const CLEARANCE = 5;
const BOWS = [0, 36, -36, 56, -56];
/** For the whole net, so that a tangle of thousands of arcs is still drawn at once. */
const MOST_DETOURS = 900;

const boxOf = (node: Solid) => boxAround(node, sizeOf(node), CLEARANCE);

const spelled = ({ kind, x, y, size }: Solid) => `${kind} ${x} ${y} ${size?.width} ${size?.height}`;

export class Router {
  /** How many arcs the last call had to route. */
  routedAfresh = 0;
  private known = new Map<string, Routed>();
  private boxes = new Map<string, Box>();

  /** By the id of the arc. */
  route(arcs: DiagramArc[], nodes: Solid[]): Map<string, Route> {
    const byName = new Map(nodes.map((node) => [node.name, node]));
    const changed = this.changedBoxes(nodes);
    const [known, routes] = [new Map<string, Routed>(), new Map<string, Route>()];
    let surroundings: Surroundings | undefined;
    this.routedAfresh = 0;
    for (const bundle of groupBy(arcs, (arc) =>
      arc.bends ? arc.id : [arc.source, arc.target].sort().join("\n"),
    ).values()) {
      const [first] = bundle;
      const [source, target] = [byName.get(first?.source ?? ""), byName.get(first?.target ?? "")];
      if (!first || !source || !target) continue;
      const kinds = bundle.map((arc) => `${arc.source === source.name} ${arc.label === ""}`);
      const key = `${spelled(source)} ${spelled(target)} ${first.bends?.map(({ x, y }) => `${x} ${y}`).join() ?? kinds.join()}`;
      let routed = this.known.get(key);
      if (!routed || changed.length > MOST_CHANGES || changed.some((box) => routed && overlap(box, routed.minded))) {
        surroundings ??= new Surroundings(nodes);
        routed = first.bends
          ? surroundings.through(first.bends, source, target)
          : surroundings.route(bundle, source, target);
        this.routedAfresh += bundle.length;
      }
      known.set(key, routed);
      for (const [index, route] of routed.routes.entries()) routes.set(bundle[index]?.id ?? "", route);
    }
    this.known = known;
    return routes;
  }

  /** Where a node has come or gone. */
  private changedBoxes(nodes: Solid[]): Box[] {
    const [before, now] = [this.boxes, new Map(nodes.map((node) => [spelled(node), boxOf(node)]))];
    this.boxes = now;
    return [...[...now].filter(([key]) => !before.has(key)), ...[...before].filter(([key]) => !now.has(key))].map(
      ([, box]) => box,
    );
  }
}

const MOST_CHANGES = 200;

class Surroundings {
  private readonly solids = new Obstacles<string>();
  private detours = 0;

  private readonly nodes = new Map<string, Solid>();

  constructor(nodes: Solid[]) {
    for (const node of nodes) {
      this.solids.add(boxOf(node), node.name);
      this.nodes.set(node.name, node);
    }
  }

  /** Between two of the author's points an arc is straight, however close it comes to a node, unless it would run through one. */
  through(bends: Point[], source: Solid, target: Solid): Routed {
    const counts = (name: string) => name !== source.name && name !== target.name;
    const looked: Point[] = [source, ...bends, target];
    const points = piecesOf([source, ...bends, target]).flatMap(([from, to]) => {
      const isPierced = (name: string) => counts(name) && pierces(this.nodes.get(name), from, to);
      if (!this.solids.firstOn(from, to, isPierced) || this.detours++ >= MOST_DETOURS) return to;
      const found = detour(from, to, this.solids, counts, TIGHT);
      looked.push(...found.looked);
      return [...(found.via ?? []), to];
    });
    return { routes: [{ curve: curveThrough(source, target, points.slice(0, -1)), bow: 0 }], minded: around(looked) };
  }

  /** Arcs between the same two nodes bow apart, and together go round the nodes that are in their way. */
  route(bundle: DiagramArc[], source: Solid, target: Solid): Routed {
    const counts = (name: string) => name !== source.name && name !== target.name;
    const isClear = ({ curve }: Route) =>
      piecesOf(courseOf(curve)).every(([from, to]) => !this.solids.firstOn(from, to, counts));
    const pitch = bundle.some(({ label }) => label) ? 38 : 24;
    const fan = (course: (aside: number) => { via: Point[]; rounding: number }, offset = 0) =>
      bundle.map((arc, index): Route => {
        const aside = offset + (index - (bundle.length - 1) / 2) * pitch;
        const { via, rounding } = course(aside);
        // Left and right swap for an arc that runs the other way.
        return arc.source === source.name
          ? { curve: curveThrough(source, target, via, rounding), bow: aside }
          : { curve: curveThrough(target, source, via.toReversed(), rounding), bow: -aside };
      });
    const bowing = (aside: number) => ({ via: bowed(source, target, aside), rounding: ROUNDING.bow });
    const looked: Point[] = [source, target];
    for (const offset of BOWS) {
      const routes = fan(bowing, offset);
      for (const { curve } of routes) looked.push(...curve.points);
      if (routes.every(isClear)) return { routes, minded: around(looked) };
    }
    // A longer arc keeps further off, so that arcs round the same nodes lie side by side.
    const [wide, spread] = [10 + Math.min(22, distance(source, target) / 45), (bundle.length - 1) * LANE];
    let via: Point[] | undefined;
    for (const margin of this.detours++ < MOST_DETOURS ? [wide + spread / 2, TIGHT] : []) {
      const found = via ? undefined : detour(source, target, this.solids, counts, margin);
      looked.push(...(found?.looked ?? []));
      via ??= found?.via;
    }
    const lane = (aside: number) => ({
      via: shifted(source, via ?? [], target, (aside / pitch) * LANE),
      rounding: ROUNDING.detour,
    });
    return { routes: fan(via?.length ? lane : bowing), minded: around(looked) };
  }
}

const pierces = (node: Solid | undefined, from: Point, to: Point) =>
  node?.kind === "place"
    ? distanceToPiece(node, [from, to]) < PLACE_RADIUS
    : !!node && entryInto(boxAround(node, sizeOf(node)), from, to) <= 1;

const LANE = 9;
const TIGHT = 5;

function around(points: Point[]): Box {
  const { left, top, right, bottom } = boundsOf(points);
  return { left: left - 1, top: top - 1, right: right + 1, bottom: bottom + 1 };
}

const shifted = (source: Point, via: Point[], target: Point, aside: number) =>
  via.map((point, index) => moved(point, leftOf(direction(via[index - 1] ?? source, via[index + 1] ?? target)), aside));
