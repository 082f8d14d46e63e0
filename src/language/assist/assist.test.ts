import { expect, test } from "vitest";
import { schema } from "../../../test/support/nets";
import { check } from "../check/check";
import { complete } from "./complete";
import { explain, mentionsAt } from "./explain";
import { foldsOf } from "./folds";
import { nameTokens } from "./tokens";

const DECLARED =
  "register M map[address]uint256\nregister BOSS address\nrole clerk\nevent E { who: address  n: uint8 }";

/** `‸` marks the caret. */
function at(body) {
  const text = schema(`${DECLARED}\n${body}`);
  return [check(text.replace("‸", "")), text.indexOf("‸")];
}

const ADDRESSES = ["caller", "address(0)", "address(this)", "contractOwner", "recover"];

const inFn = (line) => `fn(t) {\nvar to address\nvar size uint8\n${line}\n}`;

test.each([
  [inFn("t -|1|> M[‸]"), ["to", "BOSS", ...ADDRESSES]],
  [inFn("t -|1|> ‸"), ["M", "BOSS"]],
  [inFn("BOSS -|caller|> ‸"), ["t"]],
  [inFn("require(BOSS == ‸)"), ["to", "BOSS", ...ADDRESSES]],
  [inFn("@event ‸"), ["E"]],
  [inFn("@event E(who: to, ‸)"), ["n"]],
  [inFn("var ‸"), []],
  [inFn("# so ‸"), []],
  ["fn(t) requires ‸ { var to address }", ["to", "BOSS", "owner", "anyone", "clerk"]],
  ["struct G { a: uint8  b: bool }\nregister X map[uint8]G\nfn(t) {\nrequire(X[1].‸)\n}", ["a", "b"]],
  ["fn(t) {\nvar xs uint8[]\nvar y uint8\nfor x in ‸\n}", ["xs"]],
  ["fn(t) {\nvar xs address[]\nfor x in xs {\nt -|1|> M[‸]\n}\n}", ["xs", "x", "BOSS", ...ADDRESSES]],
  ["register W ether\nconstraint c: held(‸)", ["W"]],
  ["register Z uint8 ‸", ["observable", "capacity"]],
  ["role boss inherits ‸", ["clerk"]],
  ["initial_state { ‸ }", ["M", "BOSS"]],
  ["fn(a) {}\nfn(b) ‸", ["requires", "extends", "as"]],
  ["fn(a) {}\nfn(b) as c ‸", ["requires", "extends"]],
  ["fn(a) {}\nfn(b) extends ‸", ["a"]],
  ["param P address\nfn(b) requires ‸", ["BOSS", "P", "owner", "anyone", "clerk"]],
  ["fn(a) {}\nfn(b) { var n uint8 }\nreceive ‸", ["a"]],
  ["ownership ‸", ["off", "twoStep"]],
  ["param P uint8 ‸", ["observable"]],
  ["const C uint8 = 1\nparam P uint8\nregister Z uint8 capacity ‸", ["C"]],
  ["param P uint8\nparam Q uint8\nscenario s(P: 1, ‸) {}", ["Q"]],
  ["outside F {\n‸\n}", ["view"]],
  ["view v() uint8 {\n‸\n}", ["require", "let", "return"]],
  ["view v(xs uint8[], y uint8) uint8[] = [for x in ‸]", ["xs"]],
  [`require(true, Late)\n${inFn("require(true, ‸)")}`, ["Late"]],
  [`register W ether\n${inFn("require(held(‸))")}`, ["W"]],
  [inFn("let a = 3 ‸"), ["seconds", "minutes", "hours", "days", "weeks", "wei", "gwei", "ether"]],
  [inFn("/* so ‸ */"), []],
  ["outside F { view p() bool }\nscenario s {\n‸\n}", ["owner", "alice", "bob", "wait", "expect", "F.p"]],
  [
    "fn(t) {}\nscenario s {\nal: ‸\n}",
    ["t", "grantRole", "revokeRole", "advanceEpoch", "transferOwnership", "renounceOwnership"],
  ],
  ["fn(t) {}\nscenario s {\nal: t() ‸\n}", ["pays", "fails"]],
  ["fn(t) { require(false, Late) }\nscenario s {\nal: t() fails(‸)\n}", ["Late"]],
])("completes %j", (body, labels) => expect(complete(...at(body)).map(({ label }) => label)).toEqual(labels));

const TERMS = "const C uint8 = 1\nparam P uint8\noutside F { view p() bool }";

test.each([
  [inFn("let a = ‸"), "C P F.p msg.value keccak256 mulDiv held", "sum old"],
  ["fn(a) { var n uint8 }\nfn(b) extends a {\nrequire(‸)\n}", "n", "size"],
  ["view v(n uint8) uint8 {\nlet a = n\nreturn ‸\n}", "n a F.p", "msg.value"],
  ["const D uint8 = ‸", "C sqrt", "D P now M F.p"],
  ["require(‸)", "C P caller now", "M F.p epoch"],
  ["register Z uint256\ninitial_state { Z: now + ‸ }", "C P", "Z caller"],
  ["constraint c: ‸", "all old sum P", "caller F.p"],
  ["constraint c: all id uint8, who address: M[‸", "who", "id all"],
  ["scenario s {\nexpect M[‸\n}", "owner alice BOSS", "caller"],
])("in %j, offers %s but not %s", (body, offered, withheld) => {
  const labels = complete(...at(`${TERMS}\n${body}`)).map(({ label }) => label);
  expect(`${offered} ${withheld}`.split(" ").filter((label) => labels.includes(label))).toEqual(offered.split(" "));
});

test.each([
  ["# A day.\nconst D‸ uint256 = 24 hours", "const D uint256 = 24 hours", ["A day.", "That is 86400."]],
  ["param Q‸ uint8 = 3", "param Q uint8", ["It is given at deployment. Play and the tests use 3."]],
  ["view v() bool = F‸.p()", "outside F { view p() bool }", []],
  ["view v() bool = F.p‸()", "view p() bool", ["It is read from F, which can answer anything."]],
  ["view v‸() uint8 { require(P > 0)  return P }", "view v() uint8 = P", ["It reverts unless P > 0."]],
  ["view v() uint8 { let a = P  return a‸ }", "let a = P", ["Its type is uint8."]],
  ["view v(xs bool[]) bool[] = [for x in xs: x‸]", "for x in xs", ["Its type is bool."]],
  ["constraint c: all k uint8: k‸ > 0", "all k uint8", ["It stands for every key of this type."]],
  ["require(P > 0, Low)  fn(t) { require(P > 1, Lo‸w) }", "Low", ["An error of deployment, t."]],
  ["scenario s‸ { wait 1 }", "scenario s", ["It has 1 step."]],
  [
    "fn(a) {}  fn(b‸) as c extends a { notify BOSS on() }",
    "fn(b) as c extends a",
    ["Anyone may fire it.", "Last of all it calls on on BOSS, if that has code."],
  ],
  ["const D uint256 = 1 da‸ys", undefined, ["After a number: times 86_400."]],
  ["const D uint256 = sq‸rt(4)", undefined, ["sqrt(x): the square root, rounded down."]],
])("explains %j", (body, signature, notes) => {
  const found = explain(...at(`${TERMS}\n${body}`));
  expect([found.signature, found.notes]).toEqual([signature, notes]);
});

test("folds scenarios, outside contracts, views with steps and block comments", () => {
  const text =
    "schema S { scenario s {\nwait 1\n} outside F {\nview p() bool\n} view v() bool {\nreturn true\n} }\n/* a\nb */";
  expect(foldsOf(check(text).file).map(({ first, last }) => `${first}-${last}`)).toEqual([
    "1-6",
    "1-2",
    "3-4",
    "5-6",
    "8-9",
  ]);
});

test("explains a fn by its description, parameters and access", () => {
  expect(explain(...at("# Pays.\nfn(p‸ay) requires clerk { var to address }"))).toMatchObject({
    signature: "fn(pay)",
    notes: ["Pays.", "Takes to address.", "The caller must be clerk."],
  });
});

test("a parameter's mentions stay within its fn", () => {
  expect(
    mentionsAt(...at("fn(a) { var n‸ uint8  require(n > 0) }  fn(b) { var n uint8 }")).map(({ declares }) => declares),
  ).toEqual([true, false]);
});

test("folds blocks, comments and the layout lines", () => {
  expect(foldsOf(check("# a\n# b\nschema S {\n  fn(t) {}\n}\n# @layout t 0 0\n# @layout u 0 0\n").file)).toEqual([
    { kind: "block", first: 3, last: 4 },
    { kind: "comment", first: 1, last: 2 },
    { kind: "layout", first: 6, last: 7 },
  ]);
});

test("each name is counted from the one before", () => {
  expect([...nameTokens(check("schema S { fn(t) {}\n register AB bool }"), ["schema", "transition", "place"])]).toEqual(
    [0, 7, 1, 0, 0, 0, 7, 1, 1, 0, 1, 10, 2, 2, 0],
  );
});
