import { ORDER_MODEL, sample } from "../test/support/examples";
import { expect, SHOP, test } from "./studio";

test("PNML opens whatever it is called, and says what it left out", async ({ studio, page }) => {
  await studio.start();
  await studio.openFile(
    '<pnml><net id="Loan"><place id="start"/>\n<transition id="go" guard="x &gt; 1"/></net></pnml>',
    "loan.txt",
  );
  await expect(page.getByRole("dialog")).toContainText("Line 2The guard x > 1 of go is not imported");
  await studio.press("Escape");
  await expect(studio.node("go")).toBeVisible();
  await studio.expectInText("# Not imported: guard x > 1");
});

test("a net with a tool's default name is called after its file", async ({ studio }) => {
  await studio.start();
  await studio.openFile('<pnml><net id="Net-One"><place id="start"/></net></pnml>', "tea-room.xml");
  await studio.expectInText("schema TeaRoom");
});

test("a broken file leaves the open document alone", async ({ studio }) => {
  await studio.show(SHOP);
  await studio.openFile('{"places": [],\n"transitions": [{}]}', "bad.json");
  await expect(studio.notice).toContainText("bad.json was not opened. Line 2: transitions[0].id is missing.");
  await studio.expectText(SHOP);
});

test("a JSON model that is pasted opens as a document, and shows as JSON beside the Solidity", async ({
  studio,
  page,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await studio.show(SHOP);
  await page.evaluate((text) => navigator.clipboard.writeText(text), ORDER_MODEL);
  await studio.caretAfterLine("register SOLD");
  await studio.press("ControlOrMeta+v");
  await expect(studio.node("deliver")).toBeVisible();
  await page.getByRole("tab", { name: "Contract" }).click();
  await studio.button("JSON model").click();
  await expect(page.getByRole("tabpanel")).toContainText('"name": "orders"');
});

test("an export is downloaded, with a word on what it cannot hold", async ({ studio, page }) => {
  await studio.show(sample("erc20"));
  const { name, bytes } = await studio.download(() => studio.menu("Export PNML", "Export"));
  expect([name, bytes.toString()]).toEqual(["Token.pnml", expect.stringContaining('<place id="BALANCES">')]);
  await expect(page.getByRole("dialog")).toContainText(
    "PNML cannot hold the data type map[address]uint256 of BALANCES",
  );
});
