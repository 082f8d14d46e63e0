import { describe, expect, test } from "vitest";
import { exported, opened } from "../../test/support/formats";
import { netOf } from "../../test/support/nets";
import { showParameters } from "../net/show";

const RAFFLE = `schema Raffle {
  ownership twoStep
  packing off
  const SEATS uint256 = 2 + 1
  param PRICE uint256 = 10 ** 2
  require(PRICE > 0)
  outside FEED { view open() bool }
  register W ether
  register FREE uint256
  register END uint256
  register SOLD map[uint256]uint256
  initial_state { FREE: SEATS  END: now + 1 days }
  constraint few: FREE <= SEATS
  constraint once: all id uint256: SOLD[id] >= old(SOLD[id])
  view due() uint256 { require(now < END)  return PRICE }
  fn(pay) {
    require(FEED.open() && msg.value >= due(), Refused)
    W[caller] -|msg.value|> pay
  }
  fn(take) {
    require(now < END + 1 hours && PRICE < 10 ** 3)
    FREE -|SEATS|> take
  }
  fn(takeAndTell) as tell extends take { notify caller onTaken() }
  receive pay
  scenario first { al: take() }
}
`;

const EVERYWHERE = [
  "ownership twoStep",
  "packing off",
  "the const SEATS",
  "the param PRICE",
  "the check PRICE > 0 at deployment",
  "the outside contract FEED",
  "an initial value of END",
  "the constraint once",
  "plain ether fires pay",
  "takeAndTell is called as tell",
  "takeAndTell extends take",
  "the notify of takeAndTell",
  "the scenario first",
];
const WITH_GUARDS = [
  "msg.value in pay",
  "FEED.open() in pay",
  "the checks in the views that pay uses",
  "the errors of pay",
];

test.each([
  ["json", WITH_GUARDS],
  ["petri-pilot", WITH_GUARDS],
  ["schema", WITH_GUARDS],
  ["pnml", ["the weight msg.value", "the guard FEED.open()"]],
  ["pflow", ["the weight msg.value", "the guard FEED.open()"]],
])("an export as %s names each thing that it cannot hold", (format, own) => {
  const said = exported(RAFFLE, format).said.join("\n");
  expect([...EVERYWHERE, ...own].filter((words) => !said.includes(words))).toEqual([]);
});

test.each(["json", "petri-pilot"])("a trip through %s keeps the whole text", (format) => {
  expect(opened(exported(RAFFLE, format).file)).toEqual({ text: RAFFLE, said: [] });
});

test("parameters that only a built-in function uses are found again in the schema", () => {
  const guard = "recover(merkleRoot(keccak256(data), proof), v, r, r) == caller";
  const text = `schema S { fn(t) { var data bytes  var proof bytes32[]  var v uint8  var r bytes32  require(${guard}) } }`;
  const { parameters } = netOf(opened(exported(text, "schema").file).text).transitions[0];
  expect(showParameters(parameters)).toBe("data bytes, proof bytes32[], v uint8, r bytes32");
});

describe("what other tools get", () => {
  const model = JSON.parse(exported(RAFFLE, "json").file);

  test("has constants and units written out, and a copy of what is inherited", () => {
    const guard = "now < end + 3600 && price < 1000";
    expect(model.transitions.slice(1).map((one) => one.guard)).toEqual([guard, guard]);
    expect(model.arcs.at(-1)).toEqual({ from: "free", to: "take_and_tell", weight: 3 });
    expect(model.constraints).toEqual([{ id: "few", expr: "free <= 3" }]);
  });

  test("has a place for a param, which so never becomes the caller's choice", () => {
    const text = "schema S { param MOST uint256 = 5  register N uint256  fn(t) { require(N < MOST)  t -|1|> N } }";
    const files = [
      { ...JSON.parse(exported(text, "json").file), "x-btw": undefined },
      JSON.parse(exported(text, "schema").file),
    ];
    const nets = files.map((file) => netOf(opened(JSON.stringify(file)).text));
    expect(
      nets.map(({ places, transitions }) => [places[1].initial[0].value.value, transitions[0].parameters]),
    ).toEqual([
      [5n, []],
      [5n, []],
    ]);
  });

  test.each(["pnml", "pflow"])("in %s has the tokens of a constant, and none for a computed value", (format) => {
    const { places, transitions } = netOf(opened(exported(RAFFLE, format).file).text);
    expect(places.map(({ initial }) => initial[0]?.value.value)).toEqual([undefined, 3n, undefined, undefined]);
    expect(transitions[2].arcs.map(({ weight }) => weight.value)).toEqual([3n]);
  });
});
