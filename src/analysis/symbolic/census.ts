// Counts the markings of a set, and the firings that they allow, without listing them.
import type { Counts, Rule } from "../space/rules";
import { EMPTY, END, type Node } from "./forest";
import type { Levels } from "./levels";
import { DONE, type Stage } from "./stages";

export class Census {
  /** By level: each node, and how many ways lead to it from the top. */
  private readonly above: Map<Node, bigint>[] = [];
  private readonly below = new Map<Node, bigint>([[END, 1n]]);

  constructor(
    private readonly levels: Levels,
    private readonly set: Node,
  ) {
    const { forest, top } = levels;
    let nodes = (this.above[top] = new Map([[set, 1n]]));
    for (let level = top - 1; level >= 0; level--) {
      const children = new Map<Node, bigint>();
      for (const [node, ways] of nodes) {
        for (let branch = 0; branch < forest.size(node); branch++) {
          const child = forest.child(node, branch);
          children.set(child, (children.get(child) ?? 0n) + ways);
        }
      }
      nodes = this.above[level] = children;
    }
  }

  get markings(): bigint {
    return this.above[0]?.get(END) ?? 0n;
  }

  /** The most tokens in each place. */
  bounds(): Counts {
    const { forest, net } = this.levels;
    const bounds = net.initial.map(() => 0);
    for (const [position, place] of this.levels.order.entries())
      for (const node of this.above[position + 1]?.keys() ?? [])
        bounds[place] = Math.max(bounds[place] ?? 0, forest.count(node, forest.size(node) - 1));
    return bounds;
  }

  /** In how many of the markings each rule can fire. Those that can in none are missing. */
  firings(): Map<Rule, bigint> {
    const firings = new Map<Rule, bigint>();
    for (const { rule, stage } of this.set === EMPTY ? [] : this.levels.events.flat()) {
      const known = new Map<Stage, Map<Node, bigint>>();
      let sum = 0n;
      for (const [node, ways] of this.above[stage.level] ?? [])
        sum += ways * this.passing(stage, stage.level, node, known);
      if (sum > 0n) firings.set(rule, sum);
    }
    return firings;
  }

  private passing(stage: Stage, level: number, node: Node, known: Map<Stage, Map<Node, bigint>>): bigint {
    const { forest } = this.levels;
    const own = stage === DONE ? this.below : (known.get(stage) ?? new Map<Node, bigint>());
    let sum = own.get(node);
    if (sum !== undefined) return sum;
    known.set(stage, own);
    sum = 0n;
    for (let branch = 0; branch < forest.size(node); branch++) {
      const next = stage.level === level ? stage.after(forest.count(node, branch)) : stage;
      if (next) sum += this.passing(next, level - 1, forest.child(node, branch), known);
    }
    own.set(node, sum);
    return sum;
  }
}
