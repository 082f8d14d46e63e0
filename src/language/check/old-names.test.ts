import { describe, expect, test } from "vitest";
import { netOf, schema } from "../../../test/support/nets";
import { showExpression } from "../../net/show";
import { check } from "./check";

describe("a text that uses a later word as a name keeps its meaning", () => {
  const WORDS =
    "const param outside scenario receive ownership packing notify as extends all old wait expect days ether wei type this " +
    "sqrt keccak256 recover toString contractOwner erc721 bytes4 off twoStep";

  test.each(WORDS.split(" "))("with a register, a fn, a parameter, a role, a field and a view called %s", (word) => {
    const texts = [
      "register § uint8  register N uint8  initial_state { N: 1 §: 2 }  constraint c: § > 0  fn(t) { let a = 5\n § -|a|> t  t -|§|> N }",
      "register § bool  constraint c: §  register amount uint256",
      "register N uint8  fn(§) { let a = 1\n § -|a|> N }",
      "event E { a: uint8  §: uint8 }  fn(t) requires § { @event E(a: 1 §: 2) }",
      "register N uint8  fn(t) { var § uint8  t -|§|> N }",
      "view §(a bool, b bool) bool = a  fn(t) { require(§(true, true)) }",
    ];
    expect(texts.flatMap((text) => check(schema(text.replaceAll("§", word))).diagnostics)).toEqual([]);
  });

  test.each([
    ["struct S { value: uint8 }  fn(t) { var msg S  return msg.value }", "field"],
    ["register block.chainid uint8  fn(t) { return block.chainid }", "cell"],
    ["struct erc721 { a: uint8 }  register R erc721  fn(t) { return R.a }", "field"],
    ["register return map[uint8, uint8]uint8  fn(t) { return[1]\n[2] -|1|> t  return return[1][2] }", "cell"],
    ["struct bytes4 { a: uint8 }  fn(t) { return bytes4(1) }", "construct"],
    ["view uint8(a bool) bool = a  fn(t) { return uint8(true) }", "view"],
  ])("in %s, the result is a %s", (body, kind) => expect(netOf(schema(body)).transitions[0].result.kind).toBe(kind));

  test("a sign, a number and a colon start the next entry", () => {
    const [{ initial }] = netOf(schema("register M map[int8]int8  initial_state { M: { 1: 5 -2: +3 +4: -1 } }")).places;
    expect(initial.map(({ keys, value }) => `${showExpression(keys[0])}: ${showExpression(value)}`)).toEqual([
      "1: 5",
      "-2: 3",
      "4: -1",
    ]);
  });
});
