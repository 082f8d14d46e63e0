// Where a net's runs are meant to start and to end.
import { groupBy } from "../../net/groups";
import { listIn, objectIn } from "../../net/json";
import { leavesPlace, type Net, onlyTests, type Place, type Transition } from "../../net/net";
import { listed } from "../../net/words";
import { holdsTokens, initialTokens } from "./rules";

export interface Workflow {
  source: Place;
  sink: Place;
}

type Node = Place | Transition;

const namesOf = (nodes: Node[]) => listed(nodes.map(({ name }) => name));

function linksOf({ transitions }: Net) {
  const links = transitions.flatMap((transition) =>
    transition.arcs
      .filter((arc) => !onlyTests(arc) && arc.kind !== "set")
      .map(({ kind, place }): [Node, Node] => (leavesPlace(kind) ? [place, transition] : [transition, place])),
  );
  return { onward: groupBy(links, ([from]) => from), back: groupBy(links, ([, to]) => to) };
}

/** The places that no transition takes from. */
export function sinksOf(net: Net): Place[] {
  const { onward } = linksOf(net);
  return net.places.filter((place) => !onward.has(place));
}

/** One place where all starts, one where all ends, and every node on a path between them. Or else why it is not so. */
export function workflowOf(net: Net): Workflow | { why: string } {
  const { places, transitions } = net;
  const { onward, back } = linksOf(net);
  const [sources, sinks] = [places.filter((place) => !back.has(place)), sinksOf(net)];
  const [[source], [sink]] = [sources, sinks];
  if (!source) return { why: "an arc leads into every place, so none is its start" };
  if (!sink) return { why: "an arc leaves every place, so none is its end" };
  if (sources.length > 1) return { why: `it has more than one start: no arc leads into ${namesOf(sources)}` };
  if (sinks.length > 1) return { why: `it has more than one end: no arc leaves ${namesOf(sinks)}` };
  if (source === sink) return { why: `no arc joins ${source.name} to the rest` };
  const [after, before] = [reachedFrom(source, onward), reachedFrom(sink, back)];
  const aside = [...places, ...transitions].filter((node) => !after.has(node) || !before.has(node));
  if (aside.length > 0) return { why: `no path from ${source.name} to ${sink.name} goes through ${namesOf(aside)}` };
  const marked = places.filter((place) => place !== source && initialTokens(place) > 0n);
  return marked.length > 0
    ? { why: `it starts with tokens in ${namesOf(marked)}, not only in ${source.name}` }
    : { source, sink };
}

function reachedFrom(start: Node, next: Map<Node, Node[][]>): Set<Node> {
  const found = new Set([start]);
  for (const node of found) for (const end of next.get(node)?.flat() ?? []) found.add(end);
  return found;
}

/** The markings that `meta` calls final, as tokens by the index of the place. */
export function statedEndsOf({ meta, places }: Net): number[][] {
  return listIn(meta.finalMarkings).map((marking) => places.map(({ name }) => Number(objectIn(marking)[name] ?? 0)));
}

/** The markings in which a run is complete: the stated ones, or else that in which every case of a workflow has ended. */
export function properEndsOf(net: Net): number[][] {
  if (!net.places.every(holdsTokens)) return [];
  const stated = statedEndsOf(net);
  const workflow = stated.length === 0 && workflowOf(net);
  if (!workflow || "why" in workflow) return stated;
  const cases = Number(initialTokens(workflow.source));
  return cases > 0 ? [net.places.map((place) => (place === workflow.sink ? cases : 0))] : [];
}

export const isAmong = (markings: number[][], counts: ArrayLike<number>) =>
  markings.some((marking) => marking.every((count, place) => count === counts[place]));
