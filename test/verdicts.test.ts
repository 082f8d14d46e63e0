import { expect, test } from "vitest";
import { placeInvariants } from "../src/analysis/invariants";
import { provedByAlgebra } from "../src/analysis/proof/algebra";
import { breaks } from "../src/analysis/proof/refute";
import { randomStep } from "../src/analysis/runs/choose";
import { idleStep, Interpreter } from "../src/analysis/runs/run";
import { analyze } from "../src/analysis/verdicts/analyze";
import { canHappen } from "../src/analysis/verdicts/questions";
import { threadProver } from "../src/cli/prover";
import { check } from "../src/language/check/check";
import { readQuestion } from "../src/language/check/question";
import { Dice } from "./support/dice";
import { example, EXAMPLE_NAMES } from "./support/examples";
import { netOf, schema } from "./support/nets";
import { withRandomClaims } from "./support/random-claims";
import { randomNet } from "./support/random-net";
import { randomPlainNet } from "./support/random-plain";

const options = { limit: 100_000, prover: threadProver() };

const judged = async (body, claim) =>
  (await analyze(netOf(schema(`${body}\nconstraint c: ${claim}`)), options)).constraints[0];

const TOKEN = `register B map[address]uint256  register S uint256
fn(mint) { var to address  var n amount  mint -|n|> B[to]  mint -|n|> S }`;
const LOCK = `register OPEN bool  register N uint256
fn(open) { require(N == 0)  open -|true|> OPEN }  fn(shut) { OPEN -|true|> shut }
fn(add) { var n amount  require(!OPEN)  add -|n|> N }`;
const PURSE = "register W ether  register T uint256  fn(pay) { var n amount  W[caller] -|n|> pay  pay -|n|> T }";

const INDUCTIVE = [
  [LOCK, "!OPEN || N == 0"],
  [`${TOKEN}  register ON bool  fn(stop) { require(S == 0)  stop -|true|> ON }`, "S > 0 || sum(B) == 0"],
  [
    "register B map[address]uint256  fn(t) { var n amount  require(B[caller] + n <= 9)  t -|n|> B[caller] }",
    "maxOf(B) <= 9",
  ],
];

test.each([
  [`${TOKEN}  fn(burn) { var n amount  B[caller] -|n|> burn }`, "sum(B) <= S", "algebra"],
  [`${TOKEN}  fn(wipe) { S -|B[caller]|> wipe  wipe -|set 0|> B[caller] }`, "S - sum(B) == 0", "algebra"],
  ["register S uint256  fn(t) { var n amount  require(S + n <= 1e24)  t -|n|> S }", "S <= 1e24", "algebra"],
  [PURSE, "held(W) >= T", "algebra"],
  ["register A uint256  fn(t) { A -|inhibit 3|> t  t -|2|> A }", "A != 3", "every one of the 3"],
  ...INDUCTIVE.map((row) => [...row, "induction"]),
  ["register A uint256  fn(t) { var n amount  t -|2 * n|> A }", "A % 2 == 0", "SMTChecker"],
])("proves, of %s, that %s", async (body, claim, how) => {
  expect(await judged(body, claim)).toMatchObject({ verdict: "proved", how: expect.stringContaining(how) });
});

test.each(INDUCTIVE)("the SMTChecker too proves, of %s, that %s", async (body, claim) => {
  const net = netOf(schema(`${body}\nconstraint c: ${claim}`));
  expect(await options.prover(new Interpreter(net), net.constraints[0].condition)).toEqual({ proved: true });
});

test.each([
  [TOKEN, "S > 0", 0],
  [`${TOKEN}  fn(burn) { var n amount  B[caller] -|n|> burn }`, "sum(B) == S", 2],
  [`${TOKEN}  fn(wipe) { wipe -|set 0|> B[caller] }`, "sum(B) >= S", 2],
  [
    `${TOKEN}  fn(move) { var to address  var n amount  move -|set B[caller] - n|> B[caller]  move -|set B[to] + n|> B[to] }`,
    "sum(B) == S",
    2,
  ],
  [TOKEN, "count(B) <= 2", 3],
  ["register A uint256  register B uint256  fn(t) { var n amount  t -|n|> A  t -|n - n / 1000000|> B }", "A == B", 1],
  ["register A uint256  fn(t) { var n amount  require(n <= 100)  t -|n|> A }", "A <= 250", 3],
  ["register A uint256  fn(t) { var n amount  require(n % 1009 == 17 && n > 5000)  t -|n|> A }", "A == 0", 1],
  [LOCK.replace("require(N == 0)", ""), "!OPEN || N == 0", 2],
  [PURSE, "held(W) == T", 1],
  ["register END uint256  initial_state { END: 2e9 }", "now < END", 1],
  ["register A uint256  fn(t) requires admin { t -|1|> A }", "A < 40", 40],
])("refutes, of %s, that %s, in %i steps", async (body, claim, length) => {
  expect(await judged(body, claim)).toMatchObject({ verdict: "violated", isShortest: true, steps: { length } });
});

test("a claim that fails only far out is not proved by a search that stops short of it", async () => {
  const { verdict, how } = await judged("register A uint256  fn(t) { t -|1|> A }", "A * A != 1e24");
  expect([verdict, how]).toEqual(["unknown", expect.stringContaining("that were tried")]);
});

test("a sum is not taken to fit 256 bits", async () => {
  const net = netOf(
    schema(
      `register B map[address]uint256  fn(t) { var n amount  t -|n|> B[caller] }\nconstraint c: sum(B) <= ${2n ** 256n - 1n}`,
    ),
  );
  expect((await options.prover(new Interpreter(net), net.constraints[0].condition)).proved).toBe(false);
});

test.each(EXAMPLE_NAMES)("each constraint of %s is proved", async (name) => {
  const { constraints } = await analyze(netOf(example(name)), options);
  expect(new Set(constraints.map(({ verdict }) => verdict))).toEqual(new Set(["proved"]));
});

test.each([
  ["WAITING_1 + WAITING_2 == 2", { verdict: "violated", steps: { length: 2 } }],
  ["EATING_1 > 0 && EATING_2 > 0", { verdict: "proved" }],
  ["EATNG_1 > 0", { fault: expect.stringContaining("Did you mean EATING_1?") }],
  ["EATING_1", { fault: expect.stringContaining("The condition") }],
  ["1 / EATING_1 == 7", { fault: expect.stringContaining("divide by zero") }],
])("answers whether %s can happen", async (condition, answer) => {
  expect(await canHappen(readQuestion(check(example("philosophers")), condition), options)).toMatchObject(answer);
});

/** The worlds of some random runs, in which outsiders also send money. */
function randomWorlds(interpreter) {
  const gifts = interpreter.net.places.filter(({ money }) => money).map(({ name }) => ({ place: name, amount: 3n }));
  return [1, 2, 3].flatMap((seed) => {
    const worlds = [interpreter.start];
    for (let index = 0; index < 10; index++) {
      const world = worlds.at(-1);
      worlds.push(
        interpreter.take(
          world,
          (index % 5 !== 4 && randomStep(interpreter, world, seed)) || { ...idleStep(world.now), gifts },
        ).after,
      );
    }
    return worlds;
  });
}

function* randomInterpreters(count, claims) {
  const first = Number(process.env.BTW_SEED ?? 0);
  for (let seed = first; seed < first + count; seed++) {
    const dice = new Dice(seed);
    const plain = seed % 4 === 0 ? randomPlainNet(dice) : randomNet(dice);
    const { net } = check(plain);
    const text = net && withRandomClaims(dice, plain, net, claims);
    const withClaims = text && check(text).net;
    if (withClaims)
      yield {
        text,
        interpreter: new Interpreter(withClaims),
        claims: withClaims.constraints.map(({ condition }) => condition),
      };
  }
}

test("a negative initial value does not make every claim provable", async () => {
  const { net } = check(`schema S {
    register DEBT map[address]int128  register N uint256  initial_state { DEBT: { "ann": -2 } }
    constraint none: N == 0  constraint owed: sum(DEBT) == -2  fn(f) { f -|1|> N } }`);
  const proved = async ({ condition }) => (await options.prover(new Interpreter(net), condition)).proved;
  expect([await proved(net.constraints[0]), await proved(net.constraints[1])]).toEqual([false, true]);
});

test("what holds only because the model cannot be deployed is no proof", async () => {
  const net = netOf(schema("register A uint8  initial_state { A: 200 }  constraint c: A == 7  fn(t) { t -|1|> A }"));
  const interpreter = new Interpreter(net);
  net.places[0].initial.push(...net.places[0].initial);
  expect(await options.prover(interpreter, net.constraints[0].condition)).toMatchObject({
    proved: false,
    why: expect.stringContaining("deployed"),
  });
});

test("an account that only a question names can be anybody", async () => {
  const ticks = check(
    schema("register N uint256  register LAST address  fn(tick) { tick -|1|> N  tick -|caller|> LAST }"),
  );
  const { net, condition } = readQuestion(ticks, 'LAST != "zed"');
  expect((await options.prover(new Interpreter(net), condition)).proved).toBe(false);
});

const NETS = Number(process.env.BTW_NETS ?? 150);

test("no random run breaks what the algebra has proved", () => {
  let [proofs, broken] = [0, 0];
  for (const { text, interpreter, claims } of randomInterpreters(NETS, 25)) {
    const proved = provedByAlgebra(interpreter.net, claims, placeInvariants(interpreter.net).invariants);
    const worlds = randomWorlds(interpreter);
    const refuted = claims.filter((claim) => worlds.some((world) => breaks(interpreter, claim, world)));
    expect(
      refuted.filter((claim) => proved.has(claim)).map(({ span }) => text.slice(span.start, span.end)),
      text,
    ).toEqual([]);
    [proofs, broken] = [proofs + proved.size, broken + refuted.length];
  }
  expect(Math.min(proofs, broken)).toBeGreaterThan(NETS);
});

test("the SMTChecker accepts each model, and proves nothing that a random run breaks", async () => {
  // A model that proves too much does so at once. The rest of the time would go into claims that it cannot decide.
  const prover = threadProver(4);
  let asked = 0;
  for (const { text, interpreter, claims } of randomInterpreters(NETS / 6, 25)) {
    const worlds = randomWorlds(interpreter);
    // One that is broken from the start still shows that the model can be deployed.
    const broken = claims.filter((one) => worlds.some((world) => breaks(interpreter, one, world)));
    const claim = broken.find((one) => !breaks(interpreter, one, interpreter.start)) ?? broken[0];
    if (!claim) continue;
    const outcome = await prover(interpreter, claim);
    expect(outcome, `${text.slice(claim.span.start, claim.span.end)}\n${text}`).toMatchObject({
      proved: false,
      why: expect.not.stringContaining("refused"),
    });
    asked++;
  }
  expect(asked).toBeGreaterThan(NETS / 30);
});
