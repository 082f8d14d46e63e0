import { expect, test } from "vitest";
import { Dice } from "../../../test/support/dice";
import { netOf, schema } from "../../../test/support/nets";
import { randomBoundedNet } from "../../../test/support/random-bounded";
import { certified } from "./certificate";
import { findBounds } from "./find";

const AB = "register A uint256  register B uint256";
const MOVE = "fn(t) { A -|1|> t  t -|1|> B }";

/** Of B, unless it is that of 256 bits. */
function boundIn(body) {
  const net = netOf(schema(body));
  const bound = certified(net, findBounds(net)).find(({ place }) => place.name === "B");
  return bound.most < 2n ** 255n ? `${bound.most} by ${bound.certificate.kind}` : "none";
}

test.each([
  ["a token that moves on", `${AB}  initial_state { A: 3 }  ${MOVE}`, "3 by invariant"],
  [
    "one that splits, and then ends",
    `${AB}  initial_state { A: 3 }  fn(t) { A -|1|> t  t -|2|> B }  fn(end) { B -|1|> end }`,
    "6 by invariant",
  ],
  ["a guard on the marking", `${AB}  fn(t) { require(B < 5)  t -|1|> B }  fn(grow) { grow -|1|> A }`, "5 by states"],
  ["a capacity", "register B uint256 capacity 9  fn(t) { var n uint256  t -|n|> B }", "9 by capacity"],
  [
    "a deadline",
    "param TERM uint32 = 5  register B uint256  fn(t) { let due = now + TERM  t -|set due|> B }",
    `${2n ** 64n - 1n} by clock`,
  ],
  ["a deadline that may be anything", "register B uint256  fn(t) { var n uint256  t -|set now + n|> B }", "none"],
  ["times that add up", "register B uint256  fn(t) { t -|now|> B }", "none"],
  ["the example of a param", `param N uint256 = 1  ${AB}  initial_state { A: N }  ${MOVE}`, "none"],
  ["a guard with a param", "param N uint256 = 1  register B uint256  fn(t) { require(B < N)  t -|1|> B }", "none"],
  ["a constraint", "register B uint256  constraint c: B <= 1  fn(t) { t -|1|> B }", "none"],
  [
    "an output in a loop",
    `${AB}  initial_state { A: 1 }  fn(t) { var xs uint8[]  A -|1|> t  for x in xs { t -|1|> B } }`,
    "none",
  ],
  [
    "an input in a loop",
    `${AB}  initial_state { A: 1 }  fn(t) { var xs uint8[]  t -|1|> B  for x in xs { A -|1|> t } }`,
    "none",
  ],
  [
    "an input that may take nothing",
    `${AB}  initial_state { A: 1 }  fn(t) { var n uint256  A -|n|> t  t -|1|> B }`,
    "none",
  ],
  ["a set arc that refills", `${AB}  initial_state { A: 1 }  ${MOVE}  fn(again) { again -|set 1|> A }`, "none"],
  ["more states than are visited", "register B uint256  fn(t) { require(B < 5000)  t -|1|> B }", "none"],
])("%s", (_, body, expected) => expect(boundIn(body)).toBe(expected));

test("each bound that is found is certified, and none that is one less", () => {
  for (let seed = 1; seed <= 150; seed++) {
    const net = netOf(randomBoundedNet(new Dice(seed)));
    const bounds = findBounds(net);
    expect(certified(net, bounds)).toHaveLength(bounds.length);
    expect(
      certified(
        net,
        bounds.map((bound) => ({ ...bound, most: bound.most - 1n })),
      ),
    ).toHaveLength(0);
  }
});

test("a certificate that is not valid shows nothing", () => {
  const net = netOf(schema(`${AB}  initial_state { A: 2 }  ${MOVE}`));
  const [a, b] = net.places;
  const forged = [
    { kind: "invariant", weights: new Map([[b, 1n]]) },
    {
      kind: "invariant",
      weights: new Map([
        [a, 1n],
        [b, 2n],
      ]),
    },
    {
      kind: "invariant",
      weights: new Map([
        [a, -1n],
        [b, -1n],
      ]),
    },
    {
      kind: "states",
      places: [a, b],
      states: [
        [2n, 0n],
        [1n, 1n],
      ],
    },
    { kind: "states", places: [a, b], states: [[0n, 2n]] },
    { kind: "capacity" },
    { kind: "clock" },
  ];
  expect(
    certified(
      net,
      forged.map((certificate) => ({ place: b, most: 2n ** 64n, certificate })),
    ),
  ).toEqual([]);
});
