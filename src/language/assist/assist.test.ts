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

const inFn = (line) => `fn(t) {\nvar to address\nvar size uint8\n${line}\n}`;

test.each([
  [inFn("t -|1|> M[‸]"), ["to", "BOSS", "caller", "address(0)"]],
  [inFn("t -|1|> ‸"), ["M", "BOSS"]],
  [inFn("BOSS -|caller|> ‸"), ["t"]],
  [inFn("require(BOSS == ‸)"), ["to", "BOSS", "caller", "address(0)"]],
  [inFn("@event ‸"), ["E"]],
  [inFn("@event E(who: to, ‸)"), ["n"]],
  [inFn("var ‸"), []],
  [inFn("# so ‸"), []],
  ["fn(t) requires ‸ { var to address }", ["to", "BOSS", "owner", "anyone", "clerk"]],
  ["struct G { a: uint8  b: bool }\nregister X map[uint8]G\nfn(t) {\nrequire(X[1].‸)\n}", ["a", "b"]],
  ["fn(t) {\nvar xs uint8[]\nvar y uint8\nfor x in ‸\n}", ["xs"]],
  ["fn(t) {\nvar xs address[]\nfor x in xs {\nt -|1|> M[‸]\n}\n}", ["xs", "x", "BOSS", "caller", "address(0)"]],
  ["register W ether\nconstraint c: held(‸)", ["W"]],
  ["register Z uint8 ‸", ["observable", "capacity"]],
  ["role boss inherits ‸", ["clerk"]],
  ["initial_state { ‸ }", ["M", "BOSS"]],
])("completes %j", (body, labels) => expect(complete(...at(body)).map(({ label }) => label)).toEqual(labels));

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
