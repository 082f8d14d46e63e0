import { expect, test } from "vitest";
import { example, EXAMPLE_NAMES, sample } from "../../../test/support/examples";
import { netOf, schema } from "../../../test/support/nets";
import { constraintsOf } from "../verdicts/judge";
import { Proofs } from "./proofs";

const withClaim = (text, claim) => text.replace(/^schema \w+ \{/m, (head) => `${head}\nconstraint asked: ${claim}\n`);

function proofsOf(text) {
  const net = netOf(text);
  const names = constraintsOf(net);
  return { proofs: new Proofs(net, [], names), claims: [...names.keys()] };
}

function verdict(text, claim) {
  const { proofs, claims } = proofsOf(withClaim(text, claim));
  return proofs.verdictOn(claims[0]);
}

const NETS = {
  token: schema(`param CAP uint256 = 100  register SUPPLY uint256  register BALANCES map[address]uint256
    fn(issue) { var to address  var n uint256  require(SUPPLY + n <= CAP && to != address(0))  issue -|n|> SUPPLY  issue -|n|> BALANCES[to] }
    fn(send) { var to address  var n uint256  require(to != address(0))  BALANCES[caller] -|n|> send  send -|n|> BALANCES[to] }
    fn(burn) { var n uint256  BALANCES[caller] -|n|> burn  SUPPLY -|n|> burn }
    fn(spread) { var tos address[]  var ns uint256[]
      for to, n in tos, ns { require(to != address(0))  BALANCES[caller] -|n|> spread  spread -|n|> BALANCES[to] } }`),
  deals:
    schema(`register WALLET ether  register NEXT uint256  register PRICE map[uint256]uint256  register BUYER map[uint256]address
    register OPEN map[uint256]uint8  register LOCKED map[uint256]uint8  register PAID map[uint256]uint8  register REFUNDED map[uint256]uint8
    fn(open) { var n uint256  WALLET[caller] -|n|> open  open -|set n|> PRICE[NEXT]  open -|caller|> BUYER[NEXT]  open -|1|> OPEN[NEXT]  open -|1|> NEXT }
    fn(lock) { var id uint256  OPEN[id] -|1|> lock  lock -|1|> LOCKED[id] }
    fn(pay) requires owner { var id uint256  LOCKED[id] -|1|> pay  pay -|1|> PAID[id]  pay -|set 0|> PRICE[id]  pay -|PRICE[id]|> WALLET[caller] }
    fn(refund) { var id uint256  OPEN[id] -|1|> refund  refund -|1|> REFUNDED[id]  refund -|set 0|> PRICE[id]  refund -|PRICE[id]|> WALLET[BUYER[id]] }`),
  ballot: schema(`register VOTED map[address]bool  register VOTES map[uint8]uint256  register TURNOUT uint256
    fn(vote) { var choice uint8  require(!VOTED[caller] && choice < 3)  vote -|true|> VOTED[caller]  vote -|1|> VOTES[choice]  vote -|1|> TURNOUT }`),
  jobs: schema(`struct Job { status: uint8  fee: uint256  paid: uint256  worker: address }  register JOBS map[uint256]Job  register LAST uint256
    fn(post) { var fee uint256  post -|1|> LAST  post -|set 1|> JOBS[LAST + 1].status  post -|set fee|> JOBS[LAST + 1].fee }
    fn(take) { var id uint256  require(JOBS[id].status == 1)  take -|set 2|> JOBS[id].status  take -|caller|> JOBS[id].worker }
    fn(close) { var id uint256  require(JOBS[id].status == 2)  close -|set 3|> JOBS[id].status  close -|JOBS[id].fee|> JOBS[id].paid }`),
  stream:
    schema(`param TOTAL uint256 = 100  param SPAN uint256 = 10  require(SPAN > 0)  register START uint256  register DRAWN uint256
    initial_state { START: now }
    view due() uint256 { return TOTAL * min(now - START, SPAN) / SPAN }
    fn(draw) { draw -|due() - DRAWN|> DRAWN }`),
  bids: schema(`register TOP uint256  register LEADER address  register BIDS map[address]uint256  register ENDED bool
    fn(bid) { var n uint256  require(n > TOP && !ENDED)  bid -|set n|> TOP  bid -|caller|> LEADER  bid -|set n|> BIDS[caller] }
    fn(end) { end -|true|> ENDED }`),
};

/** Each true claim has a false one beside it that is much like it. */
test.each([
  ["token", "SUPPLY <= CAP", "SUPPLY < CAP"],
  ["token", "maxOf(BALANCES) <= SUPPLY", "minOf(BALANCES) == SUPPLY"],
  ["token", "all a address: BALANCES[a] <= CAP", "all a address: 2 * BALANCES[a] <= CAP"],
  [
    "token",
    "all a address, b address: a == b || BALANCES[a] + BALANCES[b] <= SUPPLY",
    "all a address, b address: BALANCES[a] + BALANCES[b] <= SUPPLY",
  ],
  ["token", "BALANCES[address(0)] == 0", "BALANCES[address(this)] == 0"],
  [
    "token",
    "sum(BALANCES) - old(sum(BALANCES)) == SUPPLY - old(SUPPLY)",
    "SUPPLY != old(SUPPLY) || count(BALANCES) <= old(count(BALANCES)) + 1",
  ],
  [
    "deals",
    "all id uint256: PAID[id] + REFUNDED[id] <= 1",
    "all id uint256: PAID[id] + REFUNDED[id] == 1 || id >= NEXT",
  ],
  ["deals", "held(WALLET) >= sum(PRICE)", "held(WALLET) == sum(PRICE)"],
  ["deals", "sum(PAID) + sum(REFUNDED) <= NEXT", "sum(PAID) + sum(REFUNDED) < NEXT || NEXT == 0"],
  ["deals", "all id uint256: PAID[id] == 0 || PRICE[id] == 0", "all id uint256: LOCKED[id] == 0 || PRICE[id] == 0"],
  [
    "deals",
    "all id uint256: old(BUYER[id]) == address(0) || BUYER[id] == old(BUYER[id])",
    "all id uint256: BUYER[id] == old(BUYER[id])",
  ],
  ["deals", "count(BUYER) == NEXT", "count(PRICE) == NEXT"],
  ["ballot", "sum(VOTES) == count(VOTED)", "count(VOTES) == count(VOTED)"],
  ["ballot", "maxOf(VOTES) <= count(VOTED)", "maxOf(VOTES) <= 1000"],
  ["ballot", "VOTES[3] == 0", "VOTES[2] == 0"],
  ["ballot", "all a address: !old(VOTED[a]) || VOTED[a]", "all a address: old(VOTED[a]) || !VOTED[a]"],
  ["jobs", "all id uint256: JOBS[id].paid <= JOBS[id].fee", "all id uint256: JOBS[id].paid == JOBS[id].fee"],
  ["jobs", "sum(JOBS.paid) <= sum(JOBS.fee)", "sum(JOBS.paid) >= sum(JOBS.fee)"],
  ["jobs", "all id uint256: JOBS[id].status >= old(JOBS[id].status)", "all id uint256: JOBS[id].status <= 2"],
  [
    "jobs",
    "all id uint256: JOBS[id].status < 2 || JOBS[id].worker != address(0)",
    "all id uint256: JOBS[id].status < 1 || JOBS[id].worker != address(0)",
  ],
  ["stream", "DRAWN <= TOTAL", "DRAWN < TOTAL"],
  ["stream", "DRAWN <= due()", "DRAWN >= due()"],
  ["bids", "TOP == maxOf(BIDS)", "TOP == sum(BIDS)"],
  ["bids", "BIDS[LEADER] == TOP", "TOP / BIDS[LEADER] == 1"],
  ["bids", "!old(ENDED) || LEADER == old(LEADER)", "old(ENDED) || LEADER == old(LEADER)"],
])("in the %s, %s is proved and %s is not", (name, truth, falsehood) => {
  expect(verdict(NETS[name], truth)).toMatchObject({ isProved: true, how: expect.stringContaining("By induction") });
  expect(verdict(NETS[name], falsehood)).toMatchObject({ isProved: false });
});

test.each([
  ["vault", example("vault")],
  ["pool", sample("pool").replace("10_000 - FEE", "9_970")],
])("the %s's claims about products are proved", (_, text) => {
  const { proofs, claims } = proofsOf(text);
  expect(claims.map((claim) => proofs.verdictOn(claim)).filter(({ isProved }) => !isProved)).toEqual([]);
});

test("a proof names the lemma that it found", () => {
  expect(verdict(NETS.token, "maxOf(BALANCES) <= SUPPLY").how).toMatch(/with the help of .*sum\(BALANCES\)/);
});

test("a doubt names the transition and the state, and the lemma that it asks for ends it", () => {
  const text = schema(`register A uint256  register B uint256  register C uint256
    fn(grow) { grow -|2 * A + 1|> B  grow -|1|> A }  fn(copy) { require(B < A * A)  copy -|1|> C }`);
  expect(verdict(text, "C == 0").how).toMatch(
    /^copy could not be shown to keep it from a state in which C is 0, B is \d+, A is \d+\./,
  );
  expect(verdict(text.replace("{", "{ constraint square: B == A * A "), "C == 0").how).toContain(
    "with the help of square",
  );
});

test("solvency is suggested first, and nothing that the net states", () => {
  const suggested = (text) =>
    proofsOf(text)
      .proofs.suggestions()
      .map(({ condition }) => condition);
  expect(suggested(NETS.deals)[0]).toBe("held(WALLET) >= sum(PRICE)");
  expect(suggested(NETS.token)).toEqual(["SUPPLY == sum(BALANCES)", "SUPPLY <= CAP"]);
  expect(suggested(withClaim(NETS.token, "sum(BALANCES) == SUPPLY"))).toEqual(["SUPPLY <= CAP"]);
});

test("each suggestion can be added to the text, and is then proved", () => {
  const bare = EXAMPLE_NAMES.map((name) => example(name).replaceAll(/^ *constraint \w+:.*(\n {4}.*)*/gm, ""));
  const added = [...Object.values(NETS), ...bare].flatMap((text) =>
    proofsOf(text)
      .proofs.suggestions()
      .map(({ condition }) => [condition, verdict(text, condition).isProved]),
  );
  expect(added.filter(([, isProved]) => !isProved)).toEqual([]);
  expect(added.length).toBeGreaterThan(15);
});
