import type { Counts, Effect } from "./rules";

const WORD = 2 ** 52;

/** Where each place's count lies. A word is a float, since that holds 52 bits exactly, where an integer array holds 32. */
class Packing {
  readonly word: Int32Array;
  /** What one token adds to the word. */
  readonly unit: Float64Array;
  readonly width: number;

  /** `sizes` are powers of two, each above the count of its place. */
  constructor(readonly sizes: Float64Array) {
    this.word = new Int32Array(sizes.length);
    this.unit = new Float64Array(sizes.length);
    let [word, unit] = [0, 1];
    sizes.forEach((size, place) => {
      if (unit * size > WORD) [word, unit] = [word + 1, 1];
      this.word[place] = word;
      this.unit[place] = unit;
      unit *= size;
    });
    this.width = word + 1;
  }

  pack(counts: Counts, words: Float64Array, start: number): void {
    words.fill(0, start, start + this.width);
    for (let place = 0; place < counts.length; place++) {
      const at = start + (this.word[place] ?? 0);
      words[at] = (words[at] ?? 0) + (counts[place] ?? 0) * (this.unit[place] ?? 0);
    }
  }

  unpack(words: Float64Array, start: number, counts: Counts): void {
    let rest = 0;
    for (let place = 0; place < counts.length; place++) {
      if (this.unit[place] === 1) rest = words[start + (this.word[place] ?? 0)] ?? 0;
      const size = this.sizes[place] ?? 1;
      const above = Math.floor(rest / size);
      counts[place] = rest - above * size;
      rest = above;
    }
  }
}

const sizeAbove = (count: number) => 2 ** count.toString(2).length;

const FIRST_ROOM = 1024;

function hashOf(bits: Int32Array, start: number, end: number): number {
  let hash = 0;
  for (let index = start; index < end; index++) {
    hash = Math.imul(hash ^ (bits[index] ?? 0), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  hash = Math.imul(hash, 0x85ebca6b);
  return hash ^ (hash >>> 13);
}

/**
 * A set of markings, numbered in the order in which they were added. Each takes as few bits as its counts need.
 * The successors of a state are staged first and added together: the time goes into waiting for memory, and that way
 * the waits overlap.
 */
export class Markings {
  count = 0;
  /** A marking was staged with a count that no word can hold. */
  hasOverflowed = false;
  private packing: Packing;
  private words: Float64Array;
  /** Open addressing. A slot holds a marking's number plus one. */
  private slots = new Int32Array(2 * FIRST_ROOM);
  private staged = new Float64Array(0);
  private stagedBits = new Int32Array(0);
  private readonly hashes: Int32Array;
  /** Nothing reads these. Filling them brings the slots into the cache. */
  private readonly fetched: Int32Array;

  constructor(initial: Counts, mostSuccessors: number) {
    this.packing = new Packing(initial.map(sizeAbove));
    this.words = new Float64Array(FIRST_ROOM * this.packing.width);
    [this.hashes, this.fetched] = [new Int32Array(mostSuccessors), new Int32Array(mostSuccessors)];
    this.packing.pack(initial, this.words, this.count++);
    this.makeStage();
    this.reindex(this.slots.length);
  }

  get bytes(): number {
    return 8 * this.words.length + 4 * this.slots.length;
  }

  read(state: number, counts: Counts): Counts {
    this.packing.unpack(this.words, state * this.packing.width, counts);
    return counts;
  }

  /**
   * Stages the marking that `changes` lead to from `state`, whose counts are given.
   * Returns false if the packing had to change for it, and all must be staged anew, or if it `hasOverflowed`.
   */
  stage(position: number, state: number, counts: Counts, changes: Effect[]): boolean {
    const { staged, words } = this;
    const { width, sizes, word, unit } = this.packing;
    const start = position * width;
    for (let index = 0; index < width; index++) staged[start + index] = words[state * width + index] ?? 0;
    for (const { place, amount, sets } of changes) {
      const before = counts[place] ?? 0;
      const after = sets ? amount : before + amount;
      if (after >= (sizes[place] ?? 0)) {
        if (after < WORD) this.widen(place, after);
        else this.hasOverflowed = true;
        return false;
      }
      const at = start + (word[place] ?? 0);
      staged[at] = (staged[at] ?? 0) + (after - before) * (unit[place] ?? 0);
    }
    this.hashes[position] = hashOf(this.stagedBits, 2 * start, 2 * (start + width));
    return true;
  }

  fetch(count: number): void {
    const { slots, hashes, fetched } = this;
    const mask = slots.length - 1;
    for (let position = 0; position < count; position++) fetched[position] = slots[(hashes[position] ?? 0) & mask] ?? 0;
  }

  /** The number of a staged marking. It is added if it is new. */
  add(position: number): number {
    const { staged, slots, words } = this;
    const { width } = this.packing;
    const start = position * width;
    const mask = slots.length - 1;
    let slot = (this.hashes[position] ?? 0) & mask;
    for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const known = (slots[slot] ?? 0) - 1;
      let same = 0;
      while (same < width && words[known * width + same] === staged[start + same]) same++;
      if (same === width) return known;
    }
    if ((this.count + 1) * width > words.length) (this.words = new Float64Array(2 * words.length)).set(words);
    for (let index = 0; index < width; index++) this.words[this.count * width + index] = staged[start + index] ?? 0;
    slots[slot] = ++this.count;
    if (3 * this.count > slots.length) this.reindex(2 * slots.length);
    return this.count - 1;
  }

  /** Widening moves every marking, so once that is costly, all places that are full get a bit more along with it. */
  private widen(place: number, count: number): void {
    const old = this.packing;
    const spare = this.count > FIRST_ROOM ? 2 : 1;
    const isCheap = old.sizes.length * this.count < 1e6;
    const sizes = old.sizes.map((size, other) =>
      Math.min(WORD, other === place ? spare * sizeAbove(count) : isCheap ? size : 2 * size),
    );
    this.packing = new Packing(sizes);
    const words = new Float64Array((this.words.length / old.width) * this.packing.width);
    const counts = new Float64Array(sizes.length);
    for (let state = 0; state < this.count; state++) {
      old.unpack(this.words, state * old.width, counts);
      this.packing.pack(counts, words, state * this.packing.width);
    }
    this.words = words;
    this.makeStage();
    this.reindex(this.slots.length);
  }

  private makeStage(): void {
    this.staged = new Float64Array(this.hashes.length * this.packing.width);
    this.stagedBits = new Int32Array(this.staged.buffer);
  }

  private reindex(size: number): void {
    const [bits, step] = [new Int32Array(this.words.buffer), 2 * this.packing.width];
    const slots = (this.slots = new Int32Array(size));
    for (let state = 0; state < this.count; state++) {
      let slot = hashOf(bits, state * step, (state + 1) * step) & (size - 1);
      while (slots[slot] !== 0) slot = (slot + 1) & (size - 1);
      slots[slot] = state + 1;
    }
  }
}
