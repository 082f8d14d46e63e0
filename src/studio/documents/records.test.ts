import { expect, test } from "vitest";
import { settle } from "./records";

const stored = { text: "stored", changedAt: 100, writer: "a", seenAt: 0 };

test.each([
  ["the next keystroke keeps no version", { text: "stored!", changedAt: 101 }, ["stored!", undefined, false]],
  ["after some minutes it does", { text: "stored!", changedAt: 500_000 }, ["stored!", "stored", false]],
  [
    "another tab that had seen the text is no conflict",
    { text: "new", changedAt: 101, writer: "b", seenAt: 100 },
    ["new", "stored", false],
  ],
  ["one that had not is", { text: "new", changedAt: 101, writer: "b", seenAt: 50 }, ["new", "stored", true]],
  [
    "an older text from a crashed tab does not replace a newer one",
    { text: "old", changedAt: 60, writer: "b" },
    ["stored", "old", true],
  ],
])("%s", (_, incoming, expected) => {
  const { winner, kept, isConflict } = settle(stored, { ...stored, ...incoming }, 90);
  expect([winner.text, kept?.text, isConflict]).toEqual(expected);
});
