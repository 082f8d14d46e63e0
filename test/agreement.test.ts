import { expect, test } from "vitest";
import { paymentArc } from "../src/net/fire";
import { hasEpoch } from "../src/net/net";
import { Dice } from "./support/dice";
import { randomNet } from "./support/random-net";
import { PEOPLE, randomArguments } from "./support/random-values";
import { Twin } from "./support/twin";

/** `BTW_NETS=1000 BTW_SEED=5000` runs a longer search on other nets. */
const [NETS, FIRST_SEED] = [Number(process.env.BTW_NETS ?? 100), Number(process.env.BTW_SEED ?? 1)];
const CALLS = 60;

function randomAction(dice, net) {
  const roles = net.roles.flatMap(({ name: role }) =>
    ["grantRole", "grantRole", "revokeRole"].map((kind) => ({ kind, role, account: dice.pick(PEOPLE) })),
  );
  const epochs = hasEpoch(net) ? [{ kind: "advanceEpoch", by: BigInt(dice.below(3)) }] : [];
  const secondSteps = net.ownership === "twoStep" ? [{ kind: "acceptOwnership" }] : [];
  return dice.pick([...roles, ...epochs, ...secondSteps, { kind: "transferOwnership", to: dice.pick(PEOPLE) }]);
}

/** Returns what became of each call. */
async function compare(seed, tamper, hasTerms = false) {
  const dice = new Dice(seed);
  const text = randomNet(dice, hasTerms);
  const outcomes = [];
  try {
    const twin = await Twin.deploy(text, tamper);
    for (let now = 1n; outcomes.length < CALLS; now += BigInt(dice.below(10) === 0)) {
      if (dice.chance(10))
        await twin.administer(dice.chance(70) ? twin.state.owner : dice.pick(PEOPLE), randomAction(dice, twin.net));
      const transition = dice.pick(twin.net.transitions);
      const value = paymentArc(transition) && !transition.sent && dice.chance(25) ? BigInt(dice.below(3)) : undefined;
      outcomes.push(
        await twin.call({
          transition,
          caller: dice.pick(PEOPLE),
          arguments: randomArguments(dice, transition),
          now,
          value,
        }),
      );
    }
  } catch (error) {
    throw new Error(`Seed ${seed}: ${error.message}\n\n${text}`, { cause: error });
  }
  return outcomes;
}

test("the interpreter and the compiled contract agree on every revert, cell and event", async () => {
  const counts = {};
  for (let seed = FIRST_SEED; seed < FIRST_SEED + NETS; seed++) {
    for (const outcome of await compare(seed, undefined, seed % 2 === 0)) counts[outcome] = (counts[outcome] ?? 0) + 1;
  }
  // The comparison means little unless each way of ending a call was met.
  const kinds =
    "access arithmetic capacity fired guard inhibited lacking lengths negative notice overflow payment recipient unfunded view";
  expect(Object.keys(counts)).toEqual(expect.arrayContaining(kinds.split(" ")));
  expect(counts.fired).toBeGreaterThan((NETS * CALLS) / 6);
});

test.each([
  ["an output that overwrites", / \+= /g, " = "],
  ["a check that is off by one", / < (?=[^\n]*revert Insufficient)/g, " <= "],
  ["a loop that skips its first round", / i = 0;/g, " i = 1;"],
  ["an event that is emitted twice", /emit E\d[^;]*;/g, "$& $&"],
])("the comparison notices %s", async (_, pattern, instead) => {
  const search = async () => {
    for (let seed = 1; seed <= 60; seed++) await compare(seed, (source) => source.replace(pattern, instead));
  };
  await expect(search()).rejects.toThrow(/^Seed \d+: t\d\(/);
});
