import { expect, test } from "vitest";
import { Dice } from "../../../test/support/dice";
import { example, EXAMPLE_NAMES } from "../../../test/support/examples";
import { check } from "../check/check";
import { outlineOf } from "../outline";
import { lex } from "../syntax/lex";
import { applyChange, applyEdits, editBetween, invertChange } from "./change";
import { runCommands } from "./commands";
import { copyNodes } from "./copy";

/** A command, and the names whose lines it may touch. */
function randomCommand(dice, checked) {
  const { nodes, arcs, events } = outlineOf(checked);
  const nameOf = (kind) => dice.pick(nodes.filter((node) => node.kind === kind))?.name.text ?? "none";
  const [place, fn, event] = [nameOf("place"), nameOf("transition"), dice.pick(events)?.name.text ?? "none"];
  const arc = dice.pick(arcs) ?? { transition: fn, index: 0, place };
  const [node, at, fresh] = [dice.pick([place, fn]), { x: dice.below(900), y: -dice.below(900) }, `n${dice.below(50)}`];
  const statement = { transition: fn, index: dice.below(2) };
  const kind = node === place ? "place" : "transition";
  return dice.pick([
    [["addNode", dice.pick(["place", "transition"]), at], []],
    [["addNode", "place", at, fn], [fn]],
    [["move", new Map([[node, at]])], [node]],
    [["connect", ...(node === place ? [place, fn] : [fn, place])], [fn]],
    [
      ["reconnect", arc, dice.pick(["source", "target"]), node],
      [arc.transition, node],
    ],
    [["reverse", arc], [arc.transition]],
    [["setWeight", arc, dice.pick(["7", fresh, "1 +", "set", "(2)"])], [arc.transition]],
    [["setKey", arc, 0, dice.pick(["caller", fresh])], [arc.transition]],
    [["deleteParts", [node], []], [node]],
    [["deleteParts", [], [arc]], [arc.transition]],
    [["rename", { kind, name: node }, fresh], [node]],
    [["addTokens", place, dice.pick([1n, -1n])], [place]],
    [["setInitial", place, dice.pick([[], ['"ann"']]), dice.pick(["", "5", "}"])], [place]],
    [["setPlaceType", place, dice.pick(["bool", "uint8", "map[address]uint256"])], [place]],
    [["setObservable", place, dice.chance(50)], [place]],
    [["describe", { kind, name: node }, dice.pick(["", "one", "one\ntwo }"])], [node]],
    [["setAccess", fn, dice.pick(["", "owner", "a or b, c", "{"])], [fn]],
    [["setGuard", fn, dice.pick([undefined, 0]), "now > 5"], [fn]],
    [["newParameter", fn], [fn]],
    [["raiseParameter", statement], [fn]],
    [["removeStatement", dice.pick(["parameter", "guard", "emission"]), statement], [fn]],
    [["addEmission", fn], [fn]],
    [["addField", event], [event]],
    [
      ["removeEvent", event],
      [
        event,
        ...nodes.flatMap(({ name, emissions }) =>
          emissions?.some((emission) => emission.event === event) ? name.text : [],
        ),
      ],
    ],
    [["declareRole"], []],
    [["setArcKind", arc, dice.pick(["read", "inhibit", "set", "input"])], [arc.transition]],
    [["setArcField", arc, dice.pick(["", "total"])], [arc.transition]],
    [["setCapacity", place, dice.pick(["", "7", "x"])], [place]],
    [["addLet", fn, `${fresh} = now`], [fn]],
    [["setResult", fn, dice.pick(["", "-1"])], [fn]],
    [["addLoop", fn], [fn]],
    [["moveStatement", "arc", arc, dice.pick([0, undefined])], [arc.transition]],
    [[dice.pick(["addStruct", "addView"])], []],
    [["addValue", dice.pick(["const", "param"])], []],
    [["setRequirement", undefined, dice.pick(["now > 0, Early", ","])], []],
    [["addOutside"], []],
    [["addScenario", fresh, "", ["wait 1 days", `al: ${fn}()`]], []],
    [["setBase", fn, dice.pick(["", nameOf("transition")])], [fn]],
    [["setAbiName", fn, dice.pick(["", fresh, "mint"])], [fn]],
    [["setNotice", fn, dice.pick(["", "caller on(1)", "caller"])], [fn]],
    [["addConstraint", `${place} >= 0`], []],
    [
      [
        "paste",
        copyNodes(
          checked.file,
          new Map([
            [place, at],
            [fn, at],
          ]),
        ),
        at,
      ],
      [],
    ],
  ]);
}

/** The lines that have nothing to do with these names: they mention none, and lie in no declaration of one. */
function unrelatedLines({ file }, names) {
  const items = file.schema.body.items.filter(
    (item) => names.includes(item.name?.text) || ["initial", "scenario"].includes(item.kind),
  );
  const spans = items.map(({ span, description }) => ({ start: description?.span.start ?? span.start, end: span.end }));
  return [...file.text.matchAll(/^.*\S.*$/gm)]
    .filter(({ 0: line, index }) => !spans.some(({ start, end }) => index <= end && start <= index + line.length))
    .map(([line]) => line)
    .filter((line) => !line.split(/\W+/).some((word) => names.includes(word)));
}

function firstMissing(lines, text) {
  const remaining = text.split(/\r?\n/);
  let at = 0;
  return lines.find((line) => (at = remaining.indexOf(line, at) + 1) === 0);
}

function commented(dice, text) {
  const lines = text.split("\n").flatMap((line, index) => {
    const remark = line !== "" && !line.includes("#") && dice.chance(30) ? `${line}   // remark ${index}` : line;
    return line === "" && dice.chance(50) ? ["", `      # loose ${index}`, ""] : remark;
  });
  return lines.join(dice.pick(["\n", "\r\n"]));
}

test("any sequence of commands leaves the file parsing, every unrelated line identical, and undoes exactly", () => {
  let changes = 0;
  for (let seed = 1; seed <= 60; seed++) {
    const dice = new Dice(seed);
    let checked = check(commented(dice, example(dice.pick(EXAMPLE_NAMES))));
    for (let step = 0; step < 25; step++) {
      const [command, names] = randomCommand(dice, checked);
      const [before, outcome] = [checked, runCommands(checked, [command])];
      if (outcome.refusal) continue;
      const text = applyChange(before.file.text, outcome.change);
      const title = `seed ${seed}, step ${step}: ${command[0]} ${names}\n${text}`;
      checked = check(text);
      changes++;
      expect(checked.file.diagnostics, title).toEqual([]);
      expect(firstMissing(unrelatedLines(before, names), text), title).toBeUndefined();
      expect(applyChange(text, invertChange(before.file.text, outcome.change)), title).toBe(before.file.text);
      expect(new Set(text.match(/\r?\n/g)).size, title).toBe(1);
    }
  }
  expect(changes).toBeGreaterThan(1_000);
});

test("the same holds for the syntax of a schema on one line", () => {
  for (let seed = 1; seed <= 40; seed++) {
    const dice = new Dice(seed);
    let text = lex(example(dice.pick(EXAMPLE_NAMES)))
      .flatMap((token) => (token.kind === "comment" ? [] : token.text))
      .join(" ");
    for (let step = 0; step < 20; step++) {
      const checked = check(text);
      text = applyChange(text, runCommands(checked, [randomCommand(dice, checked)[0]]).change ?? []);
      expect(check(text).file.diagnostics, text).toEqual([]);
    }
  }
});

test("the edit between two texts turns one into the other", () => {
  const dice = new Dice(1);
  const text = () => dice.some(0, 6, () => dice.pick(["a", "b", "\r\n", "😀", "😁"])).join("");
  for (let run = 0; run < 500; run++) {
    const [before, after] = [text(), text()];
    const edit = editBetween(before, after);
    expect([applyEdits(before, [edit]), edit.text.isWellFormed()]).toEqual([after, true]);
  }
});
