import { describe, expect, test } from "vitest";
import { schema } from "../../../test/support/nets";
import { check } from "../check/check";
import { parse } from "../syntax/parse";
import { applyChange } from "./change";
import { runCommands } from "./commands";
import { copyNodes } from "./copy";

/** The text after the commands, or the refusal. */
function after(text, ...commands) {
  const outcome = runCommands(check(text), commands);
  return outcome.refusal ?? applyChange(text, outcome.change);
}

const rename = (kind, name, to, within) => ["rename", { kind, name, within }, to];
const PAID = "register W ether  fn(t) { W[caller] -|1|> t }";
const FEED = "outside F { view p(a uint8) uint8 }";

test.each([
  ["", ["addValue", "param"], "  param LIMIT uint256 observable\n"],
  ["param A uint8", ["setValue", "A", "1 + 2"], "param A uint8 = 1 + 2"],
  ["param A uint8 observable = 1", ["setValue", "A", ""], "param A uint8 observable"],
  ["param A uint8 = 1", ["setValueObservable", "A", true], "param A uint8 observable = 1"],
  ["param A uint8 observable = 1", ["setValueKind", "A", "const"], "const A uint8 = 1"],
  ["const A uint8 = 1", ["setValueKind", "A", "param"], "param A uint8 = 1"],
  ["const A uint8 = 1", ["setValueType", "A", "int8"], "const A int8 = 1"],
  ["param A uint8\nrequire(A > 0)", ["setRequirement", 0, "A > 1, Low"], "param A uint8\nrequire(A > 1, Low)"],
  ["param A uint8\nrequire(A > 0)", ["setRequirement", 0, ""], "param A uint8"],
  ["register A uint8 capacity 1", ["setCapacity", "A", "2 * MOST"], "register A uint8 capacity 2 * MOST"],
  [
    "register A uint256  initial_state { A: 1 }",
    ["setInitial", "A", [], "now + 1 days"],
    "register A uint256  initial_state { A: now + 1 days }",
  ],
  ["ownership off", ["setSetting", "ownership", "twoStep"], "ownership twoStep"],
  [FEED, ["setSignature", "F", "p", "parameters", ""], "outside F { view p() uint8 }"],
  [FEED, ["addSignature", "F"], "outside F { view p(a uint8) uint8  view value() uint256 }"],
  [FEED, ["removeSignature", "F", "p"], "outside F { }"],
  ["fn(t) { require(now > 1) }", ["setGuard", "t", 0, "now > 2, Early"], "fn(t) { require(now > 2, Early) }"],
  ['fn(t) { require((now > 1), "no") }', ["setGuard", "t", 0, "true"], "fn(t) { require(true) }"],
  [
    "view v() uint8 = /* why */ 1",
    ["setGuard", "v", undefined, "now > 0"],
    "view v() uint8 {\n  require(now > 0)\n  /* why */\n  return 1\n}",
  ],
  ["view v() uint8 { return 1 }", ["setView", "v", "value", "2"], "view v() uint8 { return 2 }"],
  [
    "view v() uint8 { let a = 1  return a }",
    ["setLet", { transition: "v", index: 0 }, "2"],
    "view v() uint8 { let a = 2  return a }",
  ],
  ["constraint c: true", ["setConstraint", "c", "all a uint8: a < 256"], "constraint c: all a uint8: a < 256"],
  ["fn(a) {}  fn(b) requires x {}", ["setBase", "b", "a"], "fn(a) {}  fn(b) extends a requires x {}"],
  ["fn(a) {}  fn(b) as c extends a {}", ["setBase", "b", ""], "fn(a) {}  fn(b) as c {}"],
  ["fn(a) {}  fn(b) extends a {}", ["setAbiName", "b", "c"], "fn(a) {}  fn(b) as c extends a {}"],
  ["fn(a) {}", ["setAbiName", "a", "mint"], "fn(a) as mint requires anyone {}"],
  ["fn(a) as mint {}", ["setAbiName", "a", ""], "fn(a) requires owner {}"],
  ["fn(t) {\n  return 1\n}", ["setNotice", "t", "caller on(1)"], "fn(t) {\n  notify caller on(1)\n  return 1\n}"],
  ["fn(t) {\n  notify caller on(1)\n}", ["setNotice", "t", ""], "fn(t) {\n}"],
  ["fn(u) {}  fn(t) {}  receive u", ["setReceive", "t", true], "fn(u) {}  fn(t) {}  receive t"],
  [`${PAID}  receive t`, ["setReceive", "t", false], PAID],
  [
    "register N erc721  fn(t) {\n}",
    ["connect", "N", "t"],
    "register N erc721  fn(t) {\n  var id uint256\n  N[caller] -|id|> t\n}",
  ],
  [
    "register M map[address]uint8  fn(a) { var to address }  fn(b) extends a {\n}",
    ["connect", "b", "M"],
    "register M map[address]uint8  fn(a) { var to address }  fn(b) extends a {\n  b -|1|> M[to]\n}",
  ],
  [
    "fn(b) extends a { var amount bool }  fn(a) {\n}",
    ["newParameter", "a"],
    "fn(b) extends a { var amount bool }  fn(a) {\n  var amount2 uint256\n}",
  ],
  [
    "  scenario s {}",
    ["addScenario", "s", "A: 1", ["al: t() fails", "wait 1 days"]],
    "  scenario s {}\n\n  scenario s2(A: 1) {\n    al: t() fails\n    wait 1 days\n  }",
  ],
  ["scenario s(A: 1) {}", ["setScenarioParams", "s", ""], "scenario s {}"],
  ["scenario s {\n  wait 1\n}", ["setStep", "s", undefined, "expect true"], "scenario s {\n  wait 1\n  expect true\n}"],
  ["scenario s {\n  wait 1\n}", ["setStep", "s", 0, ""], "scenario s {\n}"],
  ["  const A uint8 = 1 /* one */", ["addValue", "const"], "  const A uint8 = 1 /* one */\n  const FACTOR uint256 = 1"],
])("in %j, does %j", (before, command, expected) => expect(after(schema(before), command)).toBe(schema(expected)));

/** Each `§` is a mention of the thing that is renamed. */
test.each([
  ["const", "const § uint8 = 1  const B uint8 = § + 1  register P uint8 capacity §  initial_state { P: § }"],
  ["const", "const § uint8 = true  view v() uint8 = §"],
  ["param", "param § address  require(§ != caller)  fn(t) requires § {}  scenario s(§: 'al') { expect § == al }"],
  ["outside", "outside § { view p() bool }  view v() bool = §.p()  scenario s { §.p() = true }"],
  ["signature", "outside F { view §() bool }  outside G { view x() bool }  view v() bool = F.§() && G.x()", "F"],
  [
    "transition",
    "register W ether  fn(§) { W[caller] -|1|> § }  fn(b) as x extends § { var n uint8 }  receive §  scenario s { al: §() }",
  ],
  [
    "place",
    "register § map[uint8]uint8  constraint c: all k uint8: §[k] >= old(§[k])  scenario s { expect §[1] == 0 }",
  ],
  [
    "error",
    "require(true, §)  view v() bool { require(true, §)  return true }  fn(t) { require(false, §) }  scenario s { al: t() fails(§) }",
  ],
  ["role", "fn(t) requires § {}  scenario s { owner: grantRole('§', al) }"],
  ["scenario", "scenario § {}"],
  [
    "parameter",
    "fn(a) { var § uint8 }  fn(b) extends a {}  fn(c) extends b { require(§ > 0) }  fn(d) { var x uint8 }",
    "a",
  ],
  ["parameter", "constraint c: all § uint8: § < 256  fn(c) { var x uint8 }", "constraint c"],
  ["local", "view v(xs uint8[]) uint8[] = [for § in xs: §]  view w() uint8 { let x = 1  return x }", "v"],
])("renames each mention of a %s in %s", (kind, body, within) => {
  expect(after(schema(body.replaceAll("§", "x")), rename(kind, "x", "y", within))).toBe(
    schema(body.replaceAll("§", "y")),
  );
});

test.each([
  ['fn(t) { require(false, "too late") }', rename("error", "TooLate", "Closed"), "fn(t) { require(false, Closed) }"],
  ["fn(mint) as issue {}", rename("transition", "mint", "make"), "fn(make) as issue requires owner {}"],
  ["fn(a) as mint {}", rename("transition", "a", "b"), "fn(b) as mint {}"],
  [
    "event E { n: bool }  fn(a) { var n bool }  fn(b) extends a { @event E }",
    rename("parameter", "n", "on", "a"),
    "event E { n: bool }  fn(a) { var on bool }  fn(b) extends a { @event E(n: on) }",
  ],
])("a rename in %s keeps the meaning", (before, command, expected) =>
  expect(after(schema(before), command)).toBe(schema(expected)),
);

describe("scenarios follow the net", () => {
  const net = (parameters, call) =>
    schema(`fn(a) { ${parameters} }  fn(b) as c extends a {}  scenario s { al: a(${call})  al: c(${call}) }`);
  const second = { transition: "a", index: 1 };

  test.each([
    [["newParameter", "a"], "var n uint8  var on bool  var amount uint256", "1, true, 0"],
    [["raiseParameter", second], "var on bool  var n uint8", "true, 1"],
    [["removeStatement", "parameter", second], "var n uint8", "1"],
    [rename("parameter", "n", "m", "a"), "var m uint8  var on bool", "1, true"],
  ])("through %j", (command, parameters, call) =>
    expect(after(net("var n uint8  var on bool", "1, true"), command)).toBe(net(parameters, call)),
  );

  test("a deleted node takes its steps and its receive along, and the user is told", () => {
    const text = schema(`${PAID}\nreceive t\nscenario s {\n  al: t()\n  wait 1\n  expect held(W) == 1\n}`);
    const { change, notice } = runCommands(check(text), [["deleteParts", ["t", "W"], []]]);
    expect([applyChange(text, change), notice]).toEqual([
      schema("scenario s {\n  wait 1\n}"),
      "Steps that named what you deleted are gone from s.",
    ]);
  });
});

test.each([
  ["fn(a) {}  fn(b) extends a {}", ["deleteParts", ["a"], []], "b extends a. Delete both"],
  ["fn(a) {}  fn(b) extends a {}", ["setBase", "a", "b"], "it would then extend itself"],
  ["const A uint8 = 1\nregister P uint8 capacity A", ["removeDefinition", "const", "A"], "still used, on line 3"],
  ["param A uint8\nscenario s(A: 1) {}", ["removeDefinition", "param", "A"], "still used, on line 3"],
  [`${FEED}  view v() uint8 = F.p(1)`, ["removeDefinition", "outside", "F"], "still used"],
  [`${FEED}  view v() uint8 = F.p(1)`, ["removeSignature", "F", "p"], "still used"],
  ["param A uint8", ["setValueKind", "A", "const"], "A const needs a value"],
  ["param A uint8 = 1  scenario s(A: 2) {}", ["setValueKind", "A", "const"], "gives A a value of its own"],
  ["const A uint8 = 1", ["setValue", "A", ""], "Expected a value"],
  ["const A uint8 = 1  register P uint8  initial_state { P: A }", ["addTokens", "P", 1n], "not a plain number"],
  ["scenario s {}", ["setStep", "s", undefined, "wait 1 }  fn(x) {"], "Expected nothing more"],
  ["", ["addScenario", "my story", "", []], "is not a name"],
  ["const A uint256 = 1  view v() uint256 = now", rename("const", "A", "now"), "what the net means"],
  ["const A address = address(1)  fn(t) requires clerk {}", rename("const", "A", "clerk"), "who may fire"],
  ["view v(x uint256) uint256 = 1  view w() uint256 = sqrt(4)", rename("view", "v", "sqrt"), "what the net means"],
  ["param A address  fn(t) {}  scenario s { al: t() }", rename("param", "A", "al"), "what the net means"],
  [
    "fn(a) { var n uint8 }  fn(b) extends a { var m uint8 }",
    rename("parameter", "n", "m", "a"),
    "a already uses the name m",
  ],
  ["fn(t) { require(true, A)  require(true, B) }", rename("error", "A", "B"), "is taken"],
  ["", ["paste", "fn(b) extends a {}", { x: 0, y: 0 }], "b extends a, which this net lacks"],
])("in %s, refuses %s", (before, command, words) => expect(after(schema(before), command)).toContain(words));

describe("a copy", () => {
  const text = schema(
    [
      "const LEAST uint8 = 2",
      "const UNUSED uint8 = 3",
      "param GOAL uint8",
      "param START uint8",
      "require(GOAL > LEAST)",
      FEED,
      "register W ether",
      "register P uint8",
      "initial_state { P: START }",
      "fn(t) as pay { require(F.p(1) < GOAL)  W[caller] -|1|> t }",
      "receive t",
    ].join("\n"),
  );
  const at = { x: 0, y: 0 };
  const paste = ["paste", copyNodes(parse(text), new Map(["W", "P", "t"].map((name) => [name, at]))), at];
  const partsOf = (pasted) => {
    const { constants, params, requirements, outsiders, receive, transitions } = check(pasted).net;
    const names = [...constants, ...params, ...outsiders].map(({ name }) => name);
    return [
      names.join(" "),
      requirements.length,
      receive.name,
      transitions.map(({ name, abiName }) => abiName ?? name),
    ];
  };

  test("brings the terms that it needs into another net", () => {
    expect(partsOf(after(schema(""), paste))).toEqual(["LEAST GOAL START F", 1, "t", ["pay"]]);
  });

  test("shares them in its own net, and is another function in the ABI", () => {
    expect(partsOf(after(text, paste))).toEqual(["LEAST UNUSED GOAL START F", 1, "t", ["pay", "t2"]]);
  });

  test("renames a term whose name means something else there", () => {
    expect(partsOf(after(schema("register GOAL bool"), paste))[0]).toBe("LEAST GOAL2 START F");
  });
});
