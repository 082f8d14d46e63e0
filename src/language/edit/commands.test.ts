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

const first = { transition: "t", index: 0 };
const rename = (kind, name, to, within) => ["rename", { kind, name, within }, to];

test.each([
  [
    "a new arc on a map takes from the caller",
    "register M map[address]uint256  fn(t) {\n}",
    ["connect", "M", "t"],
    "register M map[address]uint256  fn(t) {\n  M[caller] -|1|> t\n}",
  ],
  [
    "a new arc declares keys and values",
    "register M map[uint8]string  fn(t) {\n}",
    ["connect", "t", "M"],
    "register M map[uint8]string  fn(t) {\n  var id uint8\n  var value string\n  t -|value|> M[id]\n}",
  ],
  [
    "another key takes the old one's parameter away",
    "register M map[address]uint8  fn(t) {\n  var to address\n  t -|1|> M[to]\n}",
    ["setKey", first, 0, "caller"],
    "register M map[address]uint8  fn(t) {\n  t -|1|> M[caller]\n}",
  ],
  [
    "an arc changes its kind",
    "register A uint8  fn(t) { A -|2|> t }",
    ["setArcKind", first, "inhibit"],
    "register A uint8  fn(t) { A -|inhibit 2|> t }",
  ],
  [
    "turning a read arc around makes it plain",
    "register A uint8  fn(t) { A -|read 2|> t }",
    ["reverse", first],
    "register A uint8  fn(t) { t -|2|> A }",
  ],
  [
    "a place that becomes money is paid by the caller",
    "register A uint8  fn(t) { A -|read 2|> t }",
    ["setPlaceType", "A", "ether"],
    "register A ether  fn(t) { A[caller] -|2|> t }",
  ],
  [
    "a rename reaches into quotes and fields",
    "struct G { n: uint8 }  register A G  constraint c: sum('A.n') > A.n  fn(t) { t -|1|> A.n }",
    rename("place", "A", "Z"),
    "struct G { n: uint8 }  register Z G  constraint c: sum('Z.n') > Z.n  fn(t) { t -|1|> Z.n }",
  ],
  [
    "a renamed let keeps filling its event",
    "event E { n: uint256 }  fn(t) { let n = 1  @event E }",
    rename("local", "n", "m", "t"),
    "event E { n: uint256 }  fn(t) { let m = 1  @event E(n: m) }",
  ],
  [
    "drawing an arc again raises its weight",
    "register A uint8  fn(t) { A -|1|> t }",
    ["connect", "A", "t"],
    "register A uint8  fn(t) { A -|2|> t }",
  ],
  [
    "a new type keeps the arcs valid",
    "register A uint8  fn(t) { A -|2|> t }",
    ["setPlaceType", "A", "map[address]uint8"],
    "register A map[address]uint8  fn(t) { A[caller] -|2|> t }",
  ],
  [
    "a rename away from mint keeps it for the owner",
    "fn(mint) {}",
    rename("transition", "mint", "make"),
    "fn(make) requires owner {}",
  ],
  [
    "a rename to mint keeps it open",
    "fn(make) {}",
    rename("transition", "make", "mint"),
    "fn(mint) requires anyone {}",
  ],
  [
    "a renamed parameter still fills its field",
    "event E { n: bool }  fn(t) { var n bool  @event E }",
    rename("parameter", "n", "on", "t"),
    "event E { n: bool }  fn(t) { var on bool  @event E(n: on) }",
  ],
  [
    "a renamed register is still who may fire",
    "register BOSS address  fn(t) requires BOSS {}",
    rename("place", "BOSS", "HEAD"),
    "register HEAD address  fn(t) requires HEAD {}",
  ],
  [
    "a deleted weight does not become a parameter",
    "register A uint8  register W uint8  fn(t) { t -|W|> A }",
    ["deleteParts", ["W"], []],
    "register A uint8  fn(t) { t -|(W)|> A }",
  ],
  [
    "an entry gets another key",
    "register M map[uint8]uint8  initial_state { M: { 1: 5, 2: 6 } }",
    ["moveInitial", "M", ["1"], ["3"]],
    "register M map[uint8]uint8  initial_state { M: { 3: 5, 2: 6 } }",
  ],
  [
    "a removed field leaves its emissions",
    "event E { a: bool  b: bool }  fn(t) { @event E(a: true, b: true) }",
    ["removeField", "E", "a"],
    "event E { b: bool }  fn(t) { @event E(b: true) }",
  ],
  ["a setting stays text", 'version "1"', ["setSetting", "version", '" }\n#'], 'version "\\" }\\n#"'],
  [
    "a description stays a comment",
    "fn(t) {}",
    ["describe", { kind: "transition", name: "t" }, "a\n} @layout"],
    "# a\n# } @layout\nfn(t) {}",
  ],
])("%s", (_, before, command, expected) => expect(after(schema(before), command)).toBe(schema(expected)));

test.each([
  ["register A uint8  register B uint8", ["connect", "A", "B"], "cannot join two places"],
  ["register A uint8  fn(t) {}", rename("place", "A", "t"), "both a register and a fn"],
  ["register A uint8", rename("place", "A", "two words"), "is not a name"],
  ["register A address  fn(t) requires admin {}", rename("place", "A", "admin"), "who may fire"],
  ["register A uint8  fn(t) { require(now > 0) }", rename("place", "A", "now"), "what the net means"],
  ["register A uint8  fn(t) { A -|1|> t }", ["setWeight", first, "1|> t  t -|9"], "Expected nothing more"],
  ["fn(t) {}", ["setGuard", "t", undefined, "true # x"], "A comment cannot go here"],
  ["role a  fn(t) requires a {}", ["removeRole", "a"], "still required"],
  [
    "register M map[uint8]uint8  initial_state { M: { 1: 5, 2: 6 } }",
    ["moveInitial", "M", ["1"], ["2"]],
    "already has an entry",
  ],
  ["", ["paste", "Dear reader,", { x: 0, y: 0 }], "does not hold a net"],
])("in %s, refuses %j", (before, command, words) => expect(after(schema(before), command)).toContain(words));

test("new lines take the file's line ends and indentation", () => {
  expect(after("schema S {\r\n\tregister A bool\r\n}\r\n", ["addNode", "place", { x: 1, y: 2 }])).toBe(
    "schema S {\r\n\tregister A bool\r\n\tregister P1 uint256 observable\r\n}\r\n\r\n# @layout P1 1 2\r\n",
  );
});

describe("copy and paste", () => {
  const text = schema(
    "  register A uint8\n  register B uint8\n  initial_state { A: 2 }\n  event E { }\n  fn(mint) {\n    @event E\n    A -|1|> mint\n    mint -|1|> B\n  }",
  );
  const copied = copyNodes(
    parse(text),
    new Map([
      ["A", { x: 0, y: 0 }],
      ["mint", { x: 100, y: 0 }],
    ]),
  );

  test("takes the arcs between the nodes, their tokens and their events", () => {
    expect(copied).toBe(
      "register A uint8\n\ninitial_state {\n  A: 2\n}\n\nevent E { }\n\nfn(mint) {\n  @event E\n  A -|1|> mint\n}\n\n# @layout A 0 0\n# @layout mint 100 0\n",
    );
  });

  test("gives free names, and no more access than the original had", () => {
    const pasted = after(text, ["paste", copied, { x: 50, y: 200 }]);
    expect(pasted).toContain("fn(mint2) requires owner {\n    @event E\n    A2 -|1|> mint2\n  }");
    expect(pasted).toContain("initial_state { A: 2  A2: 2 }");
    expect(check(pasted).diagnostics).toEqual([]);
  });
});

test("a rename that takes a place out of a quoted prefix is refused", () => {
  const text = schema("register P1 uint8  register P2 uint8  constraint c: sum('P') < 2");
  expect(after(text, rename("place", "P2", "Q"))).toContain("would change what the net means");
});
