import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fail, npm, succeeds } from "./run.js";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "chrome.exe"];

/** The same engine with no browser window around it, which makes a new context much cheaper. */
const SHELL = "chromium-headless-shell";

export const findTestBrowser = () => findBrowser([SHELL, ...NAMES]);

/** Chrome or Chromium on the PATH, or else the one that Playwright has downloaded. */
export async function findBrowser(names = NAMES) {
  const { chromium } = await import("@playwright/test");
  return onPath(names) ?? [chromium.executablePath()].find((path) => existsSync(path));
}

export function onPath(names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

export async function ensureBrowser() {
  if (await findTestBrowser()) return;
  console.log("The tests need Chromium. Trying Playwright's download.");
  if (npm("exec", "--", "playwright", "install", "--no-shell", "chromium") && (await starts())) return;
  console.log("Trying Debian's package instead.");
  if (aptGet("update") && !aptGet("install", "--yes", SHELL)) aptGet("install", "--yes", "chromium");
  if (!(await starts())) fail("No browser could be installed. Put Chrome or Chromium on the PATH.");
}

/** A downloaded browser does not start if the system lacks its libraries. */
async function starts() {
  const browser = await findTestBrowser();
  return browser !== undefined && (process.platform !== "linux" || succeeds(browser, ["--version"]));
}

function aptGet(...args) {
  const options = { env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } };
  return process.getuid?.() === 0
    ? succeeds("apt-get", args, options)
    : succeeds("sudo", ["apt-get", ...args], options);
}
