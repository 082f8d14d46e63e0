// Terms, secrets, other contracts and scenarios, from the search to the bundle.
import { expect, test } from "vitest";
import { findDangers } from "../src/analysis/dangers/search";
import { Interpreter } from "../src/analysis/runs/run";
import { analyze } from "../src/analysis/verdicts/analyze";
import { threadProver } from "../src/cli/prover";
import { runAsTest } from "../src/solidity/suite/run";
import { generateContract } from "../src/solidity/contract/contract";
import { sample } from "./support/examples";
import { netOf, schema } from "./support/nets";
import { embeddedVerdicts, validated } from "./support/validation";

const options = { limit: 10_000, prover: threadProver() };
const judged = async (body) => (await analyze(netOf(schema(body)), options)).constraints[0];

const COUNTER = "register N uint256  fn(up) { require(N < CAP)  up -|1|> N }";
const FEED = "outside FEED { view price() uint256 }  register A uint256  register B uint256";

test.each([
  ["a bound that is a param", `param CAP uint256 = 3  ${COUNTER}  constraint c: N <= CAP`],
  [
    "a bound that the constructor requires",
    `param CAP uint256 = 3  require(CAP <= 5)  ${COUNTER}  constraint c: N <= 5`,
  ],
  [
    "a start that is a param",
    "param S uint256  register M map[address]uint256  initial_state { M: { caller: S } }  constraint c: sum(M) == S",
  ],
  [
    "one answer that is used twice",
    `${FEED}  fn(t) { let p = FEED.price()  t -|p|> A  t -|p|> B }  constraint c: A == B`,
  ],
  [
    "ether that is counted as it is sent",
    "register W ether  register N uint256  fn(t) { W[caller] -|3|> t  t -|msg.value|> N }  constraint c: held(W) >= N",
  ],
])("%s is proved", async (_, body) => expect((await judged(body)).verdict).toBe("proved"));

test.each([
  ["the example's bound", `param CAP uint256 = 3  ${COUNTER}  constraint c: N <= 3`],
  ["the example's start", "param S uint256 = 1  register N uint256  initial_state { N: S }  constraint c: N == 1"],
  ["two params that the examples order", "param A uint256 = 1  param B uint256 = 2  constraint c: A < B"],
  [
    "a rare param",
    "param A uint256 = 1  register N uint256  fn(t) { require(A * 3 == 3702)  t -|1|> N }  constraint c: N == 0",
  ],
  [
    "a firing that lowers a count",
    "register N uint256  fn(up) { up -|1|> N }  fn(down) { N -|1|> down }  constraint c: N >= old(N)",
  ],
  [
    "a second token for one key",
    "register M map[uint256]uint8  fn(t) { var k uint256  t -|1|> M[k] }  constraint c: all k uint256: M[k] <= 1",
  ],
  ["a key that no cell has", "register M map[address]uint8  constraint c: all k address: M[k] == 1"],
  [
    "a view whose check fails",
    "register N uint256  view v() bool { require(N < 2)  return true }  fn(t) { t -|1|> N }  constraint c: v()",
  ],
])("%s is violated, and its run is a failing test", async (_, body) => {
  const [net, { verdict, steps, lines, params }] = [netOf(schema(body)), await judged(body)];
  expect([verdict, params?.size ?? 0]).toEqual(["violated", net.params.length]);
  expect(lines).toHaveLength(steps.filter(({ deployment }) => !deployment).length);
  const contract = generateContract(net);
  const files = new Map([
    [contract.path, contract.source.text],
    ["test/Run.t.sol", runAsTest(contract, steps).text],
  ]);
  expect(await embeddedVerdicts(files)).toEqual({ test_run: false });
});

test.each([
  ["two reads of a feed", `${FEED}  fn(t) { t -|FEED.price()|> A  t -|FEED.price()|> B }  constraint c: A == B`],
  [
    "two calls of a view that reads one",
    `${FEED}  view p() uint256 { let x = FEED.price()  return x }  fn(t) { t -|p()|> A  t -|p()|> B }  constraint c: A == B`,
  ],
  ["the chain's id", "constraint c: block.chainid == 31337"],
])("%s is not proved", async (_, body) => expect((await judged(body)).verdict).toBe("unknown"));

const BANK = "register W ether  register S map[address]uint256  register T uint256";
const CHEQUE = (more) => `param BANK address  register W ether  register NONCE uint256
  fn(fund) requires BANK { W[caller] -|msg.value|> fund }
  fn(cash) { var to address  var n uint256  var v uint8  var r bytes32  var s bytes32
    require(recover(keccak256(abi.encode(to, n, NONCE)), v, r, s) == BANK)  ${more} }`;

test.each([
  [
    "a gift that inflates a share",
    `${BANK}  fn(deposit) { let s = T == 0 ? msg.value : msg.value * T / held(W)  W[caller] -|msg.value|> deposit  deposit -|s|> S[caller]  deposit -|s|> T }
     fn(redeem) { var s uint256  S[caller] -|s|> redeem  T -|s|> redeem  redeem -|s * held(W) / T|> W[caller] }`,
    /mallory calls deposit with 1 wei, then sends 100 wei straight to the contract, then alice calls deposit/,
  ],
  [
    "a gift that breaks an exact check",
    `${BANK}  fn(deposit) { W[caller] -|msg.value|> deposit  deposit -|msg.value|> S[caller]  deposit -|msg.value|> T }
     fn(redeem) { var s uint256  require(held(W) == T)  S[caller] -|s|> redeem  T -|s|> redeem  redeem -|s|> W[caller] }`,
    /^Money can be locked in.*mallory sends \d+ wei straight/,
  ],
  ["a signature that counts twice", CHEQUE("cash -|n|> W[caller]"), /calls cash\(.*, mallory calls cash\(/],
  [
    "a token of a collection that anybody can take",
    "register ART erc721  fn(put) { var id uint256  ART[caller] -|id|> put }  fn(get) { var id uint256  get -|id|> ART[caller] }",
    /mallory calls get\(\d+\) and leaves with 1 of ART/,
  ],
])("%s is a danger", (_, body, story) => {
  const net = netOf(schema(body));
  const [danger] = findDangers(net).found;
  expect(danger?.message).toMatch(story);
  expect(new Interpreter(net).replay(danger.steps).obstacle).toBeUndefined();
});

test.each([
  ["a signature with a nonce", CHEQUE("cash -|n|> W[to]  cash -|1|> NONCE")],
  [
    "a gate that another contract keeps",
    `outside CLUB { view isMember(who address) bool }  register W ether  fn(fund) { W[caller] -|msg.value|> fund }
     fn(spend) { require(CLUB.isMember(caller))  spend -|held(W)|> W[caller] }`,
  ],
])("%s is no danger", (_, body) =>
  expect(findDangers(netOf(schema(body)))).toMatchObject({ found: [], unreached: [] }),
);

test("the tests get past two sealed moves, two signatures and a root that is set later", async () => {
  const { tests, failures, caveats } = await validated(
    schema(`
    param A address  param B address  param LOW int8 observable  require(LOW < -3 && A != B, BadTerms)
    register SEAL map[address]bytes32  register N uint8  register DONE uint8  register ROOT bytes32
    fn(commit) { var hash bytes32  N -|inhibit 2|> commit  commit -|hash|> SEAL[caller]  commit -|1|> N }
    fn(reveal) { var move uint8  var salt bytes32  require(N == 2 && move >= 1 && move <= 3)
      SEAL[caller] -|keccak256(abi.encodePacked(caller, move, salt))|> reveal  reveal -|1|> DONE }
    fn(both) { var vs uint8[]  var rs bytes32[]  var ss bytes32[]  let d = keccak256(abi.encode(address(this)))
      require(recover(d, vs[0], rs[0], ss[0]) == A && recover(d, vs[1], rs[1], ss[1]) == B) }
    fn(plant) requires owner { var root bytes32  plant -|root|> ROOT }
    fn(prove) { var proof bytes32[]  require(merkleRoot(keccak256(abi.encode(caller)), proof) == ROOT) }`),
  );
  expect([failures, caveats]).toEqual([[], []]);
  expect(tests.map(({ name }) => name)).toEqual(
    expect.arrayContaining(["test_reveal", "test_both", "test_prove", "test_deployment_revertsWithBadTerms"]),
  );
});

test("a scenario and a constraint with old fail in the bundle where the net is wrong", async () => {
  const { tests, failures } = await validated(
    schema(`register N uint256  fn(up) { up -|2|> N }  fn(down) { N -|1|> down }  constraint rises: N >= old(N)
    scenario right { alice: down() fails(InsufficientN)  alice: up()  expect N == 2 }
    scenario wrong { alice: up()  expect N == 1 }`),
  );
  expect(tests.flatMap(({ scenario }) => scenario ?? [])).toEqual(["right", "wrong"]);
  expect(failures.toSorted()).toEqual([
    expect.stringMatching(/^invariant_rises: /),
    "test_scenario_wrong: This does not hold: N is 2.",
  ]);
});

test.each(["dutch-auction", "subscription", "pool"])(
  "the %s passes its tests and scenarios, with no caveat",
  async (name) => {
    const { failures, caveats, diagnostics } = await validated(sample(name));
    expect([failures, caveats, diagnostics]).toEqual([[], [], []]);
  },
);
