// Proofs by induction against random runs of the interpreter.
import { expect, test } from "vitest";
import { Proofs } from "../src/analysis/induction/proofs";
import { constraintsOf } from "../src/analysis/verdicts/judge";
import { check } from "../src/language/check/check";
import { claimEnvironment, holds, isAboutFirings } from "../src/net/constraints";
import { EMPTY_ENVIRONMENT, evaluate } from "../src/net/evaluate";
import { fire } from "../src/net/fire";
import { initialState, withGift } from "../src/net/state";
import { Dice } from "./support/dice";
import { withRichClaims } from "./support/random-claims";
import { randomNet } from "./support/random-net";
import { randomPlainNet } from "./support/random-plain";
import { PEOPLE, randomArguments } from "./support/random-values";

/** `BTW_NETS=2000 npx vitest run test/induction` tries more nets, and prints how many claims it proved. */
const [NETS, FIRST_SEED] = [Number(process.env.BTW_NETS ?? 40), Number(process.env.BTW_SEED ?? 0)];

/** What a claim sees in each state of some runs, in which time passes and outsiders send money. */
function* sights(net, dice) {
  const params = new Map(net.params.map(({ name, example }) => [name, evaluate(example, EMPTY_ENVIRONMENT)]));
  const purses = net.places.filter(({ money }) => money);
  for (let run = 0; run < 4; run++) {
    const accounts = new Map(net.accounts.map((name) => [name, PEOPLE[1]]));
    let [state, now] = [initialState(net, { deployer: PEOPLE[0], now: 1n, accounts, params }), 1n];
    yield claimEnvironment(net, state, now);
    for (let call = 0; call < 80; call++) {
      const transition = dice.pick(net.transitions);
      now += BigInt(dice.chance(10));
      const next =
        purses.length > 0 && dice.chance(5)
          ? withGift(state, dice.pick(purses), 3n)
          : fire(net, state, {
              transition,
              caller: dice.pick(PEOPLE),
              arguments: randomArguments(dice, transition),
              now,
            }).state;
      if (next) yield claimEnvironment(net, (state = next), now);
    }
  }
}

const formOf = (claim) => (isAboutFirings(claim) ? "old" : claim.kind === "all" ? "all" : "plain");

test("no random run breaks a claim that induction has proved, of any form", () => {
  const tally = Object.fromEntries(["plain", "all", "old"].map((form) => [form, { tried: 0, proved: 0, broken: 0 }]));
  for (let seed = FIRST_SEED; seed < FIRST_SEED + NETS; seed++) {
    const dice = new Dice(seed);
    const bare = seed % 8 === 0 ? randomPlainNet(dice) : randomNet(dice, seed % 2 === 1);
    const text = check(bare).net && withRichClaims(dice, bare, check(bare).net, 10);
    const net = text && check(text).net;
    if (!net) continue;
    const [names, seen] = [constraintsOf(net), [...sights(net, dice)]];
    const proofs = new Proofs(net, [], names);
    for (const [claim, name] of names) {
      const [isProved, isBroken] = [proofs.isProved(claim), !seen.every((sight) => holds(claim, sight))];
      expect(isProved && isBroken, `Seed ${seed}, ${name}:\n${text}`).toBe(false);
      const own = tally[formOf(claim)];
      [own.tried, own.proved, own.broken] = [own.tried + 1, own.proved + isProved, own.broken + isBroken];
    }
  }
  if (process.env.BTW_NETS) console.table(tally);
  for (const { proved, broken } of Object.values(tally)) expect(Math.min(proved, broken)).toBeGreaterThan(NETS / 20);
}, 3_000_000);
