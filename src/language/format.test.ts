import { expect, test } from "vitest";
import { Dice } from "../../test/support/dice";
import { example, EXAMPLE_NAMES } from "../../test/support/examples";
import { netOf } from "../../test/support/nets";
import { randomNet } from "../../test/support/random-net";
import { format } from "./format";
import { lex } from "./syntax/lex";
import { parse } from "./syntax/parse";

const formatted = (text) => format(parse(text));

test("lays out a schema that was on one line", () => {
  expect(
    formatted(
      "schema S{register M map [address,bool] int8 event E{a:bool b:int8} fn( t )requires a,b{var n int8 " +
        "require(! true||n<-1?true:false)t-|-n*2|>M[caller][true]}}",
    ),
  ).toBe(`schema S {
  register M map[address, bool]int8
  event E { a: bool  b: int8 }
  fn(t) requires a, b {
    var n int8
    require(!true || n < -1 ? true : false)
    t -|-n * 2|> M[caller][true]
  }
}
`);
});

test("leaves a text with a syntax error alone", () => expect(formatted("schema S { register }")).toBeUndefined());

test.each(EXAMPLE_NAMES)("leaves the example %s as it is", (name) =>
  expect(formatted(example(name))).toBe(example(name)),
);

const meaningOf = (text) =>
  JSON.stringify(netOf(text), (key, value) =>
    key === "span" ? undefined : typeof value === "bigint" ? String(value) : value,
  );

test("is idempotent, and keeps the meaning, the descriptions and every comment", () => {
  for (let seed = 1; seed <= 200; seed++) {
    const dice = new Dice(seed);
    const spaces = [" ", " ", " ", "   ", "\t", "\n", "\n\n\n", " # note\n", "\n// above\n", "\n# apart\n\n"];
    const lineEnd = dice.pick(["\n", "\r\n"]);
    const text = lex(randomNet(dice))
      .map((token) => token.text + dice.pick(spaces).replaceAll("\n", lineEnd))
      .join("");
    const once = formatted(text);
    expect(once, text).toBeDefined();
    expect(formatted(once), text).toBe(once);
    expect(lex(once).map((token) => token.text)).toEqual(lex(text).map((token) => token.text));
    expect(meaningOf(once), text).toBe(meaningOf(text));
  }
});
