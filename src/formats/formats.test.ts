import { deflateSync } from "fflate";
import { describe, expect, test } from "vitest";
import { netOf, schema } from "../../test/support/nets";
import { check } from "../language/check/check";
import { decodeText } from "./decode";
import { fromFragment, toFragment } from "./link";
import { toSchema } from "./schema";
import { toSvg } from "./svg";

describe("a share link", () => {
  test("gives its text back", () =>
    expect(fromFragment(`#${toFragment("schema Ü {}\r\n😀")}`)).toEqual({ text: "schema Ü {}\r\n😀" }));

  test("of format 1 opens for ever", () =>
    expect(fromFragment("#net=1.K07OSM1NVAhWqK4FAA")).toEqual({ text: "schema S {}" }));

  test.each([
    ["#net=2.AAAA", "newer"],
    ["#net=1.!", "damaged"],
    [`#${toFragment("schema S { register A uint256 }").slice(0, -6)}`, "damaged"],
    [`#net=1.${Buffer.from(deflateSync(new Uint8Array(20 * 2 ** 20))).toString("base64url")}`, "10 MB"],
  ])("that cannot be opened says why (%#)", (fragment, words) =>
    expect(fromFragment(fragment).problem).toContain(words),
  );
});

test.each([
  ["UTF-8 with a mark", Buffer.from("\ufeffé")],
  ["UTF-16, little end first", Buffer.from("\ufeffé", "utf16le")],
  ["UTF-16, big end first", Buffer.from("\ufeffé", "utf16le").swap16()],
])("reads %s", (_, bytes) => expect(decodeText(bytes)).toEqual({ text: "é", diagnostics: [] }));

test("says so when it reads a file as Windows-1252", () => {
  expect(decodeText(Buffer.from("abé!", "latin1"))).toMatchObject({
    text: "abé!",
    diagnostics: [{ severity: "warning", code: "encoding", span: { start: 2 } }],
  });
});

test("the compiled schema has the shape that scripts read", () => {
  const net = netOf(
    schema(
      'version "2"  register M map[address, uint8]amount observable  event E { n: amount indexed }  fn(t) ' +
        "requires a { var n amount  require(n > 1)  require(n < 9)  @event E  M[caller][1] -|n|> t }",
    ),
  );
  expect(JSON.parse(JSON.stringify(toSchema(net)))).toEqual({
    name: "S",
    version: "2",
    states: [{ id: "M", kind: "data", type: "map[address]map[uint8]uint256", exported: true }],
    actions: [{ id: "t", guard: "n > 1 && n < 9", event_id: "E", roles: ["a"] }],
    arcs: [{ source: "M", target: "t", keys: ["caller", "1"], value: "n" }],
    events: [{ id: "E", signature: "E(uint256)", parameters: [{ name: "n", type: "uint256", indexed: true }] }],
  });
});

test("users' text stays text in SVG", () => {
  const svg = toSvg(check(schema('register V string  fn(t) { t -|"</text><script>&"|> V }')));
  expect(svg).toContain("&#60;/text&#62;&#60;script&#62;&#38;");
  expect(svg).not.toContain("<script");
});
