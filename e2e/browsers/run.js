// `npm run test:browsers`: the main job in Firefox and in WebKit. It draws, types, compiles, downloads and reloads.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { unzipSync } from "fflate";
import { onPath } from "../../scripts/browser.js";
import { fail, ROOT } from "../../scripts/run.js";
import { firefox, webkit } from "./drivers.js";

const BROWSERS = [
  { name: "Firefox", start: firefox, programs: ["firefox-esr", "firefox"], needs: "firefox-esr" },
  { name: "WebKit", start: webkit, programs: ["WebKitWebDriver"], needs: "webkit2gtk-driver and xvfb" },
];

async function until(what, look) {
  for (let tries = 0; tries < 600; tries++) {
    const found = await look();
    if (found) return found;
    await sleep(200);
  }
  throw new Error(`There was never ${what}.`);
}

function boxOf(selector, words) {
  const has = ({ textContent }) => textContent.replaceAll("\u00a0", " ").includes(words);
  const { x, y, width, height } = [...document.querySelectorAll(selector)].find(has)?.getBoundingClientRect() ?? {};
  return width > 0 && { x: x + width / 2, y: y + height / 2, width, height };
}

/** WebDriver has no word for a download. So the page notes what it offers, and the browser goes on to save it as usual. */
function noteDownloads() {
  const { createObjectURL } = URL;
  URL.createObjectURL = (blob) => {
    if (blob.type === "application/zip")
      blob.arrayBuffer().then((bytes) => (window.offered = [...new Uint8Array(bytes)]));
    return createObjectURL(blob);
  };
}

async function mainJob(browser, url) {
  const find = (selector, words = "") =>
    until(`${selector} with "${words}"`, () => browser.run(boxOf, selector, words));
  const click = async (...wanted) => browser.click(await find(...wanted));
  const node = (name) => find(`.react-flow__node[data-id="${name}"]`);
  await browser.open(url);
  await find(".view-line");
  await click(".document-name");
  await click("[role=menuitem]", "New net");
  await find(".canvas", "anywhere to make a place");

  const canvas = await find(".canvas");
  await browser.click({ x: canvas.x - 200, y: canvas.y - 80 }, 2);
  await find(".canvas input");
  await browser.press("Enter");
  for (const name of ["P1", "t1"]) {
    const { x, y, width, height } = await node(name);
    await browser.drag({ x: x + width / 2 + height / 5, y }, { x: x + 160, y });
    await node(name === "P1" ? "t1" : "P2");
    await browser.press("Enter");
  }
  await find(".view-line", "t1 -|1|> P2");

  await click(".view-line", "version");
  await browser.press("End");
  await browser.press("Enter");
  await browser.type("register TYPED bool observable");
  await browser.press("Escape");
  await node("TYPED");
  await find("#build-status", "Compiles");

  await browser.run(noteDownloads);
  await click("[aria-label='Download bundle']");
  const files = unzipSync(Uint8Array.from(await until("a download", () => browser.run(() => window.offered))));
  const { abi } = JSON.parse(Buffer.from(files["artifacts/Untitled.json"]));
  assert.deepEqual(
    ["t1", "P2", "TYPED"].filter((name) => !abi.some((item) => item.name === name)),
    [],
  );

  await browser.reload();
  for (const name of ["P1", "t1", "P2", "TYPED"]) await node(name);
  await find("#build-status", "Compiles");
}

const server = spawn(process.execPath, [join(ROOT, "dist", "cli", "btw.js"), "studio", "--port", "0"]);
process.on("exit", () => server.kill());
const [url] = /http\S+/.exec(String(await once(server.stdout, "data")));
const wanted = process.argv.slice(2);
mkdirSync(join(ROOT, "test-results"), { recursive: true });

for (const { name, start, programs, needs } of BROWSERS.filter(
  (one) => wanted.length === 0 || wanted.includes(one.name),
)) {
  const browser = await start(onPath(programs) ?? fail(`${name} was not found. On Debian, install ${needs}.`));
  try {
    await mainJob(browser, url);
    console.log(`${name} does the main job.`);
  } catch (error) {
    console.error(`${name} failed: ${error.message}`);
    process.exitCode = 1;
  }
  writeFileSync(join(ROOT, "test-results", `${name}.png`), await browser.picture());
  await browser.close();
}
process.exit();
