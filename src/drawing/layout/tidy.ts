// Puts a new layout in the place of an old one.
import { boundsOf, centreOf, type Point } from "../../net/point";
import { distance } from "../curve";
import { boxAround, captionSize, type Diagram, type Positions, sizeOf, snapped } from "../diagram";
import { chainsIn } from "../folding";
import { Obstacles } from "../obstacles";
import { freeSpotNear } from "../room";
import type { Layout } from "./layout";

export function partToTidy(diagram: Diagram, only?: string[]): Diagram {
  if (!only) return diagram;
  const [names, chainOf] = [new Set(only), chainsIn(diagram.groups)];
  const nodes = diagram.nodes.filter(({ name }) => names.has(name));
  const used = new Set(nodes.flatMap(({ group }) => chainOf(group)));
  const arcs = diagram.arcs.filter(({ source, target }) => names.has(source) && names.has(target));
  return { nodes, arcs, groups: diagram.groups.filter((group) => used.has(group)) };
}

/** A part goes where it was, or as near to that as there is room. Each note follows the node that it was nearest to. */
export function settled(layout: Layout, diagram: Diagram, before: Positions, isPart: boolean): Layout {
  const names = [...layout.positions.keys()];
  const nodes = new Map(diagram.nodes.map((node) => [node.name, node]));
  const roomOf = (name: string, at: Point) => {
    const node = nodes.get(name);
    return node
      ? boxAround(
          at,
          {
            width: Math.max(sizeOf(node).width, captionSize(node).width),
            height: sizeOf(node).height + 2 * captionSize(node).height,
          },
          4,
        )
      : boxAround(at, { width: 0, height: 0 });
  };
  const taken = new Obstacles();
  const notes = diagram.nodes.filter(({ kind }) => kind === "note").map(({ name }) => name);
  const staying = isPart ? [...before].filter(([name]) => !layout.positions.has(name)) : [];
  for (const [name, at] of staying) taken.add(roomOf(name, at), undefined);
  const [from, to] = [layout.positions, before].map((all) =>
    centreOf(boundsOf(names.flatMap((name) => all.get(name) ?? []))),
  );
  const isFree = (by: Point) => [...layout.positions].every(([name, at]) => !taken.blocks(roomOf(name, plus(at, by))));
  const shift =
    isPart && from && to ? freeSpotNear(minus(to, from), isFree) : snapped(minus(to ?? ORIGIN, from ?? ORIGIN));
  const positions = new Map([...layout.positions].map(([name, at]) => [name, plus(at, shift)]));

  const following = isPart ? [] : notes;
  for (const [name, at] of following.length > 0 ? positions : []) taken.add(roomOf(name, at), undefined);
  for (const note of following) {
    const away = (name: string) => distance(before.get(name) ?? ORIGIN, before.get(note) ?? ORIGIN);
    const nearest = names.reduce((best, name) => (away(name) < away(best) ? name : best), names[0] ?? "");
    const wanted = plus(
      before.get(note) ?? ORIGIN,
      minus(positions.get(nearest) ?? ORIGIN, before.get(nearest) ?? ORIGIN),
    );
    const at = freeSpotNear(wanted, (spot) => !taken.blocks(roomOf(note, spot)));
    positions.set(note, at);
    taken.add(roomOf(note, at), undefined);
  }
  const touched = diagram.arcs.filter(
    ({ source, target, kind }) => kind !== "tie" && (positions.has(source) || positions.has(target)),
  );
  return {
    positions,
    bends: new Map(touched.map(({ id }) => [id, (layout.bends.get(id) ?? []).map((point) => plus(point, shift))])),
  };
}

const ORIGIN = { x: 0, y: 0 };

const plus = (a: Point, b: Point): Point => ({ x: a.x + b.x, y: a.y + b.y });

const minus = (a: Point, b: Point): Point => ({ x: a.x - b.x, y: a.y - b.y });
