import { unzipSync } from "fflate";
import { example } from "../test/support/examples";
import { changed, expect, SHOP, Studio, test } from "./studio";

test.use({ sharesTab: false });

const TYPED = changed(SHOP, "# A shop.", "# A shop.!");

async function typeOneKey(studio) {
  await studio.caretAfterLine("# A shop.");
  await studio.type("!");
}

/** From now on the database takes no write, as when the page dies before it answers, or the disk is full. */
const breakWrites = () => {
  IDBObjectStore.prototype.put = () => {
    throw new DOMException("full", "QuotaExceededError");
  };
};

async function secondTab(context) {
  const other = new Studio(await context.newPage());
  await other.start();
  return other;
}

test.describe("nothing is lost", () => {
  test("by a reload straight after a keystroke", async ({ studio, page }) => {
    await studio.show(SHOP);
    await typeOneKey(studio);
    await page.reload();
    await studio.ready();
    expect(await studio.savedText()).toBe(TYPED);
  });

  test("by a crash before the database has the keystroke", async ({ studio, page, context }) => {
    await studio.show(SHOP);
    await page.evaluate(breakWrites);
    await typeOneKey(studio);
    await expect(page.getByText("storage is full")).toBeVisible();
    const devtools = await context.newCDPSession(page);
    await Promise.all([
      page.waitForEvent("crash"),
      Promise.race([devtools.send("Page.crash").catch(() => {}), Promise.resolve()]),
    ]);
    await (await secondTab(context)).expectText(TYPED);
  });

  test("by two tabs, which follow each other", async ({ studio, context }) => {
    await studio.show(SHOP);
    const other = await secondTab(context);
    await typeOneKey(other);
    await expect(studio.textPane).toContainText("# A shop.!");
    await studio.drag(await studio.centre("SOLD"), await studio.at(400, 60));
    await expect.poll(() => other.savedText()).toBe(changed(TYPED, "SOLD 400 0", "SOLD 400 60"));
  });

  test("by two tabs that change a document without hearing of each other", async ({ studio, page, context }) => {
    await context.addInitScript(() => (BroadcastChannel.prototype.postMessage = () => {}));
    await studio.show(SHOP);
    const other = await secondTab(context);
    await typeOneKey(other);
    await other.expectText(TYPED);
    await studio.drag(await studio.centre("SOLD"), await studio.at(400, 60));
    await expect(studio.notice).toContainText("Two tabs changed this document at once");
    await studio.button("Show them").click();
    await expect(page.getByRole("dialog").locator("pre")).toContainText("# A shop.!");
  });

  test("by opening an example", async ({ studio, page }) => {
    await studio.show(SHOP);
    await typeOneKey(studio);
    await studio.button("Examples").click();
    const card = page.getByRole("button", { name: /^Escrow/ });
    await expect(card.locator(".shape-bar").first()).toBeVisible();
    await card.click();
    await studio.expectText(example("escrow"));
    await studio.menu("Your documents");
    await expect(page.getByRole("dialog").locator("strong")).toHaveText(["Escrow", "Shop", "Auction"]);
    await page.getByRole("button", { name: /^Shop/ }).click();
    await studio.expectText(TYPED);
  });

  test("by full storage, which is said, with the file on offer", async ({ studio, page }) => {
    await studio.show(SHOP);
    await page.evaluate(breakWrites);
    await typeOneKey(studio);
    await expect(page.getByRole("alert").filter({ hasText: "The browser's storage is full" })).toBeVisible();
    expect((await studio.download(() => studio.button("Save as .btw").click())).bytes.toString()).toBe(TYPED);
  });

  test("by blocked storage: the studio works, says so, and asks before the page closes", async ({ studio, page }) => {
    await page.addInitScript(() => {
      for (const name of ["indexedDB", "localStorage", "sessionStorage"]) {
        Object.defineProperty(window, name, {
          get() {
            throw new DOMException("denied", "SecurityError");
          },
        });
      }
    });
    await studio.start();
    await expect(page.getByRole("alert").filter({ hasText: "storage is blocked" })).toBeVisible();
    await studio.openFile(SHOP);
    await typeOneKey(studio);
    expect(await studio.savedText()).toBe(TYPED);
    const [question] = await Promise.all([page.waitForEvent("dialog"), page.close({ runBeforeUnload: true })]);
    expect(question.type()).toBe("beforeunload");
  });

  test("by deleting everything and reloading: an earlier version has it", async ({ studio, page }) => {
    await studio.show(SHOP);
    await typeOneKey(studio);
    await studio.expectText(TYPED);
    await studio.press("ControlOrMeta+a");
    await studio.press("Backspace");
    await studio.expectText("");
    await page.reload();
    await studio.menu("Earlier versions");
    await studio.button("Restore this version").click();
    await studio.expectStep("", TYPED);
  });
});

test("the browser is asked to keep the storage once there is work", async ({ studio, page }) => {
  await page.addInitScript(() => (navigator.storage.persist = async () => (window.asked = true)));
  await studio.show(SHOP);
  await typeOneKey(studio);
  await expect.poll(() => page.evaluate(() => window.asked)).toBe(true);
});

test("a document is deleted only after a question", async ({ studio, page }) => {
  await studio.show(SHOP);
  await studio.menu("Your documents");
  await studio.button("Delete Shop").click();
  await studio.button("Delete").click();
  await expect(page.getByRole("dialog").locator("strong")).toHaveText(["Auction"]);
  await studio.expectText(example("auction"));
});

test("opening a file never changes it, and its nodes stay where they were first put", async ({ studio, page }) => {
  const text = "schema Bare {\r\n\tregister A uint256\r\n\tfn(go) { A -|1|> go }\r\n}";
  await studio.show(text);
  const { name, bytes } = await studio.download(() => studio.press("ControlOrMeta+s"));
  expect([name, bytes.toString()]).toEqual(["Bare.btw", text]);

  await studio.caretAfterLine("register A");
  await studio.type("\nregister B bool");
  await studio.expectInText("uint256\r\n\tregister B bool\r\n");
  const positions = () =>
    Promise.all(["A", "B", "go"].map((node) => studio.node(node).evaluate(({ style }) => style.transform)));
  const before = await positions();
  await page.reload();
  expect(await positions()).toEqual(before);
});

test("a dropped file opens, in UTF-16 too", async ({ studio, page }) => {
  await studio.start();
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], "shop.btw"));
      return transfer;
    },
    [...Buffer.from(`\ufeff${SHOP}`, "utf16le")],
  );
  await studio.textPane.locator(".view-lines").dispatchEvent("drop", { dataTransfer });
  await studio.expectText(SHOP);
});

test("a file that is not text is refused by name, and the document stays", async ({ studio }) => {
  await studio.show(SHOP);
  await studio.openFile([0x50, 0x4b, 0x03, 0x04, 0x00], "old.btw");
  await expect(studio.notice).toContainText("old.btw was not opened. This is not a text file.");
  await expect(studio.node("STOCK")).toBeVisible();
});

test("a share link opens the net as a new document, and a cut one says so", async ({ studio, page }) => {
  await studio.show(SHOP);
  await studio.button("Share").click();
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  await studio.press("Escape");
  await typeOneKey(studio);
  await studio.expectText(TYPED);

  await page.goto("about:blank");
  await page.goto(link);
  await studio.expectText(SHOP);
  await studio.menu("Your documents");
  await expect(page.getByRole("dialog").locator("strong")).toHaveText(["Shop", "Shop", "Auction"]);
  await studio.press("Escape");
  await page.goto(link.slice(0, -20));
  await expect(studio.notice).toContainText("The link is damaged or cut short.");
});

test("exported pictures have their arcs", async ({ studio, page }) => {
  await studio.show(SHOP);
  const svg = await studio.download(() => studio.menu("Export SVG", "Export"));
  expect(svg.name).toBe("Shop.svg");
  expect(svg.bytes.toString()).toContain('<path d="M25.5 0L');
  const png = await studio.download(() => studio.menu("Export PNG", "Export"));
  const [left, top] = /viewBox="(\S+) (\S+)/.exec(svg.bytes.toString()).slice(1).map(Number);
  const brightness = await page.evaluate(
    async ([bytes, x, y]) => {
      const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
      const canvas = new OffscreenCanvas(image.width, image.height).getContext("2d");
      canvas.drawImage(image, 0, 0);
      return [y, y + 20].map((row) => canvas.getImageData(x, row, 1, 1).data[0]);
    },
    [[...png.bytes], 2 * (100 - left), 2 * (0 - top)],
  );
  expect(brightness[0], "on the arc").toBeLessThan(128);
  expect(brightness[1], "beside it").toBe(255);
});

test("nodes copied in one tab paste in another", async ({ studio, context }) => {
  await studio.show(SHOP);
  await studio.drag(await studio.at(-60, 90), await studio.at(460, -50));
  await studio.press("ControlOrMeta+c");
  const other = new Studio(await context.newPage());
  await other.startEmpty();
  await other.click(await other.at(100, 0));
  await other.press("ControlOrMeta+v");
  await expect(other.nodes).toHaveCount(3);
  await other.expectInText("    require(SOLD < 10) // a limit\n    STOCK -|1|> sell\n");
});

test.describe("installed", () => {
  test.use({ serviceWorkers: "allow" });

  test("it opens, edits and compiles offline", async ({ studio, page, context }) => {
    await studio.start({ compiler: true });
    await page.waitForFunction(() => navigator.serviceWorker.controller, undefined, { timeout: 90_000 });
    const manifest = await (await context.newCDPSession(page)).send("Page.getAppManifest");
    expect([manifest.errors, JSON.parse(manifest.data).display]).toEqual([[], "standalone"]);

    await context.setOffline(true);
    await (await context.newCDPSession(page)).send("Network.clearBrowserCache");
    await page.reload();
    await studio.ready();
    await studio.openFile(SHOP);
    await expect(studio.node("STOCK")).toBeVisible();
    expect((await studio.download(() => studio.button("Download bundle").click())).name).toBe("Shop.zip");
  });
});

test("a browser that will not keep the documents is told of once, and they are offered as one file", async ({
  studio,
  page,
}) => {
  const edit = async () => {
    await page.evaluate(() => (StorageManager.prototype.persist = async () => !(window.wasAsked = true)));
    await studio.caretAfterLine("STOCK: 2");
    await studio.type("0");
    await page.waitForFunction(() => window.wasAsked);
  };
  await studio.show(SHOP);
  await edit();
  await expect(studio.notice).toContainText("may delete your documents");
  const files = unzipSync((await studio.download(() => studio.button("Save all").click())).bytes);
  expect([Object.keys(files).length, Buffer.from(files["Shop.btw"]).toString()]).toEqual([
    2,
    SHOP.replace("STOCK: 2", "STOCK: 20"),
  ]);
  await page.reload();
  await studio.ready();
  await edit();
  await studio.expectInText("STOCK: 200");
  await expect(studio.notice).toBeEmpty();
});
