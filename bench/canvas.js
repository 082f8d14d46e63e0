// Opening, dragging and panning, beside a bare React Flow page with the same graph in the same view.
import { inBrowser, openNet, withoutCompiler } from "./browser.js";
import { inTurns, loadParts, report } from "./measure.js";

const { check, diagramOf, gridNet, outlineOf } = await loadParts();

const FRAMES = 60;

export const run = () =>
  inBrowser(async ({ studio, bare, newPage }) => {
    for (const size of [1_000, 5_000]) {
      const [text, ours, theirs, nodes] = [
        gridNet(size),
        await newPage(),
        await newPage(),
        `${size.toLocaleString("en")} nodes`,
      ];
      await openNet(ours, studio, text);
      await mirror(theirs, bare, text, ours);
      const [opening, baseline] = await inTurns(
        5,
        () => reopen(ours, theirs),
        () => reopen(theirs, ours),
      );
      report(`loading the page with ${nodes}`, "ms", opening, { baseline, most: 1.5 });

      await withoutCompiler(ours);
      await ours.goto(studio);
      await ours.locator(".view-line").first().waitFor();
      for (const view of ["close up", "all in view"]) {
        if (view === "all in view") await ours.getByRole("button", { name: "Fit the net in view" }).click();
        await mirror(theirs, bare, text, ours);
        for (const [name, gesture] of Object.entries({ dragging: drag, panning: pan })) {
          const [frame, bareFrame] = await inTurns(
            1,
            () => gesture(ours),
            () => gesture(theirs),
          );
          report(`a frame of ${name}, ${nodes}, ${view}`, "ms", frame, { baseline: bareFrame, most: 1.2 });
        }
      }
      await Promise.all([ours.close(), theirs.close()]);
    }
  });

const viewportOf = (page) =>
  page.locator(".react-flow__viewport").evaluate((element) => {
    const { a, e, f } = new DOMMatrix(getComputedStyle(element).transform);
    return { x: e, y: f, zoom: a };
  });

async function mirror(page, url, text, original) {
  await original.waitForTimeout(1_500);
  const nodes = Array.from(text.matchAll(/@layout (\S+) (\S+) (\S+)/g), ([, name, x, y]) => ({ name, x: +x, y: +y }));
  const arcs = diagramOf(outlineOf(check(text))).arcs.map(({ source, target }) => ({ source, target }));
  const graph = JSON.stringify({ nodes, arcs, viewport: await viewportOf(original) });
  await page.goto(url);
  await page.evaluate((json) => localStorage.setItem("graph", json), graph);
  await page.reload();
  await page.evaluate(() => window.firstGraph);
  await page.waitForTimeout(1_500);
}

/** From the start of navigation, with a warm cache. The page is then left, so that it takes no time from the next. */
async function reopen(page, other) {
  for (const each of [page, other]) {
    if (each.url() !== "about:blank") addresses.set(each, each.url());
    await each.goto("about:blank");
  }
  await page.waitForTimeout(1_000);
  await page.goto(addresses.get(page), { waitUntil: "commit" });
  return page.evaluate(() => window.firstGraph);
}

const addresses = new Map();

/** The mean time from one frame to the next, with one event of the gesture in each. */
async function frameTime(page, step) {
  await step(0);
  await page.waitForTimeout(500);
  await page.evaluate(() => {
    window.stamps = [];
    const note = (time) => window.stamps && (window.stamps.push(time), requestAnimationFrame(note));
    requestAnimationFrame(note);
  });
  for (let frame = 1; frame <= FRAMES; frame++) await step(frame);
  return page.evaluate(() => {
    const { stamps } = window;
    window.stamps = undefined;
    return (stamps.at(-1) - stamps[0]) / (stamps.length - 1);
  });
}

/** Takes the second node of the third row round a circle. */
async function drag(page) {
  const [{ x, y, zoom }, box] = [await viewportOf(page), await page.locator(".react-flow").boundingBox()];
  const start = { x: box.x + x + 320 * zoom, y: box.y + y + 240 * zoom };
  await page.mouse.move(start.x, start.y);
  await page.mouse.down();
  const time = await frameTime(page, (frame) =>
    page.mouse.move(start.x + 100 - 80 * Math.cos(frame / 5), start.y + 80 + 60 * Math.sin(frame / 5)),
  );
  if ((await page.locator(".react-flow__node.selected").count()) !== 1) throw new Error("No node was dragged.");
  await page.mouse.move(start.x, start.y);
  await page.mouse.up();
  await page.waitForTimeout(1_500);
  return time;
}

async function pan(page) {
  const box = await page.locator(".react-flow").boundingBox();
  await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2);
  const step = (frame) => (frame === 0 ? 0 : frame > FRAMES / 2 ? -20 : 20);
  return frameTime(page, (frame) => page.mouse.wheel(step(frame), step(frame)));
}
