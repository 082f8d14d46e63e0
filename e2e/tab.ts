// Tests take turns in one tab, since most of a short test's time would go into a cold start of the browser's renderer.
import { test as base } from "@playwright/test";

const prepared = new WeakSet();

/** A test that leaves what `clear` cannot undo, such as an init script, says `test.use({ sharesTab: false })`. */
export const test = base.extend<{ sharesTab: boolean }, { shared: { context? } }>({
  sharesTab: [true, { option: true }],

  shared: [
    async ({ browser }, use) => {
      await use({});
      for (const context of browser.contexts()) await context.close();
    },
    { scope: "worker" },
  ],

  context: async ({ browser, shared, sharesTab, viewport, baseURL }, use) => {
    const context = sharesTab ? (shared.context ??= await browser.newContext()) : await browser.newContext();
    // Headless Chromium refuses to keep storage, and the notice of that would lie over the canvas in every test.
    if (!prepared.has(context))
      await context.addInitScript(() => isSecureContext && (StorageManager.prototype.persist = async () => true));
    prepared.add(context);
    await use(context);
    if (sharesTab) await clear(context, viewport, baseURL);
    else await context.close();
  },

  page: async ({ context }, use) => use(context.pages()[0] ?? (await context.newPage())),
});

async function clear(context, viewport, baseURL) {
  const [page, ...others] = context.pages();
  for (const other of others) await other.close();
  // A file of the same origin, so that the studio is gone before its storage is.
  await page.goto("icon.svg");
  await page.evaluate(() => sessionStorage.clear());
  const devtools = await context.newCDPSession(page);
  await devtools.send("Storage.clearDataForOrigin", { origin: new URL(baseURL).origin, storageTypes: "all" });
  await devtools.detach();
  await context.unrouteAll({ behavior: "ignoreErrors" });
  await context.clearPermissions();
  await page.setViewportSize(viewport);
  await page.emulateMedia({ colorScheme: "light", reducedMotion: "reduce" });
}
