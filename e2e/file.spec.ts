// `btw studio FILE`
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test as base } from "@playwright/test";
import { folderWith } from "../test/support/foundry";
import { changed, expect, SHOP, Studio } from "./studio";

const test = base.extend({
  editing: async ({ page }, use) => {
    const path = join(folderWith([["shop.btw", SHOP]]), "shop.btw");
    const server = spawn(process.execPath, ["dist/cli/btw.js", "studio", path, "--port", "0"]);
    const [address] = /http\S+/.exec(String(await once(server.stdout, "data")));
    const studio = new Studio(page);
    await studio.start({ path: address });
    const expectOnDisk = (text) => expect.poll(() => readFileSync(path, "utf8")).toBe(text);
    await use({ studio, server, address, expectOnDisk, write: (text) => writeFileSync(path, text) });
    server.kill();
  },
});

const [MINE, THEIRS] = [changed(SHOP, "STOCK: 2", "STOCK: 20"), changed(SHOP, "SOLD < 10", "SOLD < 99")];

async function typeMine(studio) {
  await studio.caretAfterLine("STOCK: 2");
  await studio.type("0");
}

test("an edit on either side shows on the other, also after a reload", async ({
  page,
  editing: { studio, expectOnDisk, write },
}) => {
  await expect(page.getByRole("banner")).toContainText("shop.btw");
  expect(page.url()).not.toContain("file=");
  await typeMine(studio);
  await expectOnDisk(MINE);
  await page.reload();
  await studio.ready();
  write(THEIRS);
  await studio.expectText(THEIRS);
  await studio.menu("New net");
  await expect(page.getByRole("banner")).not.toContainText("shop.btw");
  await expectOnDisk(THEIRS);
});

for (const [button, kept, other, title] of [
  ["Keep mine", MINE, THEIRS, "from disk"],
  ["Keep the file's", THEIRS, MINE, "from here"],
]) {
  test(`if both change, ${button} loses neither`, async ({ page, editing: { studio, expectOnDisk, write } }) => {
    await page.route("**/file", (route) => route.abort());
    await typeMine(studio);
    await expect(page.getByText("btw studio is no longer running.")).toBeVisible();
    write(THEIRS);
    await page.unroute("**/file");
    await expect(page.getByText("have gone different ways")).toBeVisible();
    await expectOnDisk(THEIRS);
    await studio.button(button).click();
    await expectOnDisk(kept);
    await studio.expectText(kept);
    await studio.menu("Your documents…");
    await page.getByText(`shop.btw, ${title}`).click();
    await studio.expectText(other);
  });
}

test("a page of another origin cannot change the file, even with the token", async ({
  page,
  baseURL,
  editing: { address, expectOnDisk },
}) => {
  const { origin, hash } = new URL(address);
  const headers = { Authorization: `Bearer ${hash.slice("#file=".length)}` };
  const { revision } = await (await fetch(`${origin}/file`, { headers })).json();
  await page.route("**/other.html", (route) => route.fulfill({ contentType: "text/html", body: "<p>Another site" }));
  await page.goto(`${baseURL}other.html`);
  const put = ([url, init]) =>
    fetch(url, init).then(
      () => "answered",
      () => "refused",
    );
  expect(
    await page.evaluate(put, [
      `${origin}/file`,
      { method: "PUT", headers, body: JSON.stringify({ text: "", revision }) },
    ]),
  ).toBe("refused");
  await expectOnDisk(SHOP);
});

test("what was typed in an earlier sitting is not saved unasked", async ({
  page,
  editing: { studio, address, expectOnDisk },
}) => {
  await page.route("**/file", (route) => route.abort());
  await typeMine(studio);
  await studio.expectText(MINE);
  page.on("dialog", (dialog) => dialog.accept());
  await page.goto("about:blank");
  await page.unroute("**/file");
  await page.goto(address);
  await expect(page.getByText("have gone different ways")).toBeVisible();
  await expectOnDisk(SHOP);
});
