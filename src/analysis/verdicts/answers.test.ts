// Questions whose answers are known, and need no prover.
import { expect, test } from "vitest";
import { netOf, schema } from "../../../test/support/nets";
import { check } from "../../language/check/check";
import { readQuestion } from "../../language/check/question";
import { analyze } from "./analyze";
import { alwaysCan, canHappen } from "./questions";
import { conclusionsOf, showInvariant } from "./conclusions";

const options = { limit: 1000, prover: async () => ({ proved: false, why: "" }) };

const analysed = (body) => analyze(netOf(schema(body)), options);

/** `A B > t > C` is a transition t from A and B to C. */
function flow(tokens, ...transitions) {
  const parts = transitions.map((text) => text.split(">").map((names) => names.trim().split(" ").filter(Boolean)));
  const places = new Set(parts.flatMap(([inputs, , outputs]) => [...inputs, ...outputs]));
  const fns = parts.map(([inputs, [name, ...rest], outputs]) => {
    const arcs = [
      ...inputs.map((place) => `${place} -|1|> ${name}`),
      ...outputs.map((place) => `${name} -|1|> ${place}`),
    ];
    return `fn(${name}) ${rest.join(" ")} { ${arcs.join("  ")} }`;
  });
  return [...[...places].map((place) => `register ${place} uint256`), `initial_state { ${tokens} }`, ...fns].join("\n");
}

const final = (marking) => `\nmeta { "finalMarkings": [${JSON.stringify(marking)}] }`;

test.each([
  [flow("I: 1", "I > a > O"), "Deadlock", "good", "ends properly, as after a"],
  [flow("I: 3", "I > a > O"), "Deadlock", "good", "ends properly, as after a, a, a"],
  [
    flow("I: 1", "I > ok > O", "I > hold > H", "H > ask > Q", "H Q > end > O"),
    "Deadlock",
    "bad",
    "Nothing can fire after hold, ask. It ends properly after ok.",
  ],
  [
    flow("I: 1", "I > yes > Y", "I > no > N", "I > hold > H", "H Q > end > Y"),
    "Deadlock",
    "bad",
    "Nothing can fire after hold.",
  ],
  [flow("A: 1, B: 1", "A > a > X", "B > b > Y") + final({ X: 1, Y: 1 }), "Deadlock", "good", "ends properly"],
  [flow("A: 1, B: 1", "A > a > X", "B > b > Y") + final({ X: 1 }), "Deadlock", "bad", "Nothing can fire after a, b"],
  [
    flow("A: 1, K: 1", "A > a > X", "A > b > B", "B > c > C", "C > d > B", "K Z > e > X") + final({ X: 1, K: 1 }),
    "Final marking",
    "bad",
    "after b",
  ],
  [flow("A: 1", "A > a > B", "B > b > A"), "Workflow", "plain", "an arc leads into every place"],
  [flow("I: 1", "I > a > Y", "I > b > N"), "Workflow", "plain", "no arc leaves Y, N"],
  [
    flow("I: 1", "I > a > O", "I > b > L", "L > c > L"),
    "Workflow",
    "plain",
    "no path from I to O goes through L, b, c",
  ],
  [flow("A: 1", "I > a > A", "A > b > O"), "Workflow", "plain", "starts with tokens in A"],
  [flow("I: 2", "I I > pack > O"), "Workflow", "bad", "if I starts with one token and not with 2"],
  [
    flow("A: 1", "A > a requires owner > B", "B > b requires clerk > A"),
    "Liveness",
    "good",
    "rests on the owner, the role clerk",
  ],
  [flow("I: 1", "I > a requires clerk > O"), "Workflow", "good", "rests on the role clerk"],
  ["register P uint256 capacity 1e18  fn(t) { t -|1|> P }", "Bounds", "good", "Bounded"],
  ["register P uint64  fn(t) { t -|1|> P }", "Bounds", "good", "Bounded"],
  [
    "register P uint256 capacity 3e15  initial_state { P: 2e15 }  fn(t) { t -|2e15|> P }",
    "Dead transitions",
    "bad",
    "t can never fire",
  ],
  [`register P uint256  fn(t) { t -|${2n ** 51n}|> P }`, "Bounds", "bad", "without limit"],
  [
    `register P uint256 capacity 1e18  fn(t) { t -|${2n ** 51n}|> P  t -|${2n ** 51n}|> P }`,
    "States",
    "unknown",
    "2^52",
  ],
  [flow("", "> make > L R", "L R > use >"), "Bounds", "bad", "without limit"],
])("%s\n%s is %s: %s", async (body, topic, tone, words) => {
  expect(conclusionsOf(await analysed(body))).toContainEqual(
    expect.objectContaining({ topic, tone, text: expect.stringContaining(words) }),
  );
});

test("a proper end is still a deadlock to programs", async () => {
  expect((await analysed(flow("I: 1", "I > a > O"))).behaviour).toMatchObject({ deadlock: true, stuck: false });
});

test.each([
  [flow("", "> make > L R", "L R > use >"), ["L == R"]],
  [flow("R: 2", "> make > L R R"), ["2 * L + 2 == R"]],
  [flow("A: 1", "A > a > B X Y", "B > b > A"), ["A + B == 1", "X == Y"]],
])("%s has the invariants %j", async (body, expected) => {
  expect((await analysed(body)).places.invariants.map(showInvariant)).toEqual(expected);
});

const QUORUM = `register N uint256  register IN map[address]bool  register OPEN bool
fn(join) { require(!IN[caller])  join -|true|> IN[caller]  join -|1|> N }  fn(open) { require(N >= 14)  open -|true|> OPEN }`;

test.each([
  ["sequencing off  register A uint256  fn(t) { t -|1|> A }", "epoch == 0", "proved"],
  ["register A uint256  fn(t) { t -|1|> A }", "epoch == 0", "violated"],
  ["register A uint256  view one(x uint256) uint256 = 1", "one(1 / A) == 1", "violated"],
  [
    "register A uint256  view pick(x uint256) uint256 = true ? 1 : x  view outer(y uint256) uint256 = pick(y)",
    "outer(1 / A) == 1",
    "violated",
  ],
  [
    "register A uint256 capacity 2  view ok(who address) bool = true  fn(t) { var to address  require(ok(to))  t -|1|> A }",
    "A < 2",
    "violated",
  ],
  [QUORUM, "!OPEN", "violated"],
])("of %s, %s is %s", async (body, claim, verdict) => {
  expect((await analysed(`${body}\nconstraint c: ${claim}`)).constraints).toMatchObject([{ verdict }]);
});

test.each([
  ['LAST == "zed"', { verdict: "violated", steps: { length: 1 } }],
  ["N >= 1000000", { verdict: "unknown", how: expect.stringContaining("none makes it true") }],
])("answers whether %s can happen", async (condition, answer) => {
  const ticks = check(
    schema("register N uint256  register LAST address  fn(tick) { tick -|1|> N  tick -|caller|> LAST }"),
  );
  expect(await canHappen(readQuestion(ticks, condition), options)).toMatchObject(answer);
});

const SWITCHES = Array.from({ length: 40 }, (_, index) => index);

/** 2^40 states, beside whatever else is given. */
const wide = (tokens, ...transitions) =>
  flow(
    `${tokens}  ${SWITCHES.map((index) => `OFF${index}: 1`).join("  ")}`,
    ...SWITCHES.flatMap((index) => [`OFF${index} > on${index} > ON${index}`, `ON${index} > off${index} > OFF${index}`]),
    ...transitions,
  );

const ORDERS = ["NEW > ship > SENT", "SENT > close > CLOSED"];
const ONE_WAY =
  "register N uint256  register SHUT bool  fn(add) { var n amount  require(!SHUT)  add -|n|> N }  fn(shut) { shut -|true|> SHUT }";

test.each([
  [flow("NEW: 2", ...ORDERS), "CLOSED == 2", "proved", "looking at each"],
  [flow("NEW: 2", ...ORDERS, "SENT > lose > LOST"), "CLOSED == 2", "violated", "After 2 steps, and no sooner"],
  [wide("NEW: 2", ...ORDERS), "CLOSED == 2", "proved", "6,597,069,766,656 reachable states, by decision diagrams"],
  [
    wide("NEW: 9", ...ORDERS, `${"SENT ".repeat(9)}> lose > LOST`),
    "CLOSED == 9",
    "violated",
    "After 10 steps, and no sooner",
  ],
  [flow("ON: 1", "ON > make > ON PILE", "ON > stop >"), "PILE > 3", "violated", "After 1 step"],
  [flow("ON: 1", "ON > make > ON PILE"), "PILE > 3", "unknown", "not all counted"],
  [ONE_WAY, "!SHUT", "violated", "by induction"],
  [ONE_WAY, "N > 5", "unknown", "SHUT holds data"],
])("answers whether the condition of net %# is always still possible", (body, condition, verdict, words) => {
  expect(alwaysCan(readQuestion(check(schema(body)), condition), options)).toMatchObject({
    verdict,
    how: expect.stringContaining(words),
  });
});

test("a large net's constraints are proved or refuted by the diagrams, and its traps are found", async () => {
  const claims = `constraint late: ${SWITCHES.map((index) => `ON${index}`).join(" + ")} < 40  constraint apart: A * B == 0`;
  const { constraints, behaviour } = await analysed(`${wide("S: 1", "S > a > A", "S > b > B")}\n${claims}`);
  expect(constraints).toMatchObject([
    { verdict: "violated", isShortest: true, steps: { length: 40 } },
    { verdict: "proved", how: expect.stringContaining("decision diagrams") },
  ]);
  expect(behaviour).toMatchObject({
    states: 3n * 2n ** 40n,
    live: false,
    notLive: { way: { length: 1 }, transitions: ["a", "b"] },
  });
});

test("a net with no last state is told what random runs and the state equation settle", async () => {
  const running = await analysed(flow("ON: 1", "ON > make > ON PILE", "ON ON > never > PILE"));
  expect(running.behaviour).toMatchObject({
    complete: false,
    deadlock: false,
    deadTransitions: ["never"],
    live: false,
    methods: { deadlock: "equation", deadTransitions: "equation" },
  });
  const stopping = await analysed(
    flow("FUEL: 60", "FUEL > a > A", "FUEL > b > B", "FUEL > c > C", "FUEL > d > D", "FUEL KEY > e >").replace(
      "FUEL: 60",
      "FUEL: 60  KEY: 1e12",
    ),
  );
  expect(stopping.behaviour).toMatchObject({
    whyNoDiagrams: "tokens",
    toStuck: { length: 60 },
    isShortest: false,
    methods: { deadlock: "walks" },
  });
});
