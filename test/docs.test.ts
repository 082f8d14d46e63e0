import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { check } from "../src/language/check/check";

test("every net in the manual is free of errors and warnings", () => {
  const pages = [
    "README.md",
    ...readdirSync("docs")
      .filter((file) => file.endsWith(".md"))
      .map((file) => `docs/${file}`),
  ];
  const nets = pages.flatMap((page) =>
    [...readFileSync(page, "utf8").matchAll(/```btw\n(.*?)```/gs)].map(([, text]) => text),
  );
  expect(nets.length).toBeGreaterThan(1);
  expect(nets.flatMap((text) => check(text).diagnostics)).toEqual([]);
});
