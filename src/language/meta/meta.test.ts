import { expect, test } from "vitest";
import { schema } from "../../../test/support/nets";
import { complete } from "../assist/complete";
import { check } from "../check/check";
import { applyChange } from "../edit/change";
import { runCommands } from "../edit/commands";
import { format } from "../format";

const withMeta = (json) => schema(`  register GOAL uint256\n  role clerk\n  fn(pay) {}\n  meta ${json}`);

test.each([
  [
    '{ "views": [{ "id": "v", "actions": ["pai"] }] }',
    "warning: views[0].actions[0] names pai, which is not a transition. Did you mean pay?",
  ],
  [
    '{ "views": [{ "id": "v", "kind": "tabel" }] }',
    'warning: views[0].kind must be one of form, card, table, detail, not "tabel". Did you mean table?',
  ],
  ['{ "navigation": { "items": [] } }', "warning: navigation.brand is missing."],
  [
    '{ "eventSourcing": { "retention": { "events": "90 days" } } }',
    "warning: eventSourcing.retention.events must be like 90d",
  ],
  [
    '{ "simulation": { "objective": "tokens(\\"GOAK\\")" } }',
    "warning: simulation.objective: No register is called GOAK",
  ],
  ['{ "a": 1 "b": 2 }', "error: Expected a comma"],
])("%s", (json, expected) => {
  expect(check(withMeta(json)).diagnostics.map(({ severity, message }) => `${severity}: ${message}`)).toEqual([
    expect.stringContaining(expected),
  ]);
});

test.each([
  ['{ "admin": { "‸" } }', ["enabled", "path", "roles", "features"]],
  ['{ "admin": { "roles": ["‸"] } }', ["clerk"]],
  ['{ "simulation": { "solver": { "rates": { ‸ } } } }', ["pay"]],
])("completes %s", (json, labels) => {
  const text = withMeta(json);
  expect(complete(check(text.replace("‸", "")), text.indexOf("‸")).map(({ label }) => label)).toEqual(labels);
});

const edited = (text, ...commands) => applyChange(text, runCommands(check(text), commands).change);

test("renames reach into it", () => {
  const text = withMeta(
    `{ "places": { "GOAL": {} }, "simulation": { "objective": "GOAL + sum('GOAL')" }, "other": "GOAL" }`,
  );
  expect(edited(text, ["rename", { kind: "place", name: "GOAL" }, "END"])).toContain(
    `{ "END": {} }, "simulation": { "objective": "END + sum('END')" }, "other": "GOAL" }`,
  );
});

test("a deleted node takes its entries along, and a value is set in place", () => {
  const text = withMeta('{ "transitions": { "pay": { "rate": 1 } },   "a": 1 }');
  expect(edited(text, ["deleteParts", ["pay"], []])).toMatch(/meta { "transitions": { ?}, {3}"a": 1 }/);
  expect(edited(text, ["setMeta", ["b", "c"], 2])).toContain('"a": 1, "b": { "c": 2 }');
});

test("the formatter leaves it alone", () => {
  const text = withMeta('{\n"a":[1,   -2e-3]}');
  expect(format(check(text).file)).toBe(text);
});
