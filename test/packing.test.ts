// Packed contracts against the interpreter, and what packing saves.
import { expect, test } from "vitest";
import { certified } from "../src/analysis/bounds/certificate";
import { findBounds } from "../src/analysis/bounds/find";
import { fire } from "../src/net/fire";
import { hasEpoch } from "../src/net/net";
import { readCell } from "../src/net/state";
import { generateContract } from "../src/solidity/contract/contract";
import { fieldsOf, layoutBy } from "../src/solidity/contract/layout";
import { generateTests } from "../src/solidity/suite/suite";
import { costsOf, surchargesOf } from "../src/toolchain/costs";
import { Dice } from "./support/dice";
import { example } from "./support/examples";
import { netOf, schema } from "./support/nets";
import { randomBoundedNet } from "./support/random-bounded";
import { PEOPLE, randomArguments } from "./support/random-values";
import { solc } from "./support/solc";
import { Twin } from "./support/twin";
import { embeddedVerdicts, validated } from "./support/validation";

/** `BTW_NETS=2000 npx vitest run packing` compares more nets. */
const [NETS, FIRST_SEED] = [Number(process.env.BTW_NETS ?? 50), Number(process.env.BTW_SEED ?? 1)];
const CALLS = 30;

/** Mostly calls that fire, and then the same again, so that places fill up. Returns the bounds that were reached. */
async function compare(text, dice, arrange) {
  const twin = await Twin.deploy(text, undefined, arrange);
  const { net, contract } = twin;
  const reached = new Set();
  let transition = dice.pick(net.transitions);
  for (let now = 1n; now <= CALLS; now++) {
    if (hasEpoch(net) && dice.chance(5))
      await twin.administer(PEOPLE[0], { kind: "advanceEpoch", by: dice.pick([1n, 2n ** 47n]) });
    const candidates = [transition, ...dice.some(5, 5, () => dice.pick(net.transitions))].slice(
      dice.chance(65) ? 0 : 1,
    );
    const calls = candidates.map((one) => ({
      transition: one,
      caller: dice.pick(PEOPLE),
      arguments: randomArguments(dice, one),
      now,
    }));
    const call = (dice.chance(75) && calls.find((one) => fire(net, twin.state, one).fired)) || calls[0];
    ({ transition } = call);
    await twin.call(call);
    for (const { bound } of fieldsOf(contract.layout)) {
      const count = readCell(twin.state.marking, bound.place, []);
      if (!arrange) expect(count).toBeLessThanOrEqual(bound.most);
      if (count === bound.most) reached.add(bound.certificate.kind);
    }
  }
  const kinds = [...contract.layout.homes.values()].map(({ kind }) => kind);
  return [...reached, ...kinds, ...(contract.layout.words.length > 1 ? ["two words"] : [])];
}

test("the interpreter and the contract agree on random bounded nets, packed and not", async () => {
  const met = new Set();
  for (let seed = FIRST_SEED; seed < FIRST_SEED + NETS; seed++) {
    const dice = new Dice(seed);
    const text = randomBoundedNet(dice).replace("{", seed % 5 === 0 ? "{ packing off" : "{");
    try {
      for (const kind of await compare(text, dice)) met.add(kind);
    } catch (error) {
      throw new Error(`Seed ${seed}: ${error.message}\n\n${text}`, { cause: error });
    }
  }
  expect([...met]).toEqual(
    expect.arrayContaining(["capacity", "invariant", "states", "table", "immutable", "constant", "two words"]),
  );
}, 7_200_000);

const PAIR = (body) =>
  schema(`register A uint256 observable  register B uint256 observable  register C uint8 observable  ${body}`);

test.each([
  [
    "invariant",
    PAIR(
      "initial_state { A: 4 }  fn(on) { A -|1|> on  on -|1|> B }  fn(back) { B -|1|> back  back -|1|> A  back -|1|> C }",
    ),
  ],
  [
    "states",
    PAIR("fn(on) { B -|inhibit 2|> on  on -|1|> B }  fn(back) { B -|1|> back  back -|set 1|> A  back -|set 1|> C }"),
  ],
  [
    "capacity",
    PAIR("fn(on) { on -|1|> B }  fn(back) { B -|1|> back  back -|set 1|> A  back -|set 1|> C }").replace(
      "B uint256",
      "B uint256 capacity 2",
    ),
  ],
])(
  "a bound by %s that is one too small is noticed by its check, the comparison and the bundle's tests",
  async (kind, text) => {
    const planted = (net) =>
      findBounds(net).map((bound) => (bound.place.name === "B" ? { ...bound, most: bound.most - 1n } : bound));
    const net = netOf(text);
    const ofB = (bounds) => bounds.filter(({ place }) => place.name === "B").map(({ certificate }) => certificate.kind);
    expect([ofB(certified(net, findBounds(net))), ofB(certified(net, planted(net)))]).toEqual([[kind], []]);
    await compare(text, new Dice(1));
    await expect(compare(text, new Dice(1), (own) => layoutBy(own, planted(own)))).rejects.toThrow(/^(on|back)\(/);
    const contract = generateContract(net, layoutBy(net, planted(net)));
    const { path, source } = generateTests(contract);
    const verdicts = await embeddedVerdicts(
      new Map([
        [contract.path, contract.source.text],
        [path, source.text],
      ]),
    );
    expect(kind === "capacity" ? Object.values(verdicts) : [verdicts.invariant_packedPlacesKeepTheirBounds]).toContain(
      false,
    );
  },
);

test.each([1, 2, 3, 4])("the tests of the random bounded net %i compile with no warning, and pass", async (seed) => {
  const { failures, diagnostics } = await validated(randomBoundedNet(new Dice(FIRST_SEED + seed)));
  expect([failures, diagnostics.filter(({ code }) => code === "solc")]).toEqual([[], []]);
});

test("a time past 64 bits is refused, and changes nothing", async () => {
  const twin = await Twin.deploy(schema("register DUE uint256 observable  fn(t) { t -|set now + 5|> DUE }"));
  twin.chain.block.header.timestamp = 2n ** 64n - 5n;
  expect((await twin.send(PEOPLE[0], "t", [])).reverted).toBe(true);
  await twin.call({
    transition: twin.net.transitions[0],
    caller: PEOPLE[0],
    arguments: new Map(),
    now: 2n ** 64n - 6n,
  });
});

const CHAIN = (settings) =>
  schema(`${settings}  ${[0, 1, 2, 3].map((index) => `register P${index} uint256`).join("  ")}  initial_state { P0: 1 }
    ${[0, 1, 2].map((index) => `fn(t${index}) { P${index} -|1|> t${index}  t${index} -|1|> P${index + 1} }`).join("  ")}`);

test("a packed step fills no slot, and sequencing adds at most 2,500 to it", async () => {
  const gasOf = async (settings) => (await costsOf(solc, netOf(CHAIN(settings)))).transitions.get("t1");
  const [packed, ordered, unpacked] = [
    await gasOf("sequencing off"),
    await gasOf(""),
    await gasOf("sequencing off  packing off"),
  ];
  expect([packed < 27_000, unpacked > 43_000]).toEqual([true, true]);
  expect(ordered - packed).toBeLessThanOrEqual(2_500);
  const { sequencing, ownership } = await surchargesOf(solc, netOf(CHAIN("")));
  expect(Math.abs(sequencing.firing - (ordered - packed))).toBeLessThan(100);
  expect(ownership.deployment).toBeGreaterThan(100_000);
  expect((await surchargesOf(solc, netOf(example("vote")))).ownership).toBeUndefined();
});

test("packing changes nothing in the ABI, and with it off each place has a slot", async () => {
  const layoutOf = (text) => {
    const { path, source, names } = generateContract(netOf(text));
    const settings = { outputSelection: { "*": { "*": ["abi", "storageLayout"] } } };
    const output = JSON.parse(
      solc.compile(JSON.stringify({ language: "Solidity", sources: { [path]: { content: source.text } }, settings })),
    );
    return output.contracts[path][names.contract];
  };
  for (const text of [
    example("vote"),
    example("multisig"),
    ...[1, 2, 3, 4, 5, 6].map((seed) => randomBoundedNet(new Dice(seed))),
  ]) {
    const [packed, unpacked] = [layoutOf(text), layoutOf(text.replace(/^schema \w+ \{/m, "$& packing off"))];
    expect(packed.abi).toEqual(unpacked.abi);
    const { storage } = unpacked.storageLayout;
    for (const { name } of netOf(text).places.filter(({ money }) => !money))
      expect(storage.filter(({ slot }) => slot === storage.find(({ label }) => label === name).slot)).toHaveLength(1);
  }
});
