// PNML has no read arc, and its readers take one for an input. So it goes as an arc that takes and one that gives back.
import { groupBy } from "../../net/groups";
import { integerIn } from "../../net/json";
import type { Point } from "../../net/point";
import { NO_COLOUR, type PlainArc, uncoloured } from "../plain/plain";
import type { SkeletonArc } from "../plain/skeleton";
import { pointsOf } from "./graphics";
import { childOf, type Tag } from "./xml";

/** What an input arc of the file stands for. */
export interface Reading {
  weight: bigint;
  /** By a true input arc between the same nodes. */
  taken: bigint;
  /** The part of the output arc that only gives back what was read. */
  returned: bigint;
  /** Those of the read arc, where the arc of the file has the input's. */
  bends: Point[];
}

export type PairedArc = SkeletonArc & { reading?: Reading };

const larger = (a: bigint, b: bigint) => (a > b ? a : b);

/** Readers add up or refuse parallel arcs, so a pair is merged with the arcs that are there. */
export function withPairs(arcs: SkeletonArc[]): PairedArc[] {
  return [...groupBy(arcs, ({ place, transition }) => `${place} ${transition}`).values()].flatMap((between) => {
    const [read, input, output, reset] = ["read", "input", "output", "set"].map((wanted) =>
      between.find(({ kind }) => kind === wanted),
    );
    if (!read) return between;
    const taken = input?.weight ?? 0n;
    const needed = larger(read.weight, taken);
    const returned = reset ? 0n : needed - taken;
    const reading = { weight: read.weight, taken, returned, bends: input ? read.bends : [] };
    const back: SkeletonArc = output ?? { ...read, kind: "output", weight: 0n, bends: read.bends.toReversed() };
    return [
      { ...(input ?? read), kind: "input", weight: needed, reading },
      ...between.filter(({ kind }) => kind === "inhibit" || kind === "set"),
      ...(back.weight + returned > 0n ? [{ ...back, weight: back.weight + returned }] : []),
    ];
  });
}

/** `own` is our part of an arc. */
export function readingIn(own: Tag | undefined): Reading | undefined {
  const tag = childOf(own, "read");
  const [weight, taken, returned] = ["weight", "taken", "returned"].map((name) => integerIn(tag?.attributes[name]));
  if (weight === undefined || taken === undefined || returned === undefined) return undefined;
  return weight > 0n && taken >= 0n && returned >= 0n ? { weight, taken, returned, bends: pointsOf(tag) } : undefined;
}

/** A pair that another tool has changed since is left as the arcs that it is now. */
export function withoutPairs(arcs: PlainArc[], readings: Map<PlainArc, Reading>): PlainArc[] {
  const count = (arc: PlainArc | undefined) => arc?.weight.get(NO_COLOUR) ?? 0n;
  const leftWith = (arc: PlainArc, weight: bigint) => (weight > 0n ? [{ ...arc, weight: uncoloured(weight) }] : []);
  const byTransition = groupBy(arcs, ({ transition }) => transition);
  const replaced = new Map<PlainArc, PlainArc[]>();
  for (const [input, { weight, taken, returned, bends }] of readings) {
    const between = byTransition.get(input.transition)?.filter(({ place }) => place === input.place) ?? [];
    const [inputs, output] = [
      between.filter(({ kind }) => kind === "input"),
      between.find(({ kind }) => kind === "output"),
    ];
    const owed = between.some(({ kind }) => kind === "set") ? 0n : count(input) - taken;
    if (inputs.length > 1 || count(input) !== larger(weight, taken) || returned !== owed || count(output) < owed)
      continue;
    const read: PlainArc = {
      ...input,
      kind: "read",
      weight: uncoloured(weight),
      bends: taken > 0n ? bends : input.bends,
    };
    replaced.set(input, [read, ...leftWith(input, taken)]);
    if (output) replaced.set(output, leftWith(output, count(output) - returned));
  }
  return arcs.flatMap((arc) => replaced.get(arc) ?? arc);
}
