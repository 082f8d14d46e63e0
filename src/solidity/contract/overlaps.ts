import { partsThroughViews } from "../../net/expand";
import { unconverted } from "../../net/expression";
import { type Arc, type Body, cellOf, onlyTests, type Place } from "../../net/net";
import { showExpression } from "../../net/show";
import { isCount, isSigned } from "../../net/types";

/** Which arcs of one body may meet in a cell. */
export class Overlaps {
  private readonly writers = new Map<Place, Arc[]>();

  constructor(private readonly body: Body) {
    for (const arc of body.arcs.filter((candidate) => !onlyTests(candidate) && !candidate.place.money)) {
      this.writers.set(arc.place, [...(this.writers.get(arc.place) ?? []), arc]);
    }
  }

  get changed(): Set<Place> {
    return new Set(this.writers.keys());
  }

  /** The arcs that may write what this one ends on, in firing order. */
  of(arc: Arc): Arc[] {
    const overlaps = (other: Arc) => other.fields.every((field, depth) => (arc.fields[depth] ?? field) === field);
    return (this.writers.get(arc.place) ?? []).filter(overlaps);
  }

  /** Whether the arc finds its cell as it was before the firing. */
  isFirst(arc: Arc): boolean {
    return onlyTests(arc) || this.of(arc)[0] === arc;
  }

  /** Whether every arc that may meet this one surely does. */
  areOneCell(arc: Arc): boolean {
    const cell = showExpression(cellOf(arc));
    return hasFirmKeys(arc) && this.of(arc).every((other) => showExpression(cellOf(other)) === cell);
  }

  /** Whether the arc's weight is its own cell, which no arc before it can have touched. It then cannot fail. */
  takesAll(arc: Arc): boolean {
    const weight = unconverted(arc.weight);
    // In a loop, a let from outside it has the value of an earlier state.
    const value = weight.kind === "local" && this.body.steps.includes(weight.binding) ? weight.binding.value : weight;
    const isOwnCell = arc.kind === "input" && showExpression(value) === showExpression(cellOf(arc));
    return isOwnCell && hasFirmKeys(arc) && this.isFirst(arc) && !isSigned(arc.type);
  }

  /** Whether the arc looks at what its cell held before the firing. */
  readsFirst(arc: Arc): boolean {
    const overwrites = arc.kind === "set" || (arc.kind === "output" && !isCount(arc.type));
    return this.isFirst(arc) && !overwrites && !this.takesAll(arc);
  }
}

/** Another contract need not give the same answer twice. */
const hasFirmKeys = ({ keys }: Arc) => !partsThroughViews(keys).some(({ kind }) => kind === "outside");
