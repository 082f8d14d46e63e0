import { expect, test } from "vitest";
import { bundleOf } from "../../test/support/bundles";
import { netOf, schema } from "../../test/support/nets";
import { solc } from "../../test/support/solc";
import { compilerDiagnostics, draftBundle, jobFor, zipBundle } from "./bundle";
import { compile } from "./compile";

test("a message of solc is put at the .btw text that its line came from", () => {
  const text = schema("# Größe\nregister A uint256\nfn(t) { t -|7|> A }");
  const draft = draftBundle(netOf(text), text);
  draft.solidity[0].text = draft.solidity[0].text.replace("A += 7", "A += nothing");
  const [{ message, span }] = compilerDiagnostics(draft, compile(solc, jobFor(draft)));
  expect([message, text.slice(span.start, span.end)]).toEqual([
    expect.stringContaining("Undeclared identifier"),
    "t -|7|> A",
  ]);
});

test("via_ir is used only where the stack would be too deep", () => {
  const wide = (count) => {
    const names = Array.from({ length: count }, (_, index) => `a${index}`);
    return schema(
      `register A uint256  fn(t) { ${names.map((name) => `var ${name} uint256  t -|${name}|> A`).join("  ")} }`,
    );
  };
  expect([2, 18].map((count) => bundleOf(wide(count)).files.get("foundry.toml").includes("via_ir = true"))).toEqual([
    false,
    true,
  ]);
});

test("the same net gives the same bytes", () => {
  const zip = () => zipBundle(bundleOf(schema("register A uint256  fn(t) { var n uint8  t -|n|> A }")).files);
  const first = zip();
  // The tests' compiler remembers its last answer, so it is given another net in between.
  bundleOf(schema("register B uint256"));
  expect(zip()).toEqual(first);
});
