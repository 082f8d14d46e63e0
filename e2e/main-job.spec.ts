import { unzipSync } from "fflate";
import { failuresIn, folderWith, forgeVerdicts } from "../test/support/foundry";
import { changed, expect, SHOP, test } from "./studio";

test("a net drawn with the mouse alone gives a bundle that passes forge test", async ({ studio, page }) => {
  await studio.startEmpty({ compiler: true });
  await studio.doubleClick(await studio.at(-100, 0));
  await studio.drag(await studio.rim("P1"), await studio.at(50, 0));
  await studio.drag(await studio.rim("t1"), await studio.at(200, 0));
  await expect(studio.arc("t1", "P2")).toBeAttached();
  await studio.button("Token tool").click();
  await studio.click(await studio.centre("P1"));
  await studio.click(await studio.centre("P1"));
  await studio.expectText(`schema Untitled {
  version "1.0.0"

  register P1 uint256 observable
  register P2 uint256 observable

  initial_state {
    P1: 2
  }

  fn(t1) {
    P1 -|1|> t1
    t1 -|1|> P2
  }
}

# @layout P1 -100 0
# @layout t1 50 0
# @layout P2 200 0
`);

  await expect(page.getByText(/^Compiles/)).toBeVisible({ timeout: 60_000 });
  const { name, bytes } = await studio.download(() => studio.button("Download bundle").click());
  const files = unzipSync(bytes);
  expect(name).toBe("Untitled.zip");
  expect(Object.keys(files).sort()).toEqual([
    "README.md",
    "Untitled.btw",
    "artifacts/Untitled.abi.ts",
    "artifacts/Untitled.input.json",
    "artifacts/Untitled.json",
    "foundry.toml",
    "script/UntitledGenesis.s.sol",
    "src/Untitled.sol",
    "test/UntitledTest.t.sol",
  ]);
  const verdicts = await forgeVerdicts(folderWith(Object.entries(files)));
  expect(verdicts).toMatchObject({ test_t1: true, test_t1_revertsWithInsufficientP1: true });
  expect(failuresIn(verdicts)).toEqual([]);
});

test("the graph follows what is typed, and what is there stays put", async ({ studio }) => {
  await studio.startEmpty();
  const view = await studio.view();
  await studio.caretAfterLine("version");
  await studio.type("\nregister READY uint256\n", 15);
  const ready = await studio.centre("READY");
  await studio.type(
    "register DONE map[address]bool\nfn(finish) {\nREADY -|2|> finish\nfinish -|true|> DONE[caller]",
    15,
  );

  await expect(studio.nodes).toHaveCount(3);
  await expect(studio.arc("READY", "finish")).toHaveText("2");
  await expect(studio.arc("finish", "DONE")).toHaveText("[caller] true");
  await expect(studio.node("DONE")).toContainText("bool by address");
  expect(await studio.centre("READY")).toEqual(ready);
  expect(await studio.view()).toBe(view);
});

test("the graph can be used while the compiler loads, and its progress shows", async ({ studio, page }) => {
  await studio.start();
  await expect(page.getByText(/Loading the compiler · \d+%/)).toBeVisible();
  await studio.node("READY").click();
  await studio.button("Add a token").click();
  await studio.expectInText("READY: 2");
});

test("a compiler that did not load can be tried again", async ({ studio, page, context }) => {
  await context.route(/soljson/, (route) => route.abort(), { times: 1 });
  await studio.start({ compiler: true });
  await page.getByText("The compiler did not load. Try again").click();
  await expect(page.getByText(/^Compiles/)).toBeVisible({ timeout: 60_000 });
});

test("an error disables the download, says why, marks the node, and leads to its line", async ({ studio, page }) => {
  await studio.show(changed(SHOP, "SOLD < 10", "SOLDE < 10"));
  await expect(studio.button("Download bundle")).toBeDisabled();
  await expect(studio.button("Download bundle")).toHaveAccessibleDescription("Fix the error on line 15 to download.");
  await expect(studio.node("sell")).toHaveAccessibleDescription(/problem: error/);
  await expect(studio.textPane.locator(".squiggly-error")).toHaveCount(1);

  await page.getByRole("tab", { name: "Problems" }).click();
  await page.getByRole("list", { name: "Problems" }).getByText("SOLDE is not declared. Did you mean SOLD?").click();
  await studio.type("X");
  await studio.expectInText("require(XSOLDE < 10)");
  await studio.press("ControlOrMeta+z");
  await expect(page.getByText("SOLDE is not declared. Did you mean SOLD?")).toBeVisible();
  await studio.button("Change to SOLD").click();
  await studio.expectText(SHOP);
  await expect(studio.button("Download bundle")).toBeEnabled();
});

test("the Contract panel shows the files, the size, the ABI and the selected function", async ({ studio, page }) => {
  await studio.show(SHOP, { compiler: true });
  await page.getByRole("tab", { name: "Contract" }).click();
  const panel = page.getByRole("tabpanel", { name: "Contract" });
  await expect(panel).toContainText("contract Shop {");
  await expect(panel).toContainText(/[\d,]+ of 24,576 bytes/, { timeout: 60_000 });
  await expect(panel).not.toContainText("function sell()");
  await studio.node("sell").click();
  await expect(panel).toContainText("function sell()");

  await panel.getByRole("button", { name: "Tests" }).click();
  await expect(panel).toContainText("function test_sell()");
  await panel.getByRole("button", { name: "Deploy script" }).click();
  await expect(panel).toContainText("script/ShopGenesis.s.sol");
  await panel.getByRole("button", { name: "ABI" }).click();
  await expect(panel).toContainText("STOCK() → uint256");
});

test("a message of solc points at the .btw line", async ({ studio, page }) => {
  // The two names have one selector, which only solc notices.
  await studio.show("# Two\n# functions.\nschema Clash {\n  fn(gsf) {}\n  fn(tgeo) {}\n}\n", { compiler: true });
  await expect(page.getByRole("button", { name: /Line 3 solc.*collision/ })).toBeVisible({ timeout: 60_000 });
  await expect(studio.button("Download bundle")).toBeDisabled();
});

test("one history covers both panes", async ({ studio }) => {
  await studio.show(SHOP);
  await studio.caretAfterLine("STOCK: 2");
  await studio.type("0");
  const typed = changed(SHOP, "STOCK: 2", "STOCK: 20");
  await studio.drag(await studio.centre("SOLD"), await studio.at(400, 80));
  await studio.expectText(changed(typed, "SOLD 400 0", "SOLD 400 80"));

  await studio.caretAfterLine("schema Shop");
  await studio.press("ControlOrMeta+z");
  await studio.expectText(typed);
  await studio.click(await studio.at(200, 120));
  await studio.press("ControlOrMeta+z");
  await studio.expectText(SHOP);
  await expect(studio.textPane.getByText(/^\s*STOCK:\s2$/)).toBeVisible();
  await expect(studio.button("Undo")).toBeDisabled();
});
