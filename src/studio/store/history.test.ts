import { expect, test } from "vitest";
import { applyChange } from "../../language/edit/change";
import { NO_HISTORY, recorded, redone, undone } from "./history";

/** Appends each letter at its time, and gives the text after each undo. */
function undoSteps(...keys) {
  let [text, history] = ["", NO_HISTORY];
  for (const [letter, at, name = "typing"] of keys) {
    const change = [[{ start: text.length, end: text.length, text: letter }]];
    [history, text] = [recorded(history, text, change, { name, at, until: at + 10 }), text + letter];
  }
  const texts = [];
  for (let step = undone(history); step; step = undone(step[0])) texts.push((text = applyChange(text, step[1])));
  return texts;
}

test("a burst is one step, and a pause or another kind of change ends it", () => {
  expect(undoSteps(["a", 0], ["b", 5], ["c", 50], ["d", 51, "nudging"])).toEqual(["abc", "ab", ""]);
});

test("a new change drops what could be redone", () => {
  const change = [[{ start: 0, end: 0, text: "a" }]];
  const [back] = undone(recorded(NO_HISTORY, "", change));
  expect(redone(back)[1]).toEqual(change);
  expect(redone(recorded(back, "", change))).toBeUndefined();
});
