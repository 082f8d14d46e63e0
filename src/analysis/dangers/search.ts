// Looks for a short run in which a stranger takes, or locks in, what belongs to others. Finding none proves nothing.
import type { Net, Place } from "../../net/net";
import { emptyValue, leavesOf } from "../../net/types";
import { Interpreter } from "../runs/run";
import { type Attack, isBy, ownTrials } from "./attack";
import { Attacker, AttackTree } from "./attacker";
import { basesOf } from "./bases";
import { blameFor } from "./blame";
import { Calls } from "./calls";
import { confirm } from "./confirm";
import { type Danger, type DangerKind, type Dangers, isOpen } from "./danger";
import { Harms } from "./harms";
import { Victims } from "./victims";

/** In trials, for each part of the search. */
const BUDGET = { taking: 40_000, gettingAhead: 20_000, freezing: 25_000 };
const MOST_BASES_AHEAD = 5;
const LONGEST_PRELUDE = 2;
const LONGEST_FREEZE = 3;
/** How often she repeats one call, to use something up. */
const MOST_FILLINGS = 20;
/** A way out that a longer look finds after all costs much, and would be found again and again. */
const MOST_FALSE_ALARMS = 3;

export function findDangers(net: Net): Dangers {
  let dangers: Dangers = { found: [], unreached: [] };
  for (dangers of searchForDangers(net));
  return dangers;
}

/** Gives what it has so far after each piece of work. The last is the result. */
export function* searchForDangers(net: Net): Generator<Dangers, void> {
  if (net.places.some(canBeOwned)) yield* new DangerSearch(new Interpreter(net)).run();
  else yield { found: [], unreached: [] };
}

const canBeOwned = ({ money, keys, cell }: Place) =>
  money !== undefined ||
  [...keys, ...leavesOf(emptyValue(cell), cell).map(({ type }) => type)].some(({ kind }) => kind === "address");

class DangerSearch {
  private readonly calls: Calls;
  private readonly harms: Harms;
  private readonly attacker: Attacker;
  private readonly found = new Map<string, Danger>();
  private readonly falseAlarms = new Map<string, number>();

  constructor(private readonly interpreter: Interpreter) {
    this.calls = new Calls(interpreter);
    this.harms = new Harms(interpreter, this.calls);
    this.attacker = new Attacker(interpreter, this.calls);
  }

  /** The plainest harms come first, so that a fault is told by the plainest thing that it allows. */
  *run(): Generator<Dangers, void> {
    const { interpreter, attacker } = this;
    const { stranger } = interpreter.actors;
    const { bases, fired } = basesOf(interpreter);
    const trees = bases.map((base) => new AttackTree(attacker, { stranger, base, taken: [], end: base }));
    const report = (): Dangers => {
      const { transitions } = interpreter.net;
      return {
        found: transitions.flatMap(({ name }) => this.found.get(name) ?? []),
        runs: attacker.runs,
        ...(interpreter.net.params.length > 0 && { params: interpreter.start.state.params }),
        unreached: transitions.filter((one) => !fired.has(one) && !attacker.fired.has(one)).map(({ name }) => name),
      };
    };
    for (const part of [this.take(trees), this.getAhead(trees), this.freeze(trees)])
      while (!part.next().done) yield report();
    yield report();
  }

  /** The trees take turns, so that each has its short attacks tried before any has its long ones. */
  private *take(trees: AttackTree[]): Generator<void> {
    const isSpent = this.calls.budget(BUDGET.taking);
    for (let round = 0; trees.some((tree) => !tree.isExhausted); round++) {
      for (const tree of trees) {
        if (round > 0 && isSpent()) return;
        yield tree.grow(this.interpreter.net.transitions, (attack) =>
          this.isHarmful(attack, "theft", "takeover", "overwrite"),
        );
      }
    }
  }

  /** She goes first, a newcomer pays in, and she takes what she can. */
  private *getAhead(trees: AttackTree[]): Generator<void> {
    const isSpent = this.calls.budget(BUDGET.gettingAhead);
    const victims = new Victims(this.interpreter, this.calls, this.harms);
    const isHarmful = (attack: Attack) => this.isHarmful(attack, "theft", "takeover");
    for (const prelude of this.leftOver(trees.slice(0, MOST_BASES_AHEAD), LONGEST_PRELUDE)) {
      if (isSpent()) return;
      for (const attack of victims.after(prelude).filter((one) => !isHarmful(one))) {
        const tree = new AttackTree(this.attacker, attack);
        const usable = this.interpreter.net.transitions.filter(({ name }) => !this.isBlamed(name));
        for (let grown = 0; grown < 3; grown++) tree.grow(usable, isHarmful);
      }
      yield;
    }
  }

  private *freeze(trees: AttackTree[]): Generator<void> {
    const isSpent = this.calls.budget(BUDGET.freezing);
    for (const attack of this.leftOver(trees, LONGEST_FREEZE)) {
      if (isSpent()) return;
      const tries = attack.taken.length === 1 ? [attack, this.attacker.repeating(attack, MOST_FILLINGS)] : [attack];
      if (!this.startsKnownTheft(attack)) yield void tries.some((one) => this.isHarmful(one, "freeze"));
    }
  }

  /** Money that she is about to take is not locked in. */
  private startsKnownTheft(attack: Attack): boolean {
    const names = ownTrials(attack).map(({ call }) => call.transition.name);
    return [...this.found.values()].filter(isOpen).some(({ kind, steps }) => {
      const hers = steps.filter((step) => isBy(step, attack.stranger));
      return (
        kind === "theft" && names.length > 0 && names.every((name, index) => hers[index]?.firing?.transition === name)
      );
    });
  }

  /**
   * The attacks that have done no harm yet, the shortest first, and the first of each shape before the others.
   * Those that use a known fault would only show it again.
   */
  private *leftOver(trees: AttackTree[], longest: number): Iterable<Attack> {
    const timesSeen = new Map<string, number>();
    const ranked = trees
      .flatMap(({ harmless }) => harmless.filter(({ taken }) => taken.length <= longest))
      .map((attack) => {
        const names = ownTrials(attack).map(({ call }) => call.transition.name);
        const times = timesSeen.get(names.join()) ?? 0;
        timesSeen.set(names.join(), times + 1);
        return { attack, names, rank: (times + 1) * 4 ** names.length };
      });
    for (const { attack, names } of ranked.sort((a, b) => a.rank - b.rank))
      if (!names.some((name) => this.isBlamed(name))) yield attack;
  }

  private isBlamed(transition: string): boolean {
    const danger = this.found.get(transition);
    return danger !== undefined && isOpen(danger);
  }

  private isHarmful(attack: Attack, ...kinds: DangerKind[]): boolean {
    return kinds.some(
      (kind) =>
        this.record(kind, attack) || (kind === "takeover" && this.record(kind, this.harms.withUsualExit(attack))),
    );
  }

  /** Keeps the shortest run for each transition. */
  private record(kind: DangerKind, attack: Attack): boolean {
    const { interpreter, harms, found, falseAlarms } = this;
    const harm = harms.of(kind, attack);
    const suspect = harm && blameFor(harm, attack, harms.trust)?.transition.name;
    if (!suspect || (falseAlarms.get(`${kind} ${suspect}`) ?? 0) >= MOST_FALSE_ALARMS) return false;
    const isShorter = (name: string, length: number) => length < (found.get(name)?.steps.length ?? Infinity);
    if (!isShorter(suspect, attack.base.depth + attack.taken.length)) return true;
    const danger = confirm(interpreter, harms, kind, attack);
    if (!danger) falseAlarms.set(`${kind} ${suspect}`, 1 + (falseAlarms.get(`${kind} ${suspect}`) ?? 0));
    else if (isShorter(danger.transition, danger.steps.length)) found.set(danger.transition, danger);
    return danger !== undefined;
  }
}
