import { contractExpressions, givenTo, type Net, type Transition } from "../../net/net";
import type { Cell } from "../../net/state";
import { leavesOf, type Type } from "../../net/types";
import type { Actors } from "./actors";
import type { Seed } from "./choices";
import { startOf } from "./deployment";
import { firesAtAll } from "./goals";
import type { Solver } from "./solver";
import { type World, worldAfter } from "./world";

const MOST_WORLDS = 2_000;
const MOST_STEPS = 200;
const MOST_TRIALS = 150_000;

/**
 * Lists reachable worlds, as far as they are asked for. Those that show something new are continued first: a transition
 * that had not fired, then a new fact about a place, then a new pair of facts, then a count that has come nearer to one
 * of the net's constants. That leads deep into a workflow without trying every order of its steps, and up to a quorum.
 */
export class Explorer {
  readonly start: World;
  /** So far, be it only into a world that was known. */
  readonly fired = new Set<Transition>();
  private readonly found: World[];
  /** Worlds still to be continued, the most novel first. */
  private readonly waiting: World[][] = [[], [], [], [], []];
  private readonly seen = new Set<string>();
  private readonly seeds: Seed[];
  private readonly largestQuorum: bigint;
  private trials = 0;

  constructor(
    private readonly solver: Solver,
    private mostTrials = MOST_TRIALS,
    /** Reachable worlds to go on from, besides the first. */
    known: World[] = [],
  ) {
    const { net, actors } = solver;
    this.start = startOf(net);
    this.found = [];
    this.seeds = seedsFor(net, actors);
    this.largestQuorum = largestQuorum(net);
    for (const world of [this.start, ...known]) this.admit(world, [...world.state.marking.values()]);
  }

  *worlds(): Iterable<World> {
    for (let index = 0; ; index++) {
      while (index >= this.found.length && this.continueOne());
      const world = this.found[index];
      if (!world) return;
      yield world;
    }
  }

  /** The worlds that were found are still listed. */
  stop(): void {
    this.mostTrials = 0;
  }

  private continueOne(): boolean {
    const world = this.waiting.find((queue) => queue.length > 0)?.shift();
    if (!world || this.found.length >= MOST_WORLDS || this.trials >= this.mostTrials) return false;
    const before = this.solver.trials;
    for (const transition of this.solver.net.transitions) this.fireFrom(world, transition);
    this.trials += this.solver.trials - before;
    return true;
  }

  private fireFrom(world: World, transition: Transition): void {
    for (const seed of seedsThatMatter(this.seeds, transition)) {
      const trial = this.solver.solve(world, transition, firesAtAll, seed)?.trial;
      const next = trial && worldAfter(trial);
      if (!next || !trial.result.fired) return;
      this.fired.add(transition);
      this.admit(next, trial.result.cells);
    }
  }

  private admit(world: World, changed: Cell[]): void {
    const cells = [...world.state.marking];
    if (!this.isNew(`world ${fingerprintOf(world)}`)) return;
    const facts = changed.flatMap(factsAbout);
    const marked = new Set(cells.map(([, { place }]) => place.name));
    const novelties = [
      [`fired ${world.arrival?.prepared.call.transition.name}`],
      facts,
      changed.flatMap((cell) => [
        ...[...marked].map((other) => `pair ${cell.place.name} ${other}`),
        ...meetingsOf(cell, world),
      ]),
      changed.flatMap((cell) => growthOf(cell, world, this.largestQuorum)),
    ].map((items) => items.filter((item) => this.isNew(item)).length > 0);
    this.found.push(world);
    if (world.depth < MOST_STEPS) this.waiting[[...novelties, true].indexOf(true)]?.push(world);
  }

  private isNew(item: string): boolean {
    return !this.seen.has(item) && this.seen.add(item).has(item);
  }
}

/** Beyond this, counts differ only by their size, or a counter would be new for ever. */
const SMALL_COUNT = 12n;

export function factsAbout({ place, value: whole }: Cell): string[] {
  return leavesOf(whole, place.cell).map(({ suffix, value }) => {
    const isLarge = typeof value === "bigint" && (value > SMALL_COUNT || value < 0n);
    return `fact ${place.name}${suffix} ${isLarge ? `${String(value).length} digits` : String(value)}`;
  });
}

/** The other maps that have a cell with the same first key, as when the holder of a balance gives an allowance. */
function meetingsOf({ place, keys: [key] }: Cell, { state }: World): string[] {
  const others =
    key === undefined ? [] : [...state.marking.values()].filter((cell) => cell.place !== place && cell.keys[0] === key);
  return others.map((other) => `meeting ${place.name} ${other.place.name}`);
}

/** The most accounts or repeats that a guard could be waiting for, if a run can be that long. */
export function largestQuorum(net: Net): bigint {
  const initial = [...startOf(net).state.marking.values()].map(({ value }) => value);
  const numbers = [...constantsOf(net), ...initial].filter((value) => typeof value === "bigint");
  return numbers.reduce((most, value) => (value > most && value <= MOST_STEPS ? value : most), 0n);
}

/** How many cells a map has, and what a count has come to, while that is still within reach of a quorum. */
export function growthOf({ place, value }: Cell, { state }: World, quorum: bigint): string[] {
  const size = [...state.marking.values()].filter((cell) => cell.place === place).length;
  const counts = [{ suffix: " size", value: BigInt(size) }, ...leavesOf(value, place.cell)];
  return counts.flatMap(({ suffix, value: count }) =>
    typeof count === "bigint" && count <= quorum + 1n ? `growth ${place.name}${suffix} ${count}` : [],
  );
}

/** The same for worlds that differ only in the way to them, and in who has which role. */
export function fingerprintOf({ state, now }: World): string {
  const cells = [...state.marking].map(([id, { value }]) => `${id}=${String(value)}`).sort();
  return `${now} ${state.epoch} ${[...cells, ...state.held, ...state.items, ...state.params.values()].join()}`;
}

export function seedsThatMatter(seeds: Seed[], transition: Transition): Seed[] {
  const has = (kind: string) => givenTo(transition).some(({ type }) => holdsKind(type, kind));
  return seeds.filter(
    ({ number, address }) => (number === undefined || has("integer")) && (!address || has("address")),
  );
}

function holdsKind(type: Type, kind: string): boolean {
  if (type.kind === "struct") return type.fields.some((field) => holdsKind(field.type, kind));
  return type.kind === "array" ? holdsKind(type.element, kind) : type.kind === kind;
}

const MOST_CONSTANTS = 3;

/** The whole numbers that a net's behaviour depends on, in rising order. */
export function constantsOf(net: Net): bigint[] {
  const literals = contractExpressions(net).map((part) => (part.kind === "literal" ? part.value : undefined));
  const numbers = [
    ...literals,
    ...startOf(net).state.params.values(),
    ...net.places.map((place) => place.capacity),
  ].filter((value) => typeof value === "bigint");
  return [...new Set(numbers)].sort((a, b) => Number(a - b));
}

/** Amounts that are likely to matter later: the net's largest constants, and twice the largest. */
export function seedsFor(net: Net, actors: Actors): Seed[] {
  const largest = constantsOf(net)
    .filter((value) => value > 1n)
    .slice(-MOST_CONSTANTS)
    .reverse();
  const accounts = [...actors.users.slice(0, 1), ...actors.parties].map((address) => ({ address }));
  return [{}, ...accounts, ...[2n * (largest[0] ?? 50n), ...largest].map((number) => ({ number }))];
}
