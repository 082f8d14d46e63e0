import type { Space } from "./space";

/**
 * The sets of states that a run can never leave, and within which each state leads to every other: the bottom strongly
 * connected components. The space must be complete. Each set is valid only until the next is asked for.
 */
export function endingsOf(space: Space): Iterable<Int32Array> {
  return surelyReturns(space) ? [new Int32Array(space.visited).map((_, state) => state)] : bottomComponents(space);
}

const MOST_SWEEPS = 16;

/** In most live nets every state leads back to the first. Sweeps in the order of memory show that much sooner than a walk. */
function surelyReturns({ visited, targets, firstEdges, deadlocks }: Space): boolean {
  const returns = new Uint8Array(visited).fill(1, 0, 1);
  let found = 1;
  for (
    let sweep = 0, before = 0;
    sweep < MOST_SWEEPS && deadlocks === 0 && found > before && found < visited;
    sweep++
  ) {
    before = found;
    for (let step = 0; step < visited; step++) {
      const state = sweep % 2 === 0 ? visited - 1 - step : step;
      if (returns[state]) continue;
      const end = firstEdges.at(state + 1);
      let edge = firstEdges.at(state);
      while (edge < end && !returns[targets.at(edge)]) edge++;
      if (edge < end) found += returns[state] = 1;
    }
  }
  return found === visited;
}

/** Tarjan's algorithm, without recursion. */
function* bottomComponents({ markings: { count }, targets, firstEdges }: Space): Iterable<Int32Array> {
  const CLOSED = 2 ** 31 - 1;
  /** 0 until a state is met; then the lowest order among the open states that it is known to reach. */
  const low = new Int32Array(count);
  const open = new Int32Array(count);
  const [path, nextEdges, orders] = [new Int32Array(count), new Int32Array(count), new Int32Array(count)];
  /** By depth: whether an edge out of the component was seen at or below it. */
  const leaks = new Uint8Array(count);
  let [depth, opened] = [-1, 0];
  const enter = (state: number) => {
    open[opened++] = path[++depth] = state;
    low[state] = orders[depth] = opened;
    nextEdges[depth] = firstEdges.at(state);
    leaks[depth] = 0;
  };

  enter(0);
  while (depth >= 0) {
    const state = path[depth] ?? 0;
    const end = firstEdges.at(state + 1);
    let [edge, lowest] = [nextEdges[depth] ?? 0, low[state] ?? 0];
    for (; edge < end; edge++) {
      const reached = low[targets.at(edge)] ?? 0;
      if (reached === 0) break;
      if (reached === CLOSED) leaks[depth] = 1;
      else if (reached < lowest) lowest = reached;
    }
    low[state] = lowest;
    // The same edge is looked at again on the way back, when its target has an order.
    nextEdges[depth] = edge;
    if (edge < end) {
      enter(targets.at(edge));
      continue;
    }
    if (lowest === orders[depth]) {
      const component = open.subarray(lowest - 1, opened);
      if (!leaks[depth]) yield component;
      for (const member of component) low[member] = CLOSED;
      opened = lowest - 1;
    } else if (leaks[depth]) leaks[depth - 1] = 1;
    depth--;
  }
}
