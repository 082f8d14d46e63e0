// Deploying, reading and calling a contract on a real local chain.
import { getAddress } from "viem";
import { afterAll, expect, test } from "vitest";
import { build } from "../src/live/built";
import { beforeSending, fateOf, reviewDeployment } from "../src/live/deploying";
import { networkOf } from "../src/live/networks";
import { ChainNode } from "../src/live/node";
import { Watch } from "../src/live/watch";
import { startAnvil } from "./support/anvil";
import { example, sample } from "./support/examples";
import { netOf, schema } from "./support/nets";
import { solc } from "./support/solc";

const anvil = await startAnvil();
afterAll(anvil.stop);

const [ANN, BEN] = anvil.accounts;
const [node, network] = [new ChainNode(anvil.ask), networkOf(31_337)];

const builtOf = (text) => build(solc, netOf(text), text);

async function deployed(text, ...texts) {
  const built = builtOf(text);
  const { request, faults, refusals } = await reviewDeployment(built, node, network, ANN, texts);
  expect([...faults.values(), ...refusals]).toEqual([]);
  const { contractAddress: address, blockNumber } = await anvil.send(request);
  const watch = await Watch.open(built, node, network, address, Number(blockNumber));
  const look = (account = ANN) => watch.refresh(account, true, 0n);
  const review = async (account, name, ...typed) => (await look(account)) && watch.review(name, typed);
  const call = async (...args) => {
    const offer = await review(...args);
    expect(offer.refusals).toEqual([]);
    await anvil.send(offer.request);
    return offer;
  };
  return { built, address, look, review, call };
}

const cellsOf = ({ marking }) =>
  Object.fromEntries(marking.flatMap(({ place, cells }) => cells.map(({ keys, value }) => [place + keys, value])));
const litIn = ({ nodes }) => [...nodes].flatMap(([name, { light }]) => (light ? name : []));

const LONG = "a text that is too long for one slot of the storage";

const KINDS = `struct Note { size: int16  by: address  text: string  tag: bytes2 }
  param SINCE int64  param TAG bytes2  param WORDS string
  register READY uint256  register DONE uint256  register FIXED uint8  register KEEPER address observable
  register NOTES map[string]Note  register SMALL map[address]uint8  register SEEN map[address]bool  register PAIRS map[address]map[int8]uint256
  initial_state { READY: 2  FIXED: 7  KEEPER: caller }
  fn(write) { var key string  var text string  var n int8
    require(text != WORDS && caller != "barred", Refused)
    READY -|1|> write  write -|1|> DONE
    write -|Note(int16(SINCE), caller, text, TAG)|> NOTES[key]  write -|3|> SMALL[caller]  write -|true|> SEEN[caller]  write -|5|> PAIRS[caller][n] }`;

test.each(["", "packing off"])("cells of every kind are read with no getter %s", async (setting) => {
  const { call, look, review } = await deployed(schema(`${setting} ${KINDS}`), BEN, "-9", "0xbeef", "never");
  const { effects } = await call(ANN, "write", "k", LONG, "-2");
  expect(effects).toContain("READY: 2 → 1");
  expect(cellsOf(await look())).toEqual({
    ...{ READY: "1", DONE: "1", FIXED: "7", KEEPER: "me", "SMALL[me]": "3", "SEEN[me]": "true", "PAIRS[me][-2]": "5" },
    'NOTES["k"]': `Note(-9, me, "${LONG}", 0xbeef)`,
  });
  expect((await review(ANN, "write", "k", "never", "1")).refusals).toEqual([
    expect.stringMatching(/^Line \d+: It needs text != WORDS, but text is "never"/),
  ]);
  expect([litIn(await look(ANN)), litIn(await look(BEN))]).toEqual([["write"], []]);
});

test("a token is approved for just what a call takes, and a cell that no log names is fetched when it is needed", async () => {
  const token = await deployed(example("erc20"), "Coin", "CN", "1000");
  await token.call(ANN, "mint", BEN, "100");
  const vault = await deployed(sample("vault"), token.address);
  expect((await vault.call(BEN, "deposit", "40", "0")).approval).toContain("takes 40");
  expect((await vault.call(BEN, "deposit", "40", "0")).approval).toBeUndefined();
  expect(Object.values(cellsOf(await vault.look(BEN)))).toContain("the contract holds 40");
  expect((await token.review(BEN, "transfer", "me", "61")).refusals[0]).toMatch(/^Line \d+: .* is 60/);
  expect((await token.look()).timeline.map(({ title }) => title).slice(1)).toEqual([
    expect.stringMatching(/^approve\(0x\w+, 40\)$/),
    expect.stringMatching(/^mint\(0x\w+, 100\)$/),
    "deployed",
  ]);
});

test("what another contract answers is asked of it", async () => {
  const counter = await deployed(example("counter"));
  const gate = await deployed(
    schema("outside C { view COUNT() uint256 }  register N uint256  fn(pass) { require(C.COUNT() > 3)  pass -|1|> N }"),
    counter.address,
  );
  expect(litIn(await gate.look())).toEqual([]);
  await counter.call(ANN, "increment", "1");
  expect(litIn(await gate.look())).toEqual(["pass"]);
});

test("logs are fetched in ranges that the node accepts, and it is said how far back", async () => {
  const { built, address, call } = await deployed(example("counter"));
  await call(ANN, "increment", "2");
  await anvil.request("anvil_mine", "0x200");
  const strict = new ChainNode(async (method, params) =>
    method === "eth_getLogs" && params[0].toBlock - params[0].fromBlock > 50
      ? { error: { message: "too wide" } }
      : anvil.ask(method, params),
  );
  const watch = await Watch.open(built, strict, network, address);
  let view = await watch.refresh(ANN, true, 0n);
  expect(view).toMatchObject({ timeline: [], unfetchedBefore: expect.any(Number) });
  while (view.unfetchedBefore !== undefined) view = await watch.lookBack().then(() => watch.refresh(ANN, true, 0n));
  expect(view.timeline).toMatchObject([
    { title: "increment(2)", caller: "me", events: ["Counted(me, 2)"] },
    { title: "deployed" },
  ]);
});

test("only an address with this net's code can be watched, whatever its comments and params", async () => {
  const { address } = await deployed(example("escrow"), ANN, BEN, "60");
  const open = (text, at = address) => Watch.open(builtOf(text), node, network, at);
  await expect(open(example("escrow").replace("The deposit,", "What is held,"))).resolves.toBeDefined();
  await expect(open(example("escrow").replace("now >= DEADLINE", "now > DEADLINE"))).rejects.toThrow(
    "is not what this net compiles to",
  );
  await expect(open(example("escrow"), BEN)).rejects.toThrow("no contract");
});

test("the constructor's arguments are checked", async () => {
  const built = builtOf(schema("register COIN erc20\nparam TO address  param N uint8\nrequire(N > 1)"));
  const review = (...texts) => reviewDeployment(built, node, network, ANN, texts);
  const mistyped = getAddress(ANN).replace("F", "f");
  expect([...(await review(BEN, mistyped, "256")).faults].sort()).toEqual([
    [0, expect.stringContaining("no contract")],
    [1, expect.stringContaining("checksum")],
    [2, expect.stringContaining("0 to 255")],
  ]);
  const { address } = await deployed(example("counter"));
  const { refusals, request } = await review(address, "me", "1");
  expect([refusals, request]).toEqual([[expect.stringMatching(/^Line \d: The constructor needs N > 1/)], undefined]);
});

test("a deployment is found with no hash, though another transaction took its nonce", async () => {
  const built = builtOf(example("counter"));
  const sent = await beforeSending(node, ANN);
  await anvil.send({ from: ANN, to: BEN });
  expect(await fateOf(built, node, sent)).toEqual({ kind: "waiting" });
  expect(await fateOf(built, node, { ...sent, hash: `0x${"1".repeat(64)}` })).toMatchObject({ kind: "failed" });
  const { contractAddress } = await anvil.send({ from: ANN, data: built.artifact.bytecode });
  expect(await fateOf(built, node, sent)).toMatchObject({ kind: "deployed", address: contractAddress });
});

test("a place that the contract does not keep is not shown as empty", async () => {
  const { look } = await deployed(schema("register MAKER address  initial_state { MAKER: caller }"));
  expect((await look()).nodes.get("MAKER")).toEqual({ content: "?" });
});
