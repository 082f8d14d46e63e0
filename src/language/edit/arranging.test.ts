import { describe, expect, test } from "vitest";
import { check } from "../check/check";
import { groupId, noteId } from "../drawn-ids";
import { arcId } from "../arc-id";
import { outlineOf } from "../outline";
import { drawingLineIn, factLine } from "../syntax/drawing";
import { applyChange } from "./change";
import { runCommands } from "./commands";
import { copyNodes } from "./copy";

const NET = `schema N {
  register A uint8
  register B uint8
  fn(t) { A -|1|> t  t -|1|> B }
  fn(u) { B -|1|> u }
}

# @layout A 0 0
# @layout t 100 0
# @layout B 200 0
# @layout u 300 0
`;

function textAfter(lines, ...commands) {
  const text = NET + lines.map((line) => `# @${line}\n`).join("");
  const outcome = runCommands(check(text), commands);
  return outcome.refusal ?? applyChange(text, outcome.change);
}

/** The drawing lines, without positions. */
const after = (lines, ...commands) =>
  [...textAfter(lines, ...commands).matchAll(/^# @(?!layout)(.*)/gm)].map(([, line]) => line);

const at = (x, y) => ({ x, y });
const FIRST_ARC = arcId(outlineOf(check(NET)).arcs[0]);

const ALL = [
  'label t "take (v2)"',
  "caption t 0 -40",
  "colour t green",
  "mark t timed",
  "bend A t 50 60",
  'group "G" A t',
  "again B 300 90 t",
];

describe("a drawing line", () => {
  test.each([
    ...ALL,
    "bend A t 2: 1.25 -3 4 5",
    String.raw`note 4 5 "a\n\"b\" # é"`,
    'group "G" A "H"',
    'fold "G"',
    "again B 1 2",
  ])("%s is printed as it is read", (line) =>
    expect(drawingLineIn({ text: `# @${line}`, start: 0 }).map(({ fact }) => factLine(fact))).toEqual([`# @${line}`]),
  );

  test.each(["label t", 'label t "open', "colour t pink", "bend A t 5", 'note "x"', 'group "G"', "labels are nice"])(
    "%s is only a comment",
    (line) => expect(drawingLineIn({ text: `# @${line}`, start: 0 })).toEqual([]),
  );
});

test.each([
  ["a bend point is added", [], ["bend", new Map([[FIRST_ARC, [at(5, 6)]]])], ["bend A t 5 6"]],
  ["the last one takes its line along", ["bend A t 5 6"], ["bend", new Map([[FIRST_ARC, []]])], []],
  [
    "bend points move with both ends",
    ["bend A t 5 6"],
    [
      "move",
      new Map([
        ["A", at(0, 50)],
        ["t", at(100, 50)],
      ]),
    ],
    ["bend A t 5 56"],
  ],
  ["but not with one", ["bend A t 5 6"], ["move", new Map([["A", at(0, 50)]])], ["bend A t 5 6"]],
  ["an arc that is turned round loses them", ["bend A t 5 6"], ["reverse", { transition: "t", index: 0 }], []],
  [
    "words give a label and a name",
    [],
    ["nameInWords", "transition", "t", "wait for reply"],
    ['label waitForReply "wait for reply"'],
  ],
  ["a place's name is in capitals", [], ["nameInWords", "place", "A", "in tray"], ['label IN_TRAY "in tray"']],
  ["a plain name needs no label", ['label t "x y"'], ["nameInWords", "transition", "t", "go"], []],
  ["a note is moved", ['note 1 2 "x"'], ["move", new Map([[noteId(0), at(7, 8)]])], ['note 7 8 "x"']],
  ["an emptied note is gone", ['note 1 2 "x"'], ["setNote", noteId(0), " "], []],
  [
    "a group is made inside another",
    ['group "G" A t B'],
    ["addGroup", ["A", "t"]],
    ['group "G" B "Group"', 'group "Group" A t'],
  ],
  [
    "ungrouping leaves the members in the outer one",
    ['group "G" B "H"', 'group "H" A t', 'fold "H"'],
    ["ungroup", "H"],
    ['group "G" B A t'],
  ],
  [
    "a new title reaches every line",
    ['group "G" B "H"', 'group "H" A', 'fold "H"'],
    ["retitle", "H", "I"],
    ['group "G" B "I"', 'group "I" A', 'fold "I"'],
  ],
  [
    "a further spot takes over arcs",
    ["again B 1 2 t u"],
    ["drawAgain", "B", at(3, 4), ["u"]],
    ["again B 1 2 t", "again B 3 4 u"],
  ],
  [
    "a rename reaches every line",
    ALL,
    ["rename", { kind: "transition", name: "t" }, "go"],
    ALL.map((line) => line.replace(/\bt\b/, "go")),
  ],
  ["a deleted node takes its lines along", ALL, ["deleteParts", ["t"], []], ['group "G" A', "again B 300 90"]],
])("%s", (_, before, command, expected) => expect(after(before, command)).toEqual(expected));

test("a group cannot go inside itself", () => {
  expect(textAfter(['group "G" B "H"', 'group "H" A'], ["joinGroup", [groupId("G")], "H"])).toBe(
    "A group cannot go inside itself.",
  );
});

test("a copy is drawn as its original, under its own names", () => {
  const { file } = check(textAfter(ALL));
  const copied = copyNodes(
    file,
    new Map([
      ["A", at(0, 0)],
      ["t", at(100, 0)],
    ]),
  );
  expect(after([], ["paste", copied, at(50, 500)])).toEqual(
    expect.arrayContaining([
      'label t2 "take (v2)"',
      "caption t2 0 -40",
      "colour t2 green",
      "mark t2 timed",
      "bend A2 t2 50 560",
      'group "G" A2 t2',
    ]),
  );
});
