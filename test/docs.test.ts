import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { review } from "../src/warnings/review";

const PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync("docs").flatMap((file) => (file.endsWith(".md") ? `docs/${file}` : [])),
];

const found = (page, pattern) => Array.from(readFileSync(page, "utf8").matchAll(pattern), ([, part]) => part);

test("every net in the manual is free of errors and warnings", () => {
  const nets = PAGES.flatMap((page) => found(page, /```btw\n(.*?)```/gs));
  expect(nets.length).toBeGreaterThan(4);
  expect(nets.flatMap((text) => review(text).diagnostics)).toEqual([]);
});

test.each(PAGES)("every link in %s leads to a page and a heading", (page) => {
  const anchorsOf = (path) =>
    found(path, /^#+ (.*)$/gm).map((heading) =>
      heading
        .toLowerCase()
        .replace(/[^\w ]/g, "")
        .replaceAll(" ", "-"),
    );
  const isBroken = (link) => {
    const [file, anchor] = link.split("#");
    const path = file ? join(dirname(page), file) : page;
    return !existsSync(path) || (anchor && !anchorsOf(path).includes(anchor));
  };
  expect(found(page, /\]\((?!https:)(.*?)\)/g).filter(isBroken)).toEqual([]);
});

test("the map has a line for each folder, and the pages for contributors name only files that exist", () => {
  const map = readFileSync("docs/architecture.md", "utf8");
  const foldersIn = (path) =>
    readdirSync(`src/${path}`, { withFileTypes: true }).flatMap((entry) =>
      entry.isDirectory() ? path + entry.name : [],
    );
  const folders = foldersIn("").flatMap((room) => [room, ...(room === "studio" ? [] : foldersIn(`${room}/`))]);
  expect(folders.filter((folder) => !map.includes(`| \`${folder}\` |`))).toEqual([]);
  const named = [
    ...found("docs/architecture.md", /`((?:\w[\w-]*\/)+[\w-]+\.ts)`/g).map((path) => [
      `src/${path}`,
      `src/studio/${path}`,
    ]),
    ...found("CONTRIBUTING.md", /`((?:src|test|docs)\/[^`]+)`/g).map((path) => [path]),
  ];
  expect(named.filter((places) => !places.some(existsSync))).toEqual([]);
});
