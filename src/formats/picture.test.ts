import { expect, test } from "vitest";
import { example } from "../../test/support/examples";
import { exported } from "../../test/support/formats";
import { check } from "../language/check/check";
import { outlineOf } from "../language/outline";
import { diagramOf } from "./diagram";

const diagram = (text, detail) => diagramOf(outlineOf(check(text)), [], detail);

const DESK = `schema Desk {
  register OPEN uint256
  register LIMIT uint256
  register CLERK address
  register HELD uint256
  view room() uint256 = LIMIT - 1
  fn(take) requires CLERK or owner {
    require(OPEN > 0 && (now < 5 || now > 9))
    take -|room()|> HELD
  }
  fn(skip) { HELD -|1|> skip }
}
# @mark skip silent
`;

test.each([
  ["flow", [], ["τ"]],
  ["rules", ["only CLERK or the owner", "if OPEN > 0", "and (now < 5 || now > 9)"], ["τ"]],
])("with %s shown, transitions say %j and %j", (detail, take, skip) => {
  expect(
    diagram(DESK, detail)
      .nodes.slice(-2)
      .map(({ details }) => details),
  ).toEqual([take, skip]);
});

test("a place that is only read is tied to its transition, also through a view", () => {
  const ties = diagram(DESK).arcs.filter(({ kind }) => kind === "tie");
  expect(ties.map(({ source, target }) => `${source} ${target}`)).toEqual(["CLERK take", "OPEN take", "LIMIT take"]);
});

const SALE = `schema Sale {
  param LENGTH uint32
  const SEATS uint8 = 3
  outside FEED { view price() uint256 }
  register W ether
  register ART erc721
  register END uint256
  register FREE uint8
  register AGENT address
  initial_state { END: now + LENGTH  FREE: SEATS }
  view price() uint256 { require(now < END)  return FEED.price() }
  fn(buy) requires clerk { require(held(ART) > 0, SoldOut)  W[caller] -|price()|> buy }
  fn(buyAndTell) as purchase extends buy { notify AGENT onSold(caller) }
  receive buy
}`;

test.each([
  ["rules", "buy", "only clerk | if held(ART) > 0 | asks FEED | plain ether fires it too"],
  ["rules", "buyAndTell", "extends buy | only clerk | then notifies ‘AGENT’"],
  ["all", "buy", "only clerk | if held(ART) > 0, or else SoldOut | asks FEED | plain ether fires it too"],
  ["all", "buyAndTell", "extends buy | only clerk | called as purchase | then notifies AGENT onSold(caller)"],
  ["rules", "END", "starts as now + LENGTH"],
])("with %s shown, %s says %s", (detail, name, words) => {
  expect(
    diagram(SALE, detail)
      .nodes.find((node) => node.name === name)
      .details.join(" | "),
  ).toBe(words);
});

test("a collection has its own sign, and a computed start is not drawn as tokens", () => {
  expect(
    diagram(SALE)
      .nodes.slice(0, 4)
      .map(({ content }) => content),
  ).toEqual(["Ξ", "№", "…", "SEATS"]);
});

test.each([
  ["rules", ["ART buy", "END buy", "AGENT buyAndTell", "buyAndTell buy"]],
  ["flow", ["buyAndTell buy"]],
])("with %s shown, the ties are %j", (detail, expected) => {
  const ties = diagram(SALE, detail).arcs.filter(({ kind }) => kind === "tie");
  expect(ties.map(({ ends }) => ends.join(" "))).toEqual(expected);
});

test("fns that extend each other are still drawn", () => {
  expect(diagram("schema N { fn(a) extends b {}  fn(b) extends a {}  fn(c) extends c {} }").arcs).toHaveLength(2);
});

test("labels that the first release put in meta are shown", () => {
  const text = 'schema N { register A uint8  meta { "places": { "A": { "label": "in tray" } } } }';
  expect(diagram(text).nodes[0].title).toEqual(["in tray"]);
});

test("the auction's picture says who may do what, and when", () => {
  const { file } = exported(example("auction"), "svg");
  for (const words of ["if now &#60; END", "and amount &#62; TOP", "now &#62;= END", "anyone"])
    expect(file).toContain(words);
});

test("users' words stay words in SVG and TikZ", () => {
  const text = String.raw`schema N { register A uint8 }
# @layout A 0 0
# @label A "<b>&%$_"
# @note 0 90 "\\input{x} ^~#"`;
  expect(exported(text, "svg").file).toContain("&#60;b&#62;&#38;%$_");
  const { file } = exported(text, "tikz");
  expect(file).toContain(String.raw`\&\%\$\_`);
  expect(file).not.toContain(String.raw`\input{x}`);
});
