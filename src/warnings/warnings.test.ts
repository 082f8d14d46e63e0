import { expect, test } from "vitest";
import { example, EXAMPLE_NAMES } from "../../test/support/examples";
import { schema } from "../../test/support/nets";
import { applyEdits } from "../language/edit/change";
import { review } from "./review";

const BANK = `register W ether  register B map[address]uint256
fn(withdraw) { var n amount  B[caller] -|n|> withdraw  withdraw -|n|> W[caller] }`;

const COINS = "register B map[address]uint256";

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
  [
    "owner-parameter",
    `${COINS}  fn(give) requires owner { var owner address  give -|1|> B[owner] }`,
    "anyone can call give",
  ],
  [
    "owner-parameter",
    `${COINS}  event E { owner: address }  fn(give) requires owner or admin { var owner address  @event E  give -|1|> B[owner] }`,
    "parameter",
  ],
  ["special-name", "register A uint256  fn(constructor) { constructor -|1|> A }", "does not run at deployment"],
  ["special-name", "register A uint256  fn(receive) { receive -|1|> A }", "ether is sent with no call"],
  ["special-name", "register A uint256  fn(fallback) { fallback -|1|> A }", "matches no function"],
  [
    "paid-mint",
    `${BANK}  fn(mint) { var n amount  W[caller] -|n|> mint  mint -|n|> B[caller] }`,
    "only the owner can call it",
  ],
  [
    "require-after-loop",
    "register A uint256  fn(f) {\n  var xs uint256[]\n  for x in xs { f -|x|> A }\n  let most = 10\n  require(A <= most)\n}",
    "checked before it",
  ],
])("%s: %s", (code, body, words) => {
  const text = schema(body);
  const { diagnostics } = review(text);
  expect(diagnostics).toMatchObject([{ severity: "warning", code, message: expect.stringContaining(words) }]);
  expect(review(applyEdits(text, diagnostics[0].fixes[0].edits)).diagnostics).toEqual([]);
});

test("the two fixes for a parameter called owner give the two meanings", () => {
  const text = schema(`${COINS}  fn(give) requires owner { var owner address  give -|1|> B[owner] }`);
  expect(review(text).diagnostics[0].fixes.map(({ edits }) => /fn\(give\).*/.exec(applyEdits(text, edits))[0])).toEqual(
    [
      "fn(give) requires owner { var account address  give -|1|> B[account] }",
      "fn(give) requires holder { var holder address  give -|1|> B[holder] }",
    ],
  );
});

test("an account that only a constraint names is told to be a constructor parameter", () => {
  const warnings = (initial) =>
    review(schema(`${COINS}  ${initial}  constraint c: B["zed"] == B["zed"]  fn(f) { f -|1|> B[caller] }`)).diagnostics;
  expect(warnings("")).toMatchObject([{ code: "constraint-account", message: expect.stringContaining("zed") }]);
  expect(warnings('initial_state { B: { "zed": 1 } }')).toEqual([]);
});

test.each([
  `${BANK}  fn(mint) requires anyone { var n amount  W[caller] -|n|> mint  mint -|n|> B[caller] }`,
  `${BANK}  fn(mint) { var n amount  var to address  mint -|n|> B[to] }`,
  `${COUNT}  register NAME string observable  initial_state { NAME: "x" }`,
  `${COUNT}  register B uint256  constraint none: B == 0`,
  "register A uint256  event E { n: uint256 }  fn(t) { var n amount  @event E  t -|1|> A }",
])("is quiet about %s", (body) => expect(review(schema(body)).diagnostics).toEqual([]));

test.each(EXAMPLE_NAMES)("is quiet about the example %s", (name) =>
  expect(review(example(name)).diagnostics).toEqual([]),
);
