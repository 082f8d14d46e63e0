import { caretAfter, inBrowser, openNet } from "./browser.js";
import { example, report } from "./measure.js";

/** The first thousand edits fill the undo history and the caches. The second thousand should add nothing. */
export const run = () =>
  inBrowser(async ({ studio, newPage }) => {
    const page = await newPage();
    await openNet(page, studio, example("erc20"));
    const devtools = await page.context().newCDPSession(page);
    async function heapAfterEdits() {
      await caretAfter(page, "register BALANCES");
      for (let round = 0; round < 125; round++) {
        await page.keyboard.insertText(` register N${round} uint8`);
        await page.getByRole("group", { name: `Place N${round}`, exact: true }).waitFor({ state: "attached" });
        for (const key of ["Backspace", "1", "6", "Backspace", "Backspace", "ControlOrMeta+z", "ControlOrMeta+z"])
          await page.keyboard.press(key);
      }
      await page.waitForTimeout(3_000);
      await devtools.send("HeapProfiler.collectGarbage");
      return (await devtools.send("Runtime.getHeapUsage")).usedSize / 1e6;
    }
    const baseline = await heapAfterEdits();
    report("the page's heap after 2,000 edits; beside 1,000", "MB", await heapAfterEdits(), { baseline, most: 1.1 });
  });
