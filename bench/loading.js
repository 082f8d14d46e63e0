import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { ROOT } from "../scripts/run.js";
import { inBrowser } from "./browser.js";
import { report } from "./measure.js";

/** Once there is a graph, no more scripts are let through. It must then take a click. */
export const run = () =>
  inBrowser(async ({ studio, newPage }) => {
    const page = await newPage();
    let bytes = 0;
    await page.context().route(/\.js$/, async (route) => {
      if ((await page.locator(".react-flow__edge").count()) > 0) return;
      bytes += gzipSync(readFileSync(join(ROOT, "dist", "site", new URL(route.request().url()).pathname))).length;
      await route.continue();
    });
    await page.goto(studio, { waitUntil: "commit" });
    await page.getByRole("group", { name: "Place READY" }).click();
    await page.locator(".react-flow__node.selected").waitFor();
    report("gzipped script before the first usable graph, workers included", "kB", bytes / 1000, { most: 275 });
  });
