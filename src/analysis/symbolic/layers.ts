// Breadth first, a whole set at a time. That is far dearer than saturation, but it gives shortest runs.
import type { Counts, Rule } from "../space/rules";
import { Draft } from "./draft";
import { EMPTY, type Forest, type Node } from "./forest";
import type { Levels } from "./levels";
import { DONE, type Stage, USE } from "./stages";

export class Layers {
  /** The markings that are first reached after no firing, after one, and so on. */
  private readonly layers: Node[];
  private seen: Node;
  private readonly forest: Forest;
  private readonly operation: number;

  constructor(
    private readonly levels: Levels,
    start: Node,
  ) {
    this.forest = levels.forest;
    this.operation = this.forest.newOperations();
    this.layers = [(this.seen = start)];
  }

  /** `goal` must have a reachable marking. */
  wayTo(goal: Node): Rule[] {
    const { forest, layers, levels } = this;
    let depth = 0;
    while (forest.intersection(layers[depth] ?? this.deepen(), goal) === EMPTY) depth++;
    const counts = levels.anyIn(forest.intersection(layers[depth] ?? EMPTY, goal));
    const events = levels.events.flat();
    const way = layers
      .slice(0, depth)
      .reverse()
      .flatMap((layer) => events.find(({ stage }) => this.undo(stage, levels.top, layer, counts))?.rule ?? []);
    return way.reverse();
  }

  private deepen(): Node {
    const { forest, layers } = this;
    const layer = forest.difference(this.successors(this.levels.top, layers.at(-1) ?? EMPTY), this.seen);
    if (layer === EMPTY) throw new Error("A marking was not reached, so there is no way to it.");
    this.seen = forest.union(this.seen, layer);
    layers.push(layer);
    return layer;
  }

  private successors(level: number, node: Node): Node {
    if (level === 0) return EMPTY;
    const { forest, levels } = this;
    const known = forest.memo.get(this.operation, node, 0);
    if (known >= 0) return known;
    let found = levels.mapped(node, (child) => this.successors(level - 1, child));
    for (const { stage } of levels.events[level] ?? []) found = forest.union(found, this.image(stage, level, node));
    return forest.memo.set(this.operation, node, 0, found);
  }

  private image(stage: Stage, level: number, node: Node): Node {
    if (stage === DONE) return node;
    const { forest } = this;
    const known = forest.memo.get(stage.id + USE.image, node, 0);
    if (known >= 0) return known;
    const [draft, acts] = [new Draft(forest), stage.level === level];
    for (let branch = 0; branch < forest.size(node); branch++) {
      const count = forest.count(node, branch);
      const next = acts ? stage.after(count) : stage;
      if (next) draft.add(acts ? stage.leaves(count) : count, this.image(next, level - 1, forest.child(node, branch)));
    }
    return forest.memo.set(stage.id + USE.image, node, 0, draft.finish());
  }

  /** If the stage takes a marking of the node to `counts`, those become that marking. */
  private undo(stage: Stage, level: number, node: Node, counts: Counts): boolean {
    const { forest, levels } = this;
    for (; level > stage.level && node !== EMPTY; level--)
      node = forest.childAt(node, counts[levels.placeAt(level)] ?? 0);
    if (stage === DONE || node === EMPTY) return node !== EMPTY;
    const place = levels.placeAt(level);
    for (let branch = 0; branch < forest.size(node); branch++) {
      const count = forest.count(node, branch);
      const next = stage.leaves(count) === counts[place] ? stage.after(count) : undefined;
      if (!next || !this.undo(next, level - 1, forest.child(node, branch), counts)) continue;
      counts[place] = count;
      return true;
    }
    return false;
  }
}
