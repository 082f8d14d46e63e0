import { createServer } from "node:http";
import { once } from "node:events";
import sirv from "sirv";
import { example } from "../test/support/examples";
import { expect, SHOP, test } from "./studio";

test.use({ sharesTab: false });

const SLOW = { timeout: 90_000 };

const workerCalled = (page, name) => page.workers().findLast((worker) => worker.url().includes(`/${name}-`));

async function addPlace(studio, name) {
  await studio.caretAfterLine("register SOLD");
  await studio.type(`\nregister ${name} uint256 `);
}

test("a worker that crashes on a question is replaced, and the question answered", async ({ studio, page }) => {
  await studio.show(SHOP);
  const first = workerCalled(page, "language");
  await first.evaluate(() => {
    self.postMessage = () => reportError(new Error("planted"));
  });
  await addPlace(studio, "AFTER");
  await expect(studio.node("AFTER")).toBeVisible();
  expect(workerCalled(page, "language")).not.toBe(first);
  await expect(studio.notice).toBeEmpty();
});

test("a worker that hangs is replaced, and typing goes on meanwhile", async ({ studio, page }) => {
  await studio.show(SHOP);
  // Long waits pass five times as fast.
  await page.evaluate(() => {
    const { setTimeout } = window;
    window.setTimeout = (work, delay, ...rest) => setTimeout(work, delay > 10_000 ? delay / 5 : delay, ...rest);
  });
  await workerCalled(page, "language").evaluate(() => {
    self.postMessage = () => {
      for (;;);
    };
  });
  await addPlace(studio, "AFTER");
  await studio.expectInText("register AFTER uint256");

  await expect(studio.node("AFTER")).toBeVisible();
});

test("a panel that throws leaves the rest working, and can be tried again", async ({ studio, page }) => {
  await studio.show(SHOP);
  await page.evaluate(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    window.mend = () => (HTMLCanvasElement.prototype.getContext = getContext);
    HTMLCanvasElement.prototype.getContext = function (...given) {
      if (this.parentElement || !new Error().stack.includes("SimulationPanel")) return getContext.apply(this, given);
      throw new Error("planted");
    };
  });
  await page.getByRole("tab", { name: "Simulation" }).click();
  await expect(page.getByRole("alert").filter({ hasText: "The Simulation panel has stopped" })).toBeVisible();
  await addPlace(studio, "AFTER");
  await expect(studio.node("AFTER")).toBeVisible();
  await page.evaluate(() => window.mend());
  await studio.button("Try again").click();
  await expect(page.getByRole("list", { name: "Levels" })).toContainText("AFTER");
});

test("the site works from a sub-path of a plain static host, and its policy forbids other origins", async ({
  browser,
}) => {
  const files = sirv("dist/site");
  const paths = [];
  const host = createServer((request, response) => {
    paths.push(request.url);
    files(Object.assign(request, { url: request.url.replace(/^\/deep\/down/, "") }), response);
  });
  await once(host.listen(0, "127.0.0.1"), "listening");
  const page = await browser.newPage();
  try {
    const { port } = host.address();
    await page.goto(`http://127.0.0.1:${port}/deep/down/`);
    await page
      .locator("input[type=file]")
      .setInputFiles({ name: "a.btw", mimeType: "", buffer: Buffer.from(example("vote")) });
    await expect(page.getByRole("button", { name: /^Compiles/ })).toBeVisible(SLOW);
    // The same server, under another name, is another origin.
    const ask = (address) =>
      fetch(address, { mode: "no-cors" }).then(
        () => "sent",
        () => "refused",
      );
    expect(await page.evaluate(ask, `http://localhost:${port}/outside`)).toBe("refused");
    expect(paths.filter((path) => !path.startsWith("/deep/down/"))).toEqual([]);
  } finally {
    await page.close();
    host.close().closeAllConnections();
  }
});
