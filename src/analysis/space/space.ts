import { IntegerList } from "./list";
import { Markings } from "./markings";
import { type Pump, PumpFinder } from "./pumps";
import { type Counts, isEnabled, type Rule, type Rules } from "./rules";

export type Watch = (counts: Counts) => boolean;

const MOST_BYTES = 2 ** 30;
/** A net that pumps has no last state, but its first ones may still show a deadlock or a violation. */
const MOST_STATES_OF_UNBOUNDED = 50_000;
const STATES_PER_REPORT = 1 << 15;

/** The reachable markings of a plain net, breadth first, so that the way to each is a shortest one. */
export class Space {
  readonly markings: Markings;
  /** The targets of the edges of each state in turn, which start at `firstEdges`. */
  readonly targets = new IntegerList();
  readonly firstEdges = new IntegerList();
  readonly bounds: Counts;
  readonly fired = new Set<Rule>();
  readonly pumps: Pump[];
  /** The first state that each watch picked. */
  readonly sightings = new Map<Watch, number>();
  deadlocks = 0;
  firstDeadlock?: number;
  private readonly parents = new IntegerList();
  private readonly arrivals = new IntegerList();
  private readonly finder: PumpFinder;
  /** The indexes of the rules whose successors are staged. */
  private readonly enabled: Int32Array;

  constructor(
    readonly net: Rules,
    private watches: Watch[] = [],
  ) {
    this.markings = new Markings(net.initial, net.rules.length);
    this.enabled = new Int32Array(net.rules.length);
    this.bounds = net.initial.slice();
    this.finder = new PumpFinder(this);
    this.pumps = this.finder.pumps;
    this.parents.push(-1);
    this.arrivals.push(-1);
    this.firstEdges.push(0);
  }

  /** The states whose edges are known. */
  get visited(): number {
    return this.firstEdges.length - 1;
  }

  get bytes(): number {
    return this.markings.bytes + 4 * this.targets.length;
  }

  get isComplete(): boolean {
    return this.visited === this.markings.count;
  }

  /** Visits up to `limit` states, or until `isEnough`. */
  explore(limit: number, report: (states: number) => void = () => {}, isEnough = () => false): this {
    const counts = this.net.initial.slice();
    const hasFired = new Uint8Array(this.net.rules.length);
    for (let state = this.visited; state < this.markings.count && state < limit && !isEnough(); state++) {
      if (this.pumps.length > 0 && state >= MOST_STATES_OF_UNBOUNDED) break;
      if (state % STATES_PER_REPORT === 0) report(state);
      if (this.bytes > MOST_BYTES) break;
      this.note(state, this.markings.read(state, counts));
      const successors = this.stage(state, counts);
      if (this.markings.hasOverflowed) break;
      this.expand(state, successors, hasFired);
    }
    this.net.rules.forEach((rule, index) => hasFired[index] && this.fired.add(rule));
    return this;
  }

  countsAt(state: number): Counts {
    return this.markings.read(state, this.net.initial.slice());
  }

  /** For a visited state: whether nothing can fire in it. */
  isDead(state: number): boolean {
    return this.firstEdges.at(state) === this.firstEdges.at(state + 1);
  }

  parentOf(state: number): number {
    return this.parents.at(state);
  }

  /** The firings that lead to `state`, from `start`, which must lie on the way. */
  wayTo(state: number, start = 0): Rule[] {
    const way: Rule[] = [];
    for (let at = state; at !== start; at = this.parents.at(at)) {
      const rule = this.net.rules[this.arrivals.at(at)];
      if (rule) way.push(rule);
    }
    return way.reverse();
  }

  private note(state: number, counts: Counts): void {
    const { bounds } = this;
    let record = 0;
    for (let place = 0; place < counts.length; place++) {
      const count = counts[place] ?? 0;
      if (count > (bounds[place] ?? 0)) record = Math.max(record, (bounds[place] = count));
    }
    this.finder.consider(state, counts, record > 0);
    for (const watch of this.watches) {
      if (!watch(counts)) continue;
      this.sightings.set(watch, state);
      this.watches = this.watches.filter((other) => other !== watch);
    }
  }

  /** Returns how many successors the state has. */
  private stage(state: number, counts: Counts): number {
    const { rules } = this.net;
    let count = 0;
    for (let index = 0; index < rules.length; index++) {
      const rule = rules[index];
      if (!rule || !isEnabled(rule, counts)) continue;
      if (this.markings.stage(count, state, counts, rule.changes)) this.enabled[count++] = index;
      else if (this.markings.hasOverflowed) break;
      else [index, count] = [-1, 0];
    }
    return count;
  }

  private expand(state: number, count: number, hasFired: Uint8Array): void {
    const { markings, targets } = this;
    markings.fetch(count);
    for (let position = 0; position < count; position++) {
      const index = this.enabled[position] ?? 0;
      const target = markings.add(position);
      hasFired[index] = 1;
      targets.push(target);
      if (target < this.parents.length) continue;
      this.parents.push(state);
      this.arrivals.push(index);
    }
    this.firstEdges.push(targets.length);
    if (count > 0) return;
    this.deadlocks++;
    this.firstDeadlock ??= state;
  }
}
