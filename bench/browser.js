import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import sirv from "sirv";
import { findBrowser } from "../scripts/browser.js";
import { ROOT } from "../scripts/run.js";
import { BUILT } from "./measure.js";

async function host(folder) {
  const server = createServer(sirv(folder, { maxAge: 3600 }));
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { server, url: `http://127.0.0.1:${server.address().port}/` };
}

/** Gives `work` the addresses of the studio and of the bare React Flow page, and a way to open pages in new profiles. */
export async function inBrowser(work) {
  const [studio, bare] = [await host(join(ROOT, "dist", "site")), await host(join(BUILT, "bare"))];
  const args = ["--disable-background-networking", "--disable-component-update", "--disable-sync"];
  const browser = await chromium.launch({ executablePath: await findBrowser(), args });
  async function newPage() {
    const page = await browser.newPage({
      viewport: { width: 1280, height: 720 },
      serviceWorkers: "block",
      reducedMotion: "reduce",
    });
    page.setDefaultTimeout(180_000);
    await page.addInitScript(noteFirstGraph);
    return page;
  }
  try {
    await work({ studio: studio.url, bare: bare.url, newPage });
  } finally {
    await browser.close();
    for (const { server } of [studio, bare]) server.close();
  }
}

/** `firstGraph` resolves to the time of the first frame that has nodes and arcs. */
function noteFirstGraph() {
  window.firstGraph = new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (!document.querySelector(".react-flow__edge")) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now())));
    });
    observer.observe(document, { childList: true, subtree: true });
  });
}

/** Leaves the compiler unloaded. It would otherwise take one of the cores for a long time on a large net. */
export const withoutCompiler = (page) => page.context().route(/soljson/, () => {});

export async function openNet(page, url, text) {
  await page.goto(url);
  await page.locator(".view-line").first().waitFor();
  await page.locator("input[type=file]").setInputFiles({ name: "net.btw", mimeType: "", buffer: Buffer.from(text) });
  await page.getByRole("button", { name: `${/^schema (\w+)/m.exec(text)[1]}: documents` }).waitFor();
  await page.waitForTimeout(2_000);
}

/** Puts the caret at the end of the first line in view that has `text`. */
export async function caretAfter(page, text) {
  await page.locator(".view-line").filter({ hasText: text }).first().click();
  await page.keyboard.press("End");
}
