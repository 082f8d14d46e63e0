// Saturation: before a node is kept, every firing that stays at or below its level is done until nothing is added.
import { groupBy } from "../../net/groups";
import type { Counts, Rule } from "../space/rules";
import { Draft } from "./draft";
import { EMPTY, type Forest, type Node } from "./forest";
import type { Event, Levels } from "./levels";
import { DONE, type Stage, USE } from "./stages";

/** Markings that came into a node: `added`, under the count `to`, are what `stage` made of `source`, under `from`. */
interface Growth {
  from: number;
  source: Node;
  to: number;
  added: Node;
  /** Missing where the source was only saturated. */
  stage?: Stage;
  /** The firing that began at this level, if one did. */
  rule?: Rule;
}

export class Saturation {
  private readonly forest: Forest;
  private readonly operation: number;

  constructor(private readonly levels: Levels) {
    this.forest = levels.forest;
    this.operation = this.forest.newOperations();
  }

  /** All that can be reached from a set. */
  from(set: Node): Node {
    return this.after(undefined, this.levels.top, set);
  }

  /** Firings that lead from a marking of `set` to `end`, which must be among those reached. They are not the fewest. */
  wayTo(set: Node, end: Counts): Rule[] {
    const [counts, way, histories] = [end.slice(), [] as Rule[], new Map<string, Map<number, Growth[]>>()];
    // Each node is made once more, to see in which order it grew. The first growth that has the marking says where it came from.
    const retrace = (stage: Stage | undefined, level: number, node: Node): void => {
      if (stage === DONE || level === 0) return;
      const [key, place] = [`${stage?.id} ${node}`, this.levels.placeAt(level)];
      const history = histories.get(key) ?? this.historyOf(stage, level, node);
      histories.set(key, history);
      for (let goesOn = true; goesOn;) {
        const growths = history.get(counts[place] ?? 0) ?? [];
        this.forest.spend(growths.length + level);
        const growth = growths.find(({ added }) => this.levels.has(added, counts, level - 1));
        if (!growth) throw new Error("A marking was not reached, so there is no way to it.");
        retrace(growth.stage, level - 1, growth.source);
        counts[place] = growth.from;
        if (growth.rule && way.push(growth.rule) > LONGEST_WAY) this.forest.giveUp("memory");
        goesOn = growth.rule !== undefined;
      }
    };
    retrace(undefined, this.levels.top, set);
    return way.reverse();
  }

  private historyOf(stage: Stage | undefined, level: number, node: Node): Map<number, Growth[]> {
    const history: Growth[] = [];
    this.grow(stage, level, node, history);
    return groupBy(history, ({ to }) => to);
  }

  /** What a stage makes of a saturated node, saturated again. With no stage, any node is saturated. */
  private after(stage: Stage | undefined, level: number, node: Node): Node {
    if (stage === DONE || level === 0) return node;
    const operation = stage ? stage.id + USE.saturated : this.operation;
    const known = this.forest.memo.get(operation, node, 0);
    return known >= 0 ? known : this.forest.memo.set(operation, node, 0, this.grow(stage, level, node));
  }

  private grow(stage: Stage | undefined, level: number, node: Node, history?: Growth[]): Node {
    const { forest } = this;
    const draft = new Draft(forest);
    const acting = stage?.level === level ? stage : undefined;
    const size = forest.size(node);
    forest.spend(size);
    for (let branch = 0; branch < size; branch++) {
      const from = forest.count(node, branch);
      const next = acting ? acting.after(from) : stage;
      if (acting && !next) continue;
      const source = forest.child(node, branch);
      const to = acting ? acting.leaves(from) : from;
      const added = this.after(next, level - 1, source);
      if (draft.add(to, added)) history?.push({ from, source, to, added, stage: next });
    }
    this.close(draft, level, history);
    return draft.finish();
  }

  /** Each event takes its turn on the branches that have grown since its last. */
  private close(draft: Draft, level: number, history?: Growth[]): void {
    const events = this.levels.events[level] ?? [];
    if (events.length === 0) return;
    const turns = events.map(() => 0);
    for (let index = 0; (turns[index] ?? 0) < draft.clock; index = (index + 1) % events.length) {
      const event = events[index];
      if (event) this.sweep(draft, event, turns[index] ?? 0, history);
      turns[index] = draft.clock;
    }
  }

  /** It goes the way that the tokens do, so that one sweep carries them all the way. */
  private sweep(draft: Draft, { rule, stage }: Event, since: number, history?: Growth[]): void {
    const { counts, children, times } = draft;
    const step = stage.effect.amount < 0 ? -1 : 1;
    this.forest.spend(counts.length);
    for (let at = step < 0 ? counts.length - 1 : 0; at >= 0 && at < counts.length; at += step) {
      const from = counts[at] ?? 0;
      const next = (times[at] ?? 0) > since ? stage.after(from) : undefined;
      if (!next) continue;
      const source = children[at] ?? EMPTY;
      const to = stage.leaves(from);
      const added = this.after(next, stage.level - 1, source);
      this.forest.spend(2);
      if (!draft.add(to, added)) continue;
      history?.push({ from, source, to, added, stage: next, rule });
      // A branch that has grown behind the sweep, or under it, is gone back to.
      at = (to - from) * step > 0 ? draft.positionOf(from) : draft.positionOf(to) - step;
    }
  }
}

const LONGEST_WAY = 1_000_000;
