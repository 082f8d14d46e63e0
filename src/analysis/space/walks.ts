// Random runs. They get deep into a state space that is too wide to search, and what they find is sure.
import { type Counts, isEnabled, type Rule, type Rules } from "./rules";
import type { Watch } from "./space";

/** The same rolls on every machine. */
export function quickDice(): (sides: number) => number {
  let state = 1;
  return (sides) => {
    state = (state + 0x9e3779b9) | 0;
    const stirred = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    return (Math.imul(stirred ^ (stirred >>> 13), 0xc2b2ae35) >>> 4) % sides;
  };
}

export function fireOn(counts: Counts, { changes }: Rule): Counts {
  for (const { place, amount, sets } of changes) counts[place] = sets ? amount : (counts[place] ?? 0) + amount;
  return counts;
}

export const endOf = (net: Rules, way: Rule[]) => way.reduce(fireOn, net.initial.slice());

/** It stops early where nothing can fire, and before a count could be inexact. */
export function* walk(net: Rules, length: number, roll: (sides: number) => number): Iterable<[Rule, Counts]> {
  const counts = net.initial.slice();
  // Runs in which some transitions are far likelier than others get to corners that even ones never see.
  const eagerness = net.rules.map(() => 1 + roll(2) * roll(60));
  for (let step = 0; step < length; step++) {
    let [chosen, total]: [Rule | undefined, number] = [undefined, 0];
    for (const [index, rule] of net.rules.entries()) {
      const own = eagerness[index] ?? 1;
      if (isEnabled(rule, counts) && roll((total += own)) < own) chosen = rule;
    }
    if (!chosen || chosen.changes.some(({ place }) => (counts[place] ?? 0) > 2 ** 51)) return;
    yield [chosen, fireOn(counts, chosen)];
  }
}

/** In rules that are looked at. */
const EFFORT = 2e6;
const LONGEST = 4_096;

export interface Walked {
  fired: Set<Rule>;
  /** The shortest way that was found to a state that each watch picks. */
  ways: Map<Watch, Rule[]>;
}

export function walkAbout(net: Rules, watches: Watch[]): Walked {
  const [{ fired, ways }, roll]: [Walked, ReturnType<typeof quickDice>] = [
    { fired: new Set(), ways: new Map() },
    quickDice(),
  ];
  for (let spent = 0, length = 16; spent < EFFORT; length = length < LONGEST ? 2 * length : 16) {
    const way: Rule[] = [];
    for (const [rule, counts] of walk(net, length, roll)) {
      fired.add(rule);
      way.push(rule);
      for (const watch of watches)
        if (way.length < (ways.get(watch)?.length ?? Infinity) && watch(counts)) ways.set(watch, [...way]);
    }
    spent += (way.length + 2) * (net.rules.length + 20 * watches.length + 5);
  }
  return { fired, ways: new Map([...ways].map(([watch, way]) => [watch, withoutLoops(net, way)])) };
}

/** A way to the same end that passes no marking twice. */
export function withoutLoops(net: Rules, way: Rule[]): Rule[] {
  const counts = net.initial.slice();
  const keys = [String(counts), ...way.map((rule) => String(fireOn(counts, rule)))];
  const lastAt = new Map(keys.map((key, position) => [key, position]));
  const kept: Rule[] = [];
  for (let position = 0; position < way.length; position++) {
    position = lastAt.get(keys[position] ?? "") ?? position;
    kept.push(...way.slice(position, position + 1));
  }
  return kept;
}
