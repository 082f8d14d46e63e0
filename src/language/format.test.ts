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

const EVERY_FORM = `/* Two
   lines. */
schema S {
  ownership twoStep
  const A uint256 = 10 ** 2 /* a hundred */ + type(uint8).max
  param B int8 observable = -1
  require(B < 0, "not below")
  outside F { view p(ids uint8[]) int8  view q() bool }
  register W ether
  register P uint256 capacity (A + 1)
  initial_state { P: A > 1 ? 1 : 2 }
  constraint c: all k uint8, j bool: old(P) <= P
  view v(xs uint8[]) uint8[] {
    require(/* some */ xs.length > 0, None)
    return [for x in xs: x]
  }
  view w(xs uint8[]) uint8[] = [for x in xs: x]

  /* Apart. */

  fn(a) {
    W[caller] -|msg.value|> a
  }
  fn(b) as a extends a requires owner {
    var ids uint8[]
    notify (caller) on(ids)
  }
  receive a
  scenario s(B: -2) {
    F.p([1, 2]) = -1
    owner: b([]) pays (1 ether) fails(None)
    wait (1 days)
    expect -1 < 0
  }
}
`;

test.each([
  ["as it is", (text) => text],
  [
    "from too much space",
    (text) => lex(text).reduceRight((all, { end }) => `${all.slice(0, end)}  ${all.slice(end)}`, text),
  ],
  [
    "from too little",
    (text) =>
      text.replace(/^ +(?! |lines)/gm, (space, at) => (at < 10 ? space : "")).replace(/ ?([=:,<>]|\*\*) /g, "$1"),
  ],
])("lays out the forms of deployed contracts %s", (_, spoil) => expect(formatted(spoil(EVERY_FORM))).toBe(EVERY_FORM));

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
    const spaces = [
      " ",
      " ",
      " ",
      "   ",
      "\t",
      "\n",
      "\n\n\n",
      " # note\n",
      "\n// above\n",
      "\n# apart\n\n",
      " /* in */ ",
      " /* over\n two */\n",
    ];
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
