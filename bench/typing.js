// From a key to the graph, and from an edit to its compiled contract.
import { caretAfter, inBrowser, openNet } from "./browser.js";
import { example, loadParts, median, percentile, report } from "./measure.js";

const { gridNet } = await loadParts();

const KEYS = 100;
const TYPING_PAUSE = 250;

export const run = () =>
  inBrowser(async ({ studio, newPage }) => {
    for (const [size, most] of [
      [200, 50],
      [1_000, 150],
    ]) {
      const page = await newPage();
      await openNet(page, studio, gridNet(size));
      await compiled(page);
      await caretAfter(page, "P0: 10");
      const times = await keystrokes(page);
      report(`key to graph, ${size.toLocaleString("en")} nodes, 95th percentile`, "ms", percentile(times, 0.95), {
        most,
      });
      report("its median", "ms", median(times), {});
      await page.close();
    }
    const page = await newPage();
    await openNet(page, studio, example("erc20"));
    await compiled(page);
    await compiling(page);
  });

const compiled = (page) => page.getByRole("button", { name: /^(Compiles|Too large)/ }).waitFor();

/** Each key changes the tokens of a place. The time ends with the frame that shows them. */
async function keystrokes(page) {
  const times = [];
  for (let key = 0; key < KEYS; key++) {
    await page.evaluate(() => {
      window.drawn = new Promise((resolve) => {
        addEventListener(
          "keydown",
          ({ timeStamp }) => {
            const observer = new MutationObserver(() => {
              observer.disconnect();
              requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp)));
            });
            observer.observe(document.querySelector('[aria-label="Place P0"]'), {
              attributeFilter: ["aria-description"],
            });
          },
          { once: true, capture: true },
        );
      });
    });
    await page.keyboard.press(key % 2 ? "Backspace" : "7");
    times.push(await page.evaluate(() => window.drawn));
    await page.waitForTimeout(100);
  }
  return times;
}

/** The baseline is the time inside solc during the very same compile. */
async function compiling(page) {
  const worker = page.workers().find((each) => each.url().includes("toolchain"));
  await worker.evaluate(() => {
    const { stringify, parse } = JSON;
    let start;
    JSON.stringify = (value, ...rest) => (
      value?.language === "Solidity" && (start = performance.now()),
      stringify(value, ...rest)
    );
    JSON.parse = (text, ...rest) => (
      text.startsWith('{"contracts"') && (self.inSolc = performance.now() - start),
      parse(text, ...rest)
    );
  });
  await caretAfter(page, "version");
  await page.keyboard.press("ArrowLeft");
  const [whole, inSolc] = [[], []];
  for (let round = 0; round < 9; round++) {
    await page.evaluate(() => {
      window.built = new Promise((resolve) => {
        addEventListener(
          "keydown",
          ({ timeStamp }) => {
            const status = document.getElementById("build-status");
            const observer = new MutationObserver(
              () => status.textContent.startsWith("Compiles") && resolve(performance.now() - timeStamp),
            );
            observer.observe(status, { subtree: true, characterData: true, childList: true });
          },
          { once: true, capture: true },
        );
      });
    });
    await page.keyboard.press(String(round));
    whole.push((await page.evaluate(() => window.built)) - TYPING_PAUSE);
    inSolc.push(await worker.evaluate(() => self.inSolc));
  }
  report("edit to compiled ERC-20, after the pause; beside solc alone", "ms", median(whole), {
    baseline: median(inSolc),
    most: 1.2,
  });

  await page.evaluate(() => {
    window.longTasks = 0;
    new PerformanceObserver((list) => (window.longTasks += list.getEntries().length)).observe({ type: "longtask" });
  });
  // The pause is just long enough for each key to fall into the compile that the one before it started.
  await page.keyboard.type("x".repeat(KEYS), { delay: TYPING_PAUSE + 70 });
  report(
    `tasks over 50 ms on the main thread, in ${KEYS} keys typed during compiles`,
    "",
    await page.evaluate(() => window.longTasks),
    { most: 0 },
  );
}
