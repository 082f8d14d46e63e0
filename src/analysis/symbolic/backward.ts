// Saturation against the arrows, inside a set that is given. Outside the reachable markings it could grow for ever.
import { EMPTY, type Forest, type Node } from "./forest";
import type { Levels } from "./levels";
import { DONE, type Stage, USE } from "./stages";

export class Backward {
  private readonly forest: Forest;
  private readonly operation: number;

  constructor(private readonly levels: Levels) {
    this.forest = levels.forest;
    this.operation = this.forest.newOperations();
  }

  /** The markings of `all` that can reach `goal` without leaving `all`. */
  to(goal: Node, all: Node): Node {
    return this.before(DONE, this.levels.top, goal, all);
  }

  /** The markings of `all` that a stage takes into `goal`, and those that can reach them by firings up to this level. */
  private before(stage: Stage, level: number, goal: Node, all: Node): Node {
    if (goal === EMPTY || level === 0 || (stage === DONE && goal === all)) return goal;
    const { forest } = this;
    const operation = stage === DONE ? this.operation : stage.id + USE.backward;
    const known = forest.memo.get(operation, goal, all);
    if (known >= 0) return known;
    const found: Node[] = [];
    const acts = stage.level === level;
    for (let branch = 0; branch < forest.size(all); branch++) {
      const count = forest.count(all, branch);
      const next = acts ? stage.after(count) : stage;
      const target = next ? forest.childAt(goal, acts ? stage.leaves(count) : count) : EMPTY;
      found.push(this.before(next ?? DONE, level - 1, target, forest.child(all, branch)));
    }
    forest.spend(found.length);
    this.close(found, level, all);
    const start = forest.begin();
    found.forEach((child, branch) => forest.add(forest.count(all, branch), child));
    return forest.memo.set(operation, goal, all, forest.finish(start));
  }

  /** `found` has a child for each branch of `all`. */
  private close(found: Node[], level: number, all: Node): void {
    const events = this.levels.events[level] ?? [];
    for (let index = 0, quiet = 0; quiet < events.length; index = (index + 1) % events.length) {
      const event = events[index];
      quiet = event && this.sweep(found, event.stage, all) ? 0 : quiet + 1;
    }
  }

  /** Returns whether it found more. */
  private sweep(found: Node[], stage: Stage, all: Node): boolean {
    const { forest } = this;
    const step = stage.effect.amount > 0 ? -1 : 1;
    let hasGrown = false;
    forest.spend(2 * found.length);
    for (let at = step < 0 ? found.length - 1 : 0; at >= 0 && at < found.length; at += step) {
      const count = forest.count(all, at);
      const old = found[at] ?? EMPTY;
      const next = old === forest.child(all, at) ? undefined : stage.after(count);
      const target = next ? forest.branchOf(all, stage.leaves(count)) : -1;
      if (!next || target < 0) continue;
      found[at] = forest.union(old, this.before(next, stage.level - 1, found[target] ?? EMPTY, forest.child(all, at)));
      hasGrown ||= found[at] !== old;
    }
    return hasGrown;
  }
}
