// The site as it is shipped: its updates and its notices.
import { once } from "node:events";
import { cpSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import sirv from "sirv";
import { expect, Studio, test } from "./studio";

const SLOW = { timeout: 90_000 };

/** Gives each script another name, as a new build does. */
function release(site) {
  const scripts = readdirSync(join(site, "assets")).filter(
    (name) => name.endsWith(".js") && !name.startsWith("soljson"),
  );
  const named = new RegExp(scripts.map((name) => name.replaceAll(".", "\\.")).join("|"), "g");
  const renamed = (name) => name.replace(/\.js$/, "2.js");
  for (const path of ["index.html", "sw.js", ...scripts.map((name) => `assets/${name}`)]) {
    const text = readFileSync(join(site, path), "utf8");
    writeFileSync(join(site, path), text.replace(named, renamed).replace(/(url:"index.html",revision:")/, "$1next"));
  }
  for (const name of scripts) renameSync(join(site, "assets", name), join(site, "assets", renamed(name)));
}

test("an update reloads the tab that asks for it, and leaves the other working", async ({ browser }) => {
  const site = mkdtempSync(join(tmpdir(), "btw-site-"));
  cpSync("dist/site", site, { recursive: true });
  const server = createServer(sirv(site, { dev: true }));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const context = await browser.newContext({ serviceWorkers: "allow" });
  const path = `http://127.0.0.1:${server.address().port}/`;
  const [first, other] = [new Studio(await context.newPage()), new Studio(await context.newPage())];
  const scriptOf = ({ page }) => page.locator("script[type=module]").first().getAttribute("src");
  try {
    await first.start({ compiler: true, path });
    await first.page.waitForFunction(() => navigator.serviceWorker.controller, undefined, SLOW);
    await other.start({ compiler: true, path });
    await expect(other.page.locator("#build-status")).toContainText("Compiles", SLOW);
    const old = await scriptOf(first);

    release(site);
    await first.page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
    await first.notice.getByRole("button", { name: "Reload" }).click(SLOW);
    await expect.poll(() => scriptOf(first).catch(() => old), SLOW).not.toBe(old);
    await expect(first.page.locator("#build-status")).toContainText("Compiles", SLOW);

    await (await context.newCDPSession(other.page)).send("Network.clearBrowserCache");
    await other.page.getByRole("tab", { name: "Analysis" }).click();
    await expect(other.page.getByRole("tabpanel").getByRole("status").first()).toHaveText("Analysed", SLOW);
    expect(await scriptOf(other)).toBe(old);
    await other.notice.getByRole("button", { name: "Reload" }).click();
    await expect.poll(() => scriptOf(other).catch(() => old)).not.toBe(old);
  } finally {
    await context.close();
    server.close();
    rmSync(site, { recursive: true });
  }
});

test("the licences of the page, its workers and the compiler are one click away", async ({ studio, context }) => {
  await studio.start();
  const [notices] = await Promise.all([context.waitForEvent("page"), studio.menu("Licences")]);
  const text = await notices.locator("body").innerText();
  for (const part of [/^monaco-editor \S+ \(MIT/m, /^@ethereumjs\/evm \S+ \(MPL-2.0/m, /GNU GENERAL PUBLIC LICENSE/])
    expect(text).toMatch(part);
  expect(readFileSync("dist/cli/notices.txt", "utf8")).toMatch(/^@ethereumjs\/evm .*MPL-2.0/m);
});
