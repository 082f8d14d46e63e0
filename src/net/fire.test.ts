import { expect, test } from "vitest";
import { address, netOf, schema } from "../../test/support/nets";
import { administer } from "./administer";
import { brokenConstraints } from "./constraints";
import { fire, LAST_ORDINAL } from "./fire";
import { initialState } from "./state";

const [OWNER, ANN] = [address(1), address(2)];

/** Fires the last fn. Gives the cells that are not empty afterwards, or the kind of refusal. */
function outcome(body, { caller = ANN, prepare = (state) => state, ...values } = {}) {
  const net = netOf(schema(body));
  const call = { transition: net.transitions.at(-1), caller, now: 50n, arguments: new Map(Object.entries(values)) };
  const result = fire(net, prepare(initialState(net, { deployer: OWNER }), net), call);
  return result.fired
    ? Object.fromEntries([...result.state.marking].map(([id, { value }]) => [id, value]))
    : result.refusal.kind;
}

const AB = "register A uint256  register B uint256  initial_state { A: 5 }";

test.each([
  ["an input takes and an output adds", `${AB} fn(t) { A -|2|> t  t -|3|> B }`, { A: 3n, B: 3n }],
  ["two inputs on one cell need the sum", `${AB} fn(t) { A -|3|> t  A -|3|> t }`, "lacking"],
  ["an input and an output on one cell both act", `${AB} fn(t) { t -|1|> A  A -|5|> t }`, { A: 1n }],
  ["an output cannot pay for an input", `${AB} fn(t) { t -|1|> A  A -|6|> t }`, "lacking"],
  ["every expression sees the state before", `${AB} fn(t) { A -|A|> t  t -|A|> B }`, { B: 5n }],
  ["every require counts", `${AB} fn(t) { require(A == 0)  require(A == 5) }`, "guard"],
  ["|| does not compute what it does not need", `${AB} fn(t) { require(B == 0 || A / B > 0) }`, { A: 5n }],
  ["division by zero reverts", `${AB} fn(t) { t -|A / B|> A }`, "arithmetic"],
  ["division truncates, between literals too", `${AB} fn(t) { t -|7 / 2 * 2|> B }`, { A: 5n, B: 6n }],
  ["unsigned numbers do not go below zero", `${AB} fn(t) { require(B - 1 < 9) }`, "arithmetic"],
  ["a negative weight reverts", `${AB} fn(t) { t -|-A|> B }`, "negative"],
  [
    "narrow types are computed in 256 bits",
    "register N uint8  register W uint256  initial_state { N: 200 } fn(t) { t -|N * N|> W }",
    { N: 200n, W: 40_000n },
  ],
  ["a result must fit its cell", "register N uint8  initial_state { N: 200 } fn(t) { t -|56|> N }", "overflow"],
  ["a value is needed and emptied", 'register V string  initial_state { V: "x" } fn(t) { V -|"x"|> t }', {}],
  ["a read arc takes nothing", `${AB} fn(t) { A -|read 5|> t }`, { A: 5n }],
  ["a read arc sees the cell before any input takes", `${AB} fn(t) { A -|5|> t  A -|read 5|> t }`, {}],
  ["an inhibitor needs fewer than its weight", `${AB} fn(t) { A -|inhibit 5|> t }`, "inhibited"],
  ["set arcs and outputs act in the order written", `${AB} fn(t) { t -|1|> A  t -|set 2|> A  t -|1|> A }`, { A: 3n }],
  ["set may write a negative number", "register S1 int8  fn(t) { t -|set -3|> S1 }", { S1: -3n }],
  ["set 0 empties any type", 'register V string  initial_state { V: "x" } fn(t) { t -|set 0|> V }', {}],
  [
    "a capacity is checked after all arcs",
    "register C uint8 capacity 2  fn(t) { t -|9|> C  t -|set 2|> C }",
    { C: 2n },
  ],
  ["a full place refuses", "register C uint8 capacity 2  fn(t) { t -|3|> C }", "capacity"],
  [
    "an arc may end on a field",
    "struct G { a: uint8  b: uint8 }  register X G  fn(t) { t -|G(1, 2)|> X  t -|5|> X.b }",
    { X: [1n, 7n] },
  ],
  ["nothing is sent that is not held", "register W ether  fn(t) { t -|1|> W[caller] }", "unfunded"],
  ["another value is refused", 'register V string  initial_state { V: "x" } fn(t) { V -|"y"|> t }', "lacking"],
  ["a value is overwritten, in the order written", 'register V string  fn(t) { t -|"x"|> V  t -|"y"|> V }', { V: "y" }],
  ["mint is for the owner", "fn(mint) {}", "access"],
  ["unless it says otherwise", "fn(mint) requires anyone {}", {}],
  [
    "an address register names who may fire",
    "register BOSS address  initial_state { BOSS: caller } fn(t) requires BOSS {}",
    "access",
  ],
])("%s", (_, body, expected) => expect(outcome(body)).toEqual(expected));

test("two keys with one value are one cell", () => {
  const body =
    "register M map[uint256]uint256  initial_state { M: { 1: 5 } }  fn(t) { var a uint256  var b uint256  M[a] -|3|> t  M[b] -|3|> t }";
  expect(outcome(body, { a: 1n, b: 1n })).toBe("lacking");
});

test("a role passes for those that it inherits, and not the other way", () => {
  const holding = (role) => ({
    prepare: (state, net) => administer(net, state, OWNER, { kind: "grantRole", role, account: ANN }),
  });
  const roles = "role boss inherits clerk  role clerk inherits guest";
  expect(outcome(`${roles} fn(t) requires guest {}`, holding("boss"))).toEqual({});
  expect(outcome(`${roles} fn(t) requires boss {}`, holding("guest"))).toBe("access");
  expect(outcome(`${roles} fn(t) requires boss {}`, { caller: OWNER })).toEqual({});
  expect(outcome("fn(t) requires a, b {}", holding("a"))).toBe("access");
  expect(outcome("fn(t) requires a or b {}", holding("b"))).toEqual({});
});

test("the sequence reverts rather than wraps", () => {
  expect(outcome("fn(t) {}", { prepare: (state) => ({ ...state, sequence: LAST_ORDINAL }) })).toBe("sequence");
});

test("each round of a loop sees the rounds before it, and the fn's own lets do not", () => {
  const body = `${AB} fn(t) { var xs uint8[]  let first = A  t -|1|> A  for x in xs { t -|A + x|> A  t -|first|> B } }`;
  expect(outcome(body, { xs: [1n, 2n] })).toEqual({ A: 28n, B: 10n });
});

test.each([
  ["sum(M) - 400 < 0", true],
  ["M[1] * 1e76 > 1e77", true],
  ["count(M) == 2 && minOf(M) == 100 && maxOf('M') == 200", true],
  ["tokens('P') == 3 && minOf('P') == 0 && count('P') == 1", true],
  ["sum(M) / P1 >= 0", false],
])("the constraint %s is %s", (condition, holds) => {
  const places = "register M map[uint8]uint8  register P1 uint8  register P2 uint8";
  const net = netOf(schema(`${places}  initial_state { M: { 1: 100  2: 200 }  P2: 3 }  constraint c: ${condition}`));
  expect(brokenConstraints(net, initialState(net, { deployer: OWNER }), 0n).length === 0).toBe(holds);
});
