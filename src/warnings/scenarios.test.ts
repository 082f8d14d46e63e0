import { expect, test } from "vitest";
import { schema } from "../../test/support/nets";
import { review } from "./review";

const NET = `
  ownership twoStep
  param CAP uint256 = 2
  require(CAP > 0)
  outside FEED { view price(pair uint8) uint256 }
  register W ether
  register N uint256
  fn(up) { require(N < CAP, Full)  up -|1|> N }
  fn(buy) { W[caller] -|FEED.price(1)|> buy }
  fn(sweep) requires clerk { sweep -|held(W)|> W[caller] }`;

/** Each finding, as the text that it is on and its message. */
function findings(body) {
  const text = schema(body);
  return review(text).diagnostics.map(({ span, message }) => `${text.slice(span.start, span.end)} | ${message}`);
}

test.each([
  "alice: up()  bob: up()  alice: up() fails(Full)  expect N == CAP",
  "FEED.price(1) = 7  FEED.price(2) = 9  alice: buy() pays 9 fails(WrongEtherAmount)  alice: buy()  expect held(W) == 7",
  'alice: sweep() fails(CallerNotClerk)  alice: grantRole("clerk", alice) fails(CallerNotOwner)  owner: grantRole("clerk", alice)  alice: sweep()',
  "owner: transferOwnership(bob)  alice: acceptOwnership() fails  bob: acceptOwnership()  expect contractOwner() == bob",
])("a scenario that goes as written has no warning: %s", (steps) =>
  expect(findings(`${NET}  scenario s { ${steps} }`)).toEqual([]),
);

test.each([
  ["(CAP: 1)", "alice: up()  bob: up()", "bob: up() | up is refused here. It needs N < CAP, but N is 1 and CAP is 1."],
  ["", "alice: up() fails", "alice: up() fails | up does not fail here."],
  [
    "",
    "bob: sweep() fails(Full)",
    "bob: sweep() fails(Full) | This fails, but with CallerNotClerk and not with Full. It requires clerk, but the caller is bob.",
  ],
  ["", "alice: up()  expect N == 2  expect N == 3", "expect N == 2 | This does not hold: N is 1."],
  [
    "",
    "bob: renounceOwnership()",
    "bob: renounceOwnership() | renounceOwnership is refused here. Only the owner can call it.",
  ],
  ["(CAP: 0)", "alice: up()", "s | s cannot be deployed. The constructor requires CAP > 0."],
])("the first line that goes otherwise is a warning: %s %s", (params, steps, finding) =>
  expect(findings(`${NET}  scenario s${params} { ${steps} }`)).toEqual([finding]),
);

test("examples that the constructor refuses are a warning, and a constructor that refuses all is an error", () => {
  expect(findings("param A uint256 = 1  require(A > 7)")).toEqual([
    expect.stringMatching(/^A > 7 \| The params' examples are refused.* use A = \d+ instead/),
  ]);
  expect(review(schema("param A uint256  require(A > 7 && A < 7)"))).toMatchObject({
    net: undefined,
    diagnostics: [{ severity: "error", code: "deployment" }],
  });
});

test("a parameter that starts with _ may be unused, and a param may not", () => {
  expect(findings("param A uint256  fn(t) { var _data bytes }")).toEqual([
    expect.stringMatching(/^A \| The constructor takes A, but nothing uses it/),
  ]);
});
