// Sets of markings as multi-valued decision diagrams. Every path has one node for each place, and equal sets are one node.
import { Memo, mixed } from "./memo";

/** Where a node starts in the forest's array. */
export type Node = number;

export const EMPTY: Node = 0;
/** Where every path ends, below the last place. */
export const END: Node = 1;

/** The work has outgrown its allowance, which can be raised, or a limit that cannot. */
export class Spent extends Error {
  constructor(readonly what: "work" | "memory" | "tokens" | "places") {
    super(`The decision diagrams need too much: ${what}.`);
  }
}

export const MOST_TOKENS = 2 ** 31 - 1;
/** 256 MB for the nodes, at most as much for finding them, and as much again for the memo. */
const MOST_INTEGERS = 1 << 26;

const [UNION, INTERSECTION, DIFFERENCE] = [1, 2, 3];

export class Forest {
  readonly memo = new Memo();
  /** In branches that were looked at. It is counted instead of time, so that every machine gives the same answer. */
  work = 0;
  allowance = Infinity;

  /** A node is its number of branches, and then the count and the child of each, by rising count. */
  private data = new Int32Array(1 << 12);
  private length = 2;
  private table = new Int32Array(1 << 10);
  private nodes = 0;
  /** The branches of the nodes that are being made, innermost last. */
  private stack = new Int32Array(1 << 10);
  private top = 0;
  private operations = DIFFERENCE;

  get bytes(): number {
    return this.data.byteLength + this.table.byteLength + this.memo.bytes;
  }

  /** The first of some new numbers, under which the memo keeps the results of operations. */
  newOperations(count = 1): number {
    return (this.operations += count) - count + 1;
  }

  spend(work: number): void {
    if ((this.work += work) > this.allowance) this.giveUp("work");
  }

  giveUp(what: Spent["what"]): never {
    this.top = 0;
    throw new Spent(what);
  }

  size(node: Node): number {
    return this.data[node] ?? 0;
  }

  count(node: Node, branch: number): number {
    return this.data[node + 1 + 2 * branch] ?? 0;
  }

  child(node: Node, branch: number): Node {
    return this.data[node + 2 + 2 * branch] ?? EMPTY;
  }

  /** -1 if the node has none for that count. */
  branchOf(node: Node, count: number): number {
    for (let low = 0, high = this.size(node); low < high;) {
      const middle = (low + high) >> 1;
      const found = this.count(node, middle);
      if (found === count) return middle;
      if (found < count) low = middle + 1;
      else high = middle;
    }
    return -1;
  }

  childAt(node: Node, count: number): Node {
    const branch = this.branchOf(node, count);
    return branch < 0 ? EMPTY : this.child(node, branch);
  }

  /** Begins a node. Its branches follow by rising count, and `finish` takes what this returns. */
  begin(): number {
    return this.top;
  }

  add(count: number, child: Node): void {
    if (child === EMPTY) return;
    if (this.top === this.stack.length) this.stack = doubled(this.stack);
    this.stack[this.top++] = count;
    this.stack[this.top++] = child;
  }

  finish(start: number): Node {
    const { stack, table, top } = this;
    const size = (top - start) >> 1;
    this.top = start;
    this.spend(4 + size);
    if (size === 0) return EMPTY;
    let slot = hashOf(stack, start, top) & (table.length - 1);
    for (let node = table[slot] ?? EMPTY; node !== EMPTY; node = table[slot] ?? EMPTY) {
      if (this.size(node) === size && this.hasBranches(node, start, top)) return node;
      slot = (slot + 1) & (table.length - 1);
    }
    const node = (table[slot] = this.store(start, top));
    if (++this.nodes > table.length / 2) this.rehash();
    return node;
  }

  union(a: Node, b: Node): Node {
    if (a === b || b === EMPTY) return a;
    return a === EMPTY ? b : this.merge(UNION, Math.min(a, b), Math.max(a, b));
  }

  intersection(a: Node, b: Node): Node {
    if (a === b) return a;
    return a === EMPTY || b === EMPTY ? EMPTY : this.merge(INTERSECTION, Math.min(a, b), Math.max(a, b));
  }

  difference(a: Node, b: Node): Node {
    if (a === b || a === EMPTY) return EMPTY;
    return b === EMPTY ? a : this.merge(DIFFERENCE, a, b);
  }

  private merge(operation: number, a: Node, b: Node): Node {
    const known = this.memo.get(operation, a, b);
    if (known >= 0) return known;
    const start = this.begin();
    const sizeA = this.size(a);
    const sizeB = this.size(b);
    for (let i = 0, j = 0; i < sizeA || j < sizeB;) {
      const countA = i < sizeA ? this.count(a, i) : Infinity;
      const countB = j < sizeB ? this.count(b, j) : Infinity;
      const left = countA <= countB ? this.child(a, i++) : EMPTY;
      const right = countB <= countA ? this.child(b, j++) : EMPTY;
      const child =
        operation === UNION
          ? this.union(left, right)
          : operation === INTERSECTION
            ? this.intersection(left, right)
            : this.difference(left, right);
      this.add(Math.min(countA, countB), child);
    }
    this.spend(sizeA + sizeB);
    return this.memo.set(operation, a, b, this.finish(start));
  }

  private hasBranches(node: Node, start: number, end: number): boolean {
    const { data, stack } = this;
    for (let at = start; at < end; at++) if (data[node + 1 + at - start] !== stack[at]) return false;
    return true;
  }

  private store(start: number, end: number): Node {
    const node = this.length;
    if (node + 1 + end - start > MOST_INTEGERS) this.giveUp("memory");
    this.length += 1 + end - start;
    while (this.length > this.data.length) this.data = doubled(this.data);
    const { data, stack } = this;
    data[node] = (end - start) >> 1;
    for (let at = start; at < end; at++) data[node + 1 + at - start] = stack[at] ?? 0;
    return node;
  }

  private rehash(): void {
    const table = (this.table = new Int32Array(2 * this.table.length));
    for (let node = 2; node < this.length; node += 1 + 2 * this.size(node)) {
      let slot = hashOf(this.data, node + 1, node + 1 + 2 * this.size(node)) & (table.length - 1);
      while (table[slot] !== EMPTY) slot = (slot + 1) & (table.length - 1);
      table[slot] = node;
    }
  }
}

function hashOf(integers: Int32Array, start: number, end: number): number {
  let hash = 1;
  for (let at = start; at < end; at++) hash = mixed(hash, integers[at] ?? 0);
  return hash;
}

function doubled(integers: Int32Array) {
  const larger = new Int32Array(2 * integers.length);
  larger.set(integers);
  return larger;
}

/** Runs `work`, and returns what it ran out of instead of throwing that. */
export function orSpent<Result>(work: () => Result): Result | Spent {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof Spent) return thrown;
    // The work goes down the levels by recursion, and a browser gives its workers a small stack.
    if (thrown instanceof Error && /call stack|too much recursion/i.test(thrown.message)) return new Spent("places");
    throw thrown;
  }
}
