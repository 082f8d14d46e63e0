import { expect, test } from "vitest";
import { sample } from "../../test/support/examples";
import { netOf, schema } from "../../test/support/nets";
import { Describer } from "../analysis/runs/describe";
import { Interpreter } from "../analysis/runs/run";
import { playing } from "../workers/api/playing";
import { readValue } from "./values";

const ERC20 = sample("erc20");

const fill = (form, texts) => ({
  ...form,
  fields: form.fields.map((field) => ({ ...field, text: texts[field.name] ?? field.text })),
});

function played(text, ...moves) {
  return moves.reduce(
    (steps, [name, texts = {}]) => [
      ...steps,
      playing.review(text, steps, fill(playing.propose(text, steps, name).form, texts)).step,
    ],
    [],
  );
}

test("a proposal works, and a run lists its changes and events", () => {
  const steps = played(ERC20, ["mint", { to: "alice", value: "1e3" }], ["transfer"]);
  expect(playing.view(ERC20, steps, 1)).toMatchObject({
    position: 1,
    steps: [
      {
        title: "mint(alice, 1000)",
        caller: "deployer",
        changes: ["TOTAL_SUPPLY: 0 → 1000", "BALANCES[alice]: 0 → 1000"],
        events: ["Transfer(address(0), alice, 1000)"],
      },
      { caller: "alice" },
    ],
    marking: [{ place: "BALANCES", cells: [{ keys: "[alice]", value: "1000" }] }, { place: "TOTAL_SUPPLY" }],
    constraints: [{ name: "supply", holds: true }],
  });
});

test("a refusal names each check, with its values", () => {
  const { form } = playing.propose(ERC20, [], "transfer");
  expect(playing.review(ERC20, [], fill(form, { to: "address(0)", value: "5" })).refusals).toEqual([
    "It needs to != address(0), but to is address(0).",
    "It needs BALANCES[caller] >= value, but BALANCES[caller] is 0 and value is 5 and caller is alice.",
  ]);
});

test("a transition that must wait is lit differently, and its form moves the clock", () => {
  const text = sample("escrow");
  const steps = played(text, ["deposit"], ["lock"]);
  const { nodes } = playing.view(text, steps, 2);
  expect(["deposit", "release", "refund"].map((name) => nodes.get(name).light)).toEqual([undefined, "ready", "later"]);
  expect(playing.propose(text, steps, "refund").form).toMatchObject({
    caller: "buyer",
    fields: [{ kind: "wait", text: "2592000" }],
  });
});

test.each([
  ["require(to != address(0))", "require(value < 9)", "mint cannot fire. It needs value < 9, but value is 1000."],
  [/\bmint\b/g, "make", "mint is no longer in the net."],
  ["var value uint256", "var value uint8", "mint now needs another value for value."],
])("a run goes as far as it can after %s becomes %s", (from, to, stoppedBy) => {
  const steps = played(ERC20, ["approve"], ["mint", { value: "1000" }]);
  expect(playing.view(ERC20.replace(from, to), steps, 2)).toMatchObject({ position: 1, stoppedBy });
});

test("random play follows its seed", () => {
  const run = (seed) =>
    Array.from({ length: 8 }).reduce((steps) => [...steps, playing.randomStep(ERC20, steps, seed)], []);
  expect(run(1)).toEqual(run(1));
  expect(run(1)).not.toEqual(run(2));
});

const interpreter = new Interpreter(
  netOf(schema("struct P { a: address  s: string }  fn(t) { var ps P[]  var n int8  var b bytes  var f bool }")),
);
const [LIST, SMALL, BYTES, FLAG] = interpreter.net.transitions[0].parameters.map(({ type }) => type);

test.each([
  [LIST, '[P(bob, "a, \\"b\\")"), P(address(0), "")]'],
  [LIST, "[]"],
  [SMALL, "-128"],
  [BYTES, '"0x00ff"'],
  [FLAG, "false"],
])("reads a value as it is shown (%#)", (type, text) =>
  expect(new Describer(interpreter).value(readValue(text, type, interpreter.actors), type)).toBe(text),
);

test.each([
  [SMALL, "128", "from -128 to 127"],
  [SMALL, "1 2", "too many"],
  [BYTES, "0x1", "pairs"],
  [LIST, "[P(bob)]", "P(a, s)"],
  [LIST, '[P(eve, "")]', "one of deployer, alice"],
  [LIST, "[", "P(a, s)"],
])("says what is wrong with a value (%#)", (type, text, words) =>
  expect(() => readValue(text, type, interpreter.actors)).toThrow(words),
);
