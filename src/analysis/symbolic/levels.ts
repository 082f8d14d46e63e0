// A plain net with its places in one order, and what can be asked of a set of its markings.
import type { Expression } from "../../net/expression";
import type { Counts, Rule, Rules } from "../space/rules";
import { testOf, testsOf } from "./conditions";
import { EMPTY, END, Forest, MOST_TOKENS, type Node } from "./forest";
import { DONE, type Stage, Stages, USE } from "./stages";

export interface Event {
  rule: Rule;
  /** At the highest level that the rule looks at. */
  stage: Stage;
}

export class Levels {
  readonly forest = new Forest();
  readonly top: number;
  /** By level. A rule that no marking lets fire is missing. */
  readonly events: Event[][];
  private readonly stages: Stages;

  /** `order` has the index of each place, from the lowest level up. */
  constructor(
    readonly net: Rules,
    readonly order: number[],
  ) {
    const levels: number[] = [];
    order.forEach((place, position) => (levels[place] = position + 1));
    this.top = order.length;
    this.stages = new Stages(this.forest, net.places, levels);
    this.events = Array.from({ length: this.top + 1 }, () => []);
    for (const rule of net.rules) {
      const stage = this.stages.first([...rule.tests, ...rule.changes], testsOf(rule.transition));
      if (stage) this.events[stage.level]?.push({ rule, stage });
    }
  }

  placeAt(level: number): number {
    return this.order[level - 1] ?? -1;
  }

  only(counts: ArrayLike<number>): Node {
    return this.order.reduce((child, place) => {
      const [start, count] = [this.forest.begin(), counts[place] ?? 0];
      if (count > MOST_TOKENS) this.forest.giveUp("tokens");
      this.forest.add(count, child);
      return this.forest.finish(start);
    }, END);
  }

  /** One marking of a set that is not empty. */
  anyIn(set: Node): Counts {
    const counts = this.net.initial.slice();
    for (let level = this.top, node = set; level > 0; level--, node = this.forest.child(node, 0))
      counts[this.placeAt(level)] = this.forest.count(node, 0);
    return counts;
  }

  /** For a node below the top, only the places up to its level count. */
  has(node: Node, counts: Counts, level = this.top): boolean {
    for (; level > 0 && node !== EMPTY; level--) node = this.forest.childAt(node, counts[this.placeAt(level)] ?? 0);
    return node !== EMPTY;
  }

  /** The markings in which a place has at least, or at most, so many tokens. */
  within(set: Node, place: number, least: number, most: number): Node {
    return this.passing(this.stages.first([{ place, least, most, amount: 0, sets: false }], []), set);
  }

  /** The markings in which a claim has this value. Where it cannot be computed, it has neither. */
  where(set: Node, claim: Expression, value = true): Node {
    if (set === EMPTY) return EMPTY;
    if (claim.kind === "not") return this.where(set, claim.operand, !value);
    if (claim.kind !== "logic")
      return this.passing(this.stages.first([], [testOf(claim, true, (found) => found === value)]), set);
    const [goesOn, { left, right }] = [claim.operator === "&&", claim];
    const byRight = this.where(this.where(set, left, goesOn), right, value);
    return value === goesOn ? byRight : this.forest.union(this.where(set, left, value), byRight);
  }

  passing(stage: Stage | undefined, set: Node): Node {
    return this.select(stage, this.top, set, true);
  }

  /** The markings in which nothing can fire. */
  dead(set: Node): Node {
    const { forest } = this;
    const operation = forest.newOperations();
    const deadIn = (node: Node, level: number): Node => {
      const known = forest.memo.get(operation, node, 0);
      if (known >= 0) return known;
      let left = level === 0 ? node : this.mapped(node, (child) => deadIn(child, level - 1));
      for (const { stage } of this.events[level] ?? []) left = this.select(stage, level, left, false);
      return forest.memo.set(operation, node, 0, left);
    };
    return set === EMPTY ? EMPTY : deadIn(set, this.top);
  }

  /** The same counts, with other children. */
  mapped(node: Node, change: (child: Node, count: number) => Node): Node {
    const { forest } = this;
    const start = forest.begin();
    for (let branch = 0; branch < forest.size(node); branch++)
      forest.add(forest.count(node, branch), change(forest.child(node, branch), forest.count(node, branch)));
    return forest.finish(start);
  }

  /** The markings that get through the stage, or those that do not. */
  private select(stage: Stage | undefined, level: number, node: Node, passes: boolean): Node {
    if (!stage || stage === DONE || node === EMPTY) return (stage === DONE) === passes ? node : EMPTY;
    const operation = stage.id + (passes ? USE.passing : USE.failing);
    const known = this.forest.memo.get(operation, node, 0);
    if (known >= 0) return known;
    const selected = this.mapped(node, (child, count) =>
      this.select(stage.level === level ? stage.after(count) : stage, level - 1, child, passes),
    );
    return this.forest.memo.set(operation, node, 0, selected);
  }
}
