import { EMPTY, type Forest, MOST_TOKENS, type Node } from "./forest";

/** The branches of a node that still grows, by rising count. */
export class Draft {
  readonly counts: number[] = [];
  readonly children: Node[] = [];
  /** When each child last grew, by `clock`. */
  readonly times: number[] = [];
  clock = 0;

  constructor(private readonly forest: Forest) {}

  /** Of the first branch with at least this count. */
  positionOf(count: number): number {
    const { counts } = this;
    let low = 0;
    for (let high = counts.length; low < high;) {
      const middle = (low + high) >> 1;
      if ((counts[middle] ?? 0) < count) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Returns whether any of those markings were new. */
  add(count: number, child: Node): boolean {
    if (child === EMPTY) return false;
    if (count > MOST_TOKENS) this.forest.giveUp("tokens");
    const { counts, children, times } = this;
    const at = this.positionOf(count);
    if (at === counts.length || counts[at] !== count) return this.insert(at, count, child);
    const grown = this.forest.union(children[at] ?? EMPTY, child);
    if (grown === children[at]) return false;
    children[at] = grown;
    times[at] = ++this.clock;
    return true;
  }

  finish(): Node {
    const { forest, counts, children } = this;
    const start = forest.begin();
    for (let at = 0; at < counts.length; at++) forest.add(counts[at] ?? 0, children[at] ?? EMPTY);
    return forest.finish(start);
  }

  private insert(at: number, count: number, child: Node): true {
    const { counts, children, times } = this;
    if (counts.length === MOST_BRANCHES) this.forest.giveUp("tokens");
    this.forest.spend((counts.length - at) >> 2);
    for (let moved = counts.length; moved > at; moved--) {
      counts[moved] = counts[moved - 1] ?? 0;
      children[moved] = children[moved - 1] ?? EMPTY;
      times[moved] = times[moved - 1] ?? 0;
    }
    counts[at] = count;
    children[at] = child;
    times[at] = ++this.clock;
    return true;
  }
}

/** A place with more different counts than this most likely has no bound. */
const MOST_BRANCHES = 1 << 17;
