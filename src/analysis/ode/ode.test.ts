import { expect, test } from "vitest";
import { example } from "../../../test/support/examples";
import { netOf, schema } from "../../../test/support/nets";
import { seriesAsCsv } from "../../formats/csv";
import { playing } from "../../workers/api/playing";
import { Interpreter } from "../runs/run";
import { simulateNet } from "./overview";

function run(body, initial, solver = {}, objective = undefined) {
  const meta = `meta ${JSON.stringify({ simulation: { solver, objective } })}`;
  const places = "register A uint256 register B uint256";
  return simulateNet(new Interpreter(netOf(schema(`${places} initial_state { ${initial} } ${body} ${meta}`))));
}

test.each([
  ["decay", "fn(f) { A -|1|> f }", "A: 100", { f: 0.7 }, (t) => 100 * Math.exp(-0.7 * t)],
  ["a source", "fn(f) { f -|3|> A }", "A: 1", { f: 2 }, (t) => 1 + 6 * t],
  ["a weight, which does not raise the order", "fn(f) { A -|2|> f }", "A: 5", {}, (t) => 5 * Math.exp(-2 * t)],
  ["two arcs from one place", "fn(f) { A -|1|> f  A -|1|> f }", "A: 5", {}, (t) => 5 * Math.exp(-2 * t)],
  ["two inputs", "fn(f) { A -|1|> f  B -|1|> f }", "A: 4 B: 4", { f: 0.5 }, (t) => 4 / (1 + 2 * t)],
  ["a read arc", "fn(f) { A -|1|> f  B -|read 1|> f }", "A: 1 B: 3", { f: 0.1 }, (t) => Math.exp(-0.3 * t)],
  [
    "logistic growth",
    "fn(f) { A -|1|> f  B -|1|> f  f -|2|> A }",
    "A: 1 B: 99",
    { f: 0.02 },
    (t) => 100 / (1 + 99 * Math.exp(-2 * t)),
  ],
])("%s follows its closed form", (_, body, initial, rates, exact) => {
  const { time, series, fault } = run(body, initial, { rates });
  expect([fault, time[0], time.at(-1), time.length]).toEqual([undefined, 0, 10, 201]);
  time.forEach((t, sample) => expect(series.get("A")[sample]).toBeCloseTo(exact(t), 5));
});

test("time starts where tspan does, and the objective is computed on levels", () => {
  const { time, objective } = run("fn(f) { A -|1|> f  f -|1|> B }", "A: 1", { tspan: [5, 6] }, "A / 2 - tokens('B')");
  expect([time[0], time.at(-1)]).toEqual([5, 6]);
  expect(objective.at(-1)).toBeCloseTo(Math.exp(-1) / 2 - (1 - Math.exp(-1)), 7);
});

test.each([
  ["fn(f) { A -|1|> f  B -|1|> f  f -|2|> A  f -|2|> B }", {}, "beyond all bounds"],
  ["fn(f) { A -|1|> f  f -|2|> A }", { rates: { f: 100 } }, "beyond all bounds"],
  ["fn(f) { A -|1|> f  f -|1|> B } fn(g) { B -|1|> g  g -|1|> A }", { rates: { f: 1e9 } }, "too stiff"],
  ["fn(f) { A -|1|> f }", { tspan: [3, 3] }, "tspan must end later"],
])("%s with %j stops with a message", (body, solver, words) => {
  const { fault, series } = run(body, "A: 1 B: 1", solver);
  expect(fault).toContain(words);
  expect([...series.values()].flat().every(Number.isFinite)).toBe(true);
});

test("what has no continuous meaning is named", () => {
  expect(run("fn(f) { require(A > 1)  B -|inhibit 1|> f  A -|1|> f }", "A: 2").notes).toEqual([
    "The equations leave out the guards of f.",
    "The equations leave out the inhibitor arcs of f.",
  ]);
});

test("CSV has a row for each sample", () => {
  const rows = seriesAsCsv(run("fn(f) { A -|1|> f }", "A: 2", {}, "A + 1")).split("\n");
  expect([rows[0], rows[1], rows.length]).toEqual(["time,A,B,objective", "0,2,0,3", 203]);
});

test("each player's moves are ranked in their own favour", () => {
  const text = example("treasure");
  const ranked = (way) => playing.rank(text, playing.stepsAlong(text, way)).map(({ transition }) => transition);
  expect(ranked([])).toEqual(["redGold", "redSilver"]);
  expect(ranked(["redSilver"])).toEqual(["blueGold", "blueSilver"]);
  expect(ranked(["redGold"])).toEqual(["blueSilver"]);
});
