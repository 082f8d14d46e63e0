// The state equation: a place holds what it started with, plus what each transition adds times the number of its firings.
// Every reachable marking solves it, so what no solution does, no run does.
import { groupBy } from "../../net/groups";
import type { Net, Place, Transition } from "../../net/net";
import { changesBy } from "../invariants";
import { constant, type Linear, plus, times, ZERO } from "../solver/linear";
import { Logic, TRUE } from "../solver/logic";
import type { Literal } from "../solver/simplex";
import { holdsTokens, initialTokens, type Rule, type Rules } from "../space/rules";

/** Ties `tokensIn` each place to the firings, for those places that each firing changes by a fixed number. */
export function assumeStateEquation(
  logic: Logic,
  { places, transitions }: Net,
  tokensIn: (place: Place) => Linear,
): void {
  const changes = groupBy(transitions.flatMap(changesBy), ({ place }) => place);
  const firings = new Map<Transition, Linear>();
  const firingsOf = (transition: Transition) => {
    const count = firings.get(transition) ?? logic.integer();
    logic.assume(logic.atLeast(count, ZERO));
    firings.set(transition, count);
    return count;
  };
  for (const place of places.filter(holdsTokens)) {
    const own = changes.get(place) ?? [];
    if (own.some(({ change }) => change === undefined)) continue;
    const added = own.map(({ transition, change = 0n }) => times(firingsOf(transition), change));
    logic.assume(logic.equal(tokensIn(place), added.reduce(plus, constant(initialTokens(place)))));
  }
}

const EFFORT = { each: 2e6, all: 6e6 };

/** What the equation alone shows of a plain net. `dead` are those of the suspects that can never fire. */
export function byStateEquation(
  { source, places, rules }: Rules,
  suspects: Rule[],
): { neverStops: boolean; dead: Rule[] } {
  const logic = new Logic();
  const tokens = new Map(places.map((place) => [place, logic.integer()]));
  const counts = [...tokens.values()];
  for (const [{ capacity }, count] of tokens)
    logic.assume(
      logic.and([logic.atLeast(count, ZERO), capacity === undefined ? TRUE : logic.atLeast(constant(capacity), count)]),
    );
  assumeStateEquation(logic, source, (place) => tokens.get(place) ?? ZERO);
  // A limit beyond 2^53 was rounded. A rule that has one, or a guard, may refuse though its tests pass.
  const passes = ({ tests }: Rule) =>
    logic.and(
      tests.flatMap(({ place, least, most }) => {
        const count = counts[place] ?? ZERO;
        return [
          logic.atLeast(count, constant(BigInt(least))),
          Number.isSafeInteger(most) ? logic.atLeast(constant(BigInt(most)), count) : TRUE,
        ];
      }),
    );
  const isSure = (rule: Rule) =>
    !rule.passes && rule.tests.every(({ most }) => most === Infinity || Number.isSafeInteger(most));
  const isImpossible = (given: Literal[]) => logic.work < EFFORT.all && logic.ask(given, EFFORT.each) === "impossible";
  return {
    neverStops: isImpossible(rules.filter(isSure).map((rule) => -passes(rule))),
    dead: suspects.filter((rule) => isImpossible([passes(rule)])),
  };
}
