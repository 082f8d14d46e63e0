import { expect, test } from "vitest";
import { example, EXAMPLE_NAMES } from "../../test/support/examples";
import { schema } from "../../test/support/nets";
import { applyEdits } from "../language/edit/change";
import { review } from "./review";

const BANK = `register W ether  register B map[address]uint256
fn(withdraw) { var n amount  B[caller] -|n|> withdraw  withdraw -|n|> W[caller] }`;

const COUNT = "register A uint256  fn(up) { up -|1|> A }";

test.each([
  ["unused-place", `${COUNT}\nregister X uint256\ninitial_state { X: 1 }`, "uses X"],
  ["unused-event", `${COUNT}\nevent E { n: uint256 }`, "emits E"],
  ["unused-parameter", "register A uint256  fn(t) { var n amount  t -|1|> A }", "t never uses n"],
  [
    "never-fires",
    "register A uint256  register B uint256  fn(t) { A -|2|> t  t -|1|> B }  fn(u) { B -|1|> u }",
    "t can never fire: it needs 2 in A",
  ],
  [
    "never-fires",
    "register A uint256  register B uint256  fn(t) { A -|1|> t  t -|1|> B }  fn(u) { B -|1|> u  u -|1|> A }",
    "needs 1 in A",
  ],
  ["never-fires", `${COUNT}  fn(t) { var n amount  require(n > 5 && 2 * n < 12)  t -|n|> A }`, "contradict"],
  ["never-fires", `${COUNT}  fn(t) { A -|inhibit 1|> t  A -|1|> t }`, "contradict"],
  ["never-fires", "register A uint256 capacity 2  fn(up) { up -|1|> A }  fn(t) { t -|3|> A }", "contradict"],
  ["money-trapped", "register W ether  fn(pay) { var n amount  W[caller] -|n|> pay }", "come in from W"],
  ["free-credit", `${BANK}  fn(deposit) { var n amount  deposit -|n|> B[caller] }`, "withdraw pays that out"],
  [
    "free-credit",
    `${BANK}  fn(deposit) { var n amount  var to address  W[caller] -|1|> deposit  deposit -|n|> B[to] }`,
    "B[to]",
  ],
  ["free-credit", `${BANK}  fn(faucet) { faucet -|5|> B[caller] }`, "faucet"],
])("%s: %s", (code, body, words) => {
  const text = schema(body);
  const { diagnostics } = review(text);
  expect(diagnostics).toMatchObject([{ severity: "warning", code, message: expect.stringContaining(words) }]);
  expect(review(applyEdits(text, diagnostics[0].fixes[0].edits)).diagnostics).toEqual([]);
});

test.each([
  `${BANK}  fn(deposit) { var n amount  W[caller] -|n|> deposit  deposit -|n - n / 100|> B[caller] }`,
  `${BANK}  fn(deposit) { var n amount  var paid amount  require(n <= paid)  W[caller] -|paid|> deposit  deposit -|n|> B[caller] }`,
  `${BANK}  fn(give) { var n amount  var to address  B[caller] -|n|> give  give -|n|> B[to] }`,
  `${BANK}  fn(award) requires owner { var n amount  var to address  award -|n|> B[to] }`,
  `${COUNT}  register NAME string observable  initial_state { NAME: "x" }`,
  `${COUNT}  register B uint256  constraint none: B == 0`,
  "register A uint256  event E { n: uint256 }  fn(t) { var n amount  @event E  t -|1|> A }",
])("is quiet about %s", (body) => expect(review(schema(body)).diagnostics).toEqual([]));

test.each(EXAMPLE_NAMES)("is quiet about the example %s", (name) =>
  expect(review(example(name)).diagnostics).toEqual([]),
);
