import { expanded } from "../../net/expand";
import { type Expression, fieldOf, literalOf } from "../../net/expression";
import { type Arc, type Body, cellOf, conditionOf, leavesPlace, onlyTests, type Transition } from "../../net/net";
import { purseOf } from "../../net/state";
import { isCount, isSigned, partAt, partType } from "../../net/types";
import { constant, equal, type Linear, minus, plus, times, ZERO } from "../solver/linear";
import { Knowledge } from "./knowledge";
import { type Measure, nameOf, typeAt } from "./measures";

const startsWith = (path: number[], start: number[]) => start.every((step, index) => path[index] === step);

/** A field of a struct that is made on the spot is the expression that it is made from. */
export const partOf = (whole: Expression, fields: number[]) =>
  fields.reduce((outer, index) => {
    if (outer.kind === "literal")
      return literalOf(partAt(outer.value, [index]), partType(outer.type, index), outer.span);
    return (outer.kind === "construct" && outer.operands[index]) || fieldOf(outer, index);
  }, whole);

/** What holds when a body's arcs go through, and by how much they change each measure. */
export class Effects {
  readonly knowledge: Knowledge;
  private readonly arcs: Arc[];
  private readonly changes = new Map<string, Linear>();

  /** `always` are conditions that hold in every state. */
  constructor(transition: Transition, body: Body, always: Expression[] = []) {
    const lets = new Set(body.steps.filter((step) => step.kind === "let"));
    const knowledge = (this.knowledge = new Knowledge(lets, transition.loops.length > 0));
    const opened = (expression: Expression) => (body === transition ? expanded(expression) : expression);
    this.arcs = body.arcs.map((arc) => ({ ...arc, keys: arc.keys.map(opened), weight: opened(arc.weight) }));
    for (const condition of always) knowledge.assume(condition);
    if (transition.sent && transition.loops.length === 0) {
      const paid = this.arcs.filter(({ kind, place }) => kind === "input" && place.money === "ether");
      const sent = knowledge.value({ ...transition.sent, kind: "parameter" });
      knowledge.facts.push(...equal(sent, paid.map(({ weight }) => knowledge.value(weight)).reduce(plus, ZERO)));
    }
    for (const step of body.steps) if (step.kind !== "let") knowledge.assume(opened(step));
    for (const arc of this.arcs) {
      if (arc.type.kind === "integer" && (arc.kind !== "set" || !isSigned(arc.type)))
        knowledge.between(knowledge.value(arc.weight), 0n);
      if (leavesPlace(arc.kind) && !arc.place.money && this.meetsCellAsItWas(arc)) knowledge.assume(conditionOf(arc));
    }
  }

  changeOf(measure: Measure): Linear {
    const known = this.changes.get(nameOf(measure));
    if (known) return known;
    const change = this.sumOfChanges(measure);
    this.changes.set(nameOf(measure), change);
    // A firing that left the measure out of its range would have been refused.
    if (change.size > 0) this.knowledge.keepWithin(plus(this.knowledge.measure(measure), change), measure);
    return change;
  }

  /** An earlier input arc only lowers a count, so it had enough before as well. Any other cell it may have emptied. */
  private meetsCellAsItWas(arc: Arc): boolean {
    const earlier = this.writesBefore(arc);
    return (
      earlier.length === 0 ||
      (isCount(arc.type) && earlier.every(({ type, fields }) => isCount(type) && fields.length === 0))
    );
  }

  private writesBefore(arc: Arc): Arc[] {
    return this.arcs.slice(0, this.arcs.indexOf(arc)).filter((other) => other.place === arc.place && !onlyTests(other));
  }

  private sumOfChanges(measure: Measure): Linear {
    if (!("place" in measure)) return ZERO;
    let change = ZERO;
    for (const arc of this.arcs.filter((candidate) => !onlyTests(candidate))) {
      if (measure.kind === "held") {
        if (!arc.place.money || purseOf(arc.place) !== purseOf(measure.place)) continue;
        const amount = arc.place.money === "erc721" ? constant(1n) : this.knowledge.value(arc.weight);
        change = plus(change, times(amount, arc.kind === "input" ? 1n : -1n));
      } else if (arc.place === measure.place) change = plus(change, this.changeBy(arc, measure, change));
    }
    return change;
  }

  private changeBy(arc: Arc, measure: Measure & { fields: number[] }, soFar: Linear): Linear {
    const { knowledge } = this;
    if (!startsWith(measure.fields, arc.fields))
      return startsWith(arc.fields, measure.fields) ? knowledge.between(knowledge.fresh(), -1n, 1n) : ZERO;
    const inner = measure.fields.slice(arc.fields.length);
    const size = (whole: Expression) => knowledge[measure.kind === "sum" ? "value" : "isFilled"](partOf(whole, inner));
    const sign = arc.kind === "input" ? -1n : 1n;
    if (isCount(arc.type) && arc.kind !== "set") {
      if (measure.kind === "sum") return times(size(arc.weight), sign);
      return times(
        knowledge.between(knowledge.fresh(), isSigned(arc.type) || arc.type.kind === "float64" ? -1n : 0n, 1n),
        sign,
      );
    }
    if (arc.kind === "input") return times(size(arc.weight), -1n);

    const last = this.writesBefore(arc).at(-1);
    if (arc.keys.length === 0) return minus(size(arc.weight), plus(knowledge.measure(measure), soFar));
    if (!last) return minus(size(arc.weight), size(cellOf(arc)));
    const isEmptied =
      last.kind === "input" && !isCount(last.type) && knowledge.keyOf(cellOf(last)) === knowledge.keyOf(cellOf(arc));
    if (isEmptied) return size(arc.weight);
    const old = knowledge.fresh();
    return minus(
      size(arc.weight),
      measure.kind === "sum" ? knowledge.ofType(old, typeAt(arc.type, inner)) : knowledge.between(old, 0n, 1n),
    );
  }
}
