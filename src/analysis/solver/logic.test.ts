import { expect, test } from "vitest";
import { Dice } from "../../../test/support/dice";
import { constant, plus, times, ZERO } from "./linear";
import { Logic } from "./logic";

const RANGE = [-2n, -1n, 0n, 1n, 2n];
const POINTS = RANGE.flatMap((x) => RANGE.flatMap((y) => RANGE.map((z) => [x, y, z])));

/** Each is made twice: for the solver, and as a function of a point. */
function randomSum(dice, logic, unknowns, depth) {
  if (depth > 0 && dice.chance(25)) {
    const [condition, holds] = randomStatement(dice, logic, unknowns, depth - 1);
    const [[yes, first], [no, second]] = [0, 1].map(() => randomSum(dice, logic, unknowns, depth - 1));
    return [logic.choose(condition, yes, no), (point) => (holds(point) ? first : second)(point)];
  }
  const [offset, ...factors] = [0, 1, 2, 3].map(() => BigInt(dice.below(7) - 3));
  return [
    unknowns.reduce((sum, one, index) => plus(sum, times(one, factors[index])), constant(offset)),
    (point) => point.reduce((sum, value, index) => sum + value * factors[index], offset),
  ];
}

function randomStatement(dice, logic, unknowns, depth) {
  const kind = dice.pick(depth > 0 ? ["and", "or", "not", "atLeast", "equal"] : ["atLeast", "equal"]);
  if (kind === "atLeast" || kind === "equal") {
    const [sum, valueAt] = randomSum(dice, logic, unknowns, depth);
    return [logic[kind](sum, ZERO), (point) => (kind === "equal" ? valueAt(point) === 0n : valueAt(point) >= 0n)];
  }
  const parts = dice.some(2, 3, () => randomStatement(dice, logic, unknowns, depth - 1));
  if (kind === "not") return [-parts[0][0], (point) => !parts[0][1](point)];
  return [
    logic[kind](parts.map(([literal]) => literal)),
    (point) => parts[kind === "or" ? "some" : "every"](([, holds]) => holds(point)),
  ];
}

test("its answers are those of trying every point, however many questions it has had", () => {
  const answers = { possible: 0, impossible: 0, unknown: 0 };
  for (let seed = 0; seed < 300; seed++) {
    const [dice, logic] = [new Dice(seed), new Logic()];
    const unknowns = [0, 1, 2].map(() => logic.integer());
    for (const one of unknowns)
      logic.assume(logic.and([logic.atLeast(one, constant(-2n)), logic.atLeast(constant(2n), one)]));
    for (let question = 0; question < 5; question++) {
      const given = dice.some(1, 4, () => randomStatement(dice, logic, unknowns, 2));
      const holdsAt = (point) => given.every(([, holds]) => holds(point));
      const answer = logic.ask(
        given.map(([literal]) => literal),
        1e6,
      );
      answers[answer]++;
      if (answer === "impossible") expect(POINTS.find(holdsAt), `seed ${seed}`).toBeUndefined();
      if (answer === "possible") expect(holdsAt(unknowns.map((one) => logic.valueOf(one))), `seed ${seed}`).toBe(true);
    }
  }
  expect(Math.min(answers.possible, answers.impossible)).toBeGreaterThan(300);
  expect(answers.unknown).toBeLessThan(30);
});

test("with too little effort it gives no answer", () => {
  const logic = new Logic();
  const [x, y] = [logic.integer(), logic.integer()];
  const given = [logic.atLeast(x, plus(y, constant(1n))), logic.atLeast(y, constant(0n)), logic.atLeast(ZERO, x)];
  expect([logic.ask(given, 0), logic.ask(given, 1e4)]).toEqual(["unknown", "impossible"]);
});
