import type { Net } from "../../net/net";
import type { Refusal } from "../../net/refusal";
import { type Cell, cellId, readCell, writeCell } from "../../net/state";
import { emptyValue, fits, integerOf, leavesOf, sameType, type Type, type Value, withPart } from "../../net/types";
import type { Actors } from "./actors";
import { sampleOf } from "./choices";
import { failsAt, isBetter, type Score } from "./goals";
import { type Trial, tryOut } from "./world";

/** A call in a state that the search did not reach: a reachable one, with `cell` overwritten. */
export interface ForcedTrial extends Trial {
  cell: Cell;
}

/**
 * For a check that the rest of the net may imply, as a total implies that no balance exceeds it.
 * Takes a call that fires, and changes one of the cells that it looks at until the check refuses it.
 */
export function forceRefusal(
  net: Net,
  firing: Trial,
  target: Refusal,
  actors: Actors,
  isPossible: (cell: Cell) => boolean,
): ForcedTrial | undefined {
  const goal = failsAt(target);
  const { world, call, choice } = firing;
  let best: { trial: ForcedTrial; score: Score } | undefined;
  for (const cell of [...changedCells(firing, target, actors)].filter(isPossible)) {
    const marking = new Map(world.state.marking);
    writeCell(marking, cell);
    const trial = tryOut(net, { ...world, state: { ...world.state, marking } }, call.transition, choice);
    const score = goal(trial);
    if (score.missing === 0 && (!best || isBetter(score, best.score)))
      best = { trial: { ...trial, world, cell }, score };
  }
  return best?.trial;
}

function* changedCells({ world, seen }: Trial, target: Refusal, actors: Actors): Iterable<Cell> {
  const margin = seen.marginOf(target)?.amount ?? 0n;
  const touched = [...seen.moves.map(({ arc, keys }) => ({ place: arc.place, keys })), ...seen.reads];
  const cells = new Map(
    touched.filter(({ place }) => !place.money).map((cell) => [cellId(cell.place, cell.keys), cell]),
  );
  const weights = seen.moves.filter(({ arc }) => arc === target.check);
  for (const { place, keys } of cells.values()) {
    const whole = readCell(world.state.marking, place, keys);
    for (const { weight } of weights.filter(({ arc }) => sameType(arc.weight.type, place.cell)))
      yield { place, keys, value: weight };
    for (const { path, type, value } of leavesOf(whole, place.cell)) {
      for (const part of otherValues(value, type, margin, actors))
        yield { place, keys, value: withPart(whole, path, part) };
    }
  }
}

function otherValues(value: Value, type: Type, margin: bigint, actors: Actors): Value[] {
  if (type.kind !== "integer")
    return [emptyValue(type), type.kind === "address" ? actors.stranger : sampleOf(type, 170, "other")];
  const tipping = [integerOf(value) - margin, integerOf(value) + margin].flatMap((near) => [
    near,
    near - 1n,
    near + 1n,
  ]);
  return [...tipping, 0n, 1n].filter((number) => fits(number, type));
}
