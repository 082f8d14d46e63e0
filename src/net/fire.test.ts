import { expect, test } from "vitest";
import { address, netOf, schema } from "../../test/support/nets";
import { administer } from "./administer";
import { fire, LAST_ORDINAL } from "./fire";
import { initialState } from "./state";

const [OWNER, ANN] = [address(1), address(2)];

/** Fires the last fn. Gives the cells that are not empty afterwards, or the kind of refusal. */
function outcome(body, { caller = ANN, prepare = (state) => state, ...values } = {}) {
  const net = netOf(schema(body));
  const call = { transition: net.transitions.at(-1), caller, now: 50n, arguments: new Map(Object.entries(values)) };
  const result = fire(net, prepare(initialState(net, OWNER)), call);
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
    prepare: (state) => administer(state, OWNER, { kind: "grantRole", role, account: ANN }),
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
