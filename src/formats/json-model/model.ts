// The JSON model, with the extension that brings back a net that the format alone could not.
import { check, type Checked } from "../../language/check/check";
import { Lines } from "../../language/lines";
import { JsonDocument } from "../../language/meta/document";
import { shorten } from "../../language/syntax/cursor";
import { type JsonObject, listIn, objectIn, printJson, sameJson, textsIn, without } from "../../net/json";
import type { Declared, Net } from "../../net/net";
import { drawnParts } from "../drawn";
import { Report } from "../report";
import type { Written } from "../sketch";
import { EXTENSION } from "./form";
import { warnOfLosses } from "./losses";
import { forPilot, warnOfLargeNumbers } from "./pilot";
import { readModel } from "./read";
import { plainModel } from "./write";

/** The keys under which one part of a net points to another. */
const LINKS = ["place", "view", "event", "binding", "constant", "base", "callee", "receive"];

/** What a net means and is called, without where things stand in its text. */
function essenceOf(net: Net | undefined): string | undefined {
  const replacer = (key: string, value: unknown) => {
    if (key === "span" || key === "meta" || key === "objective") return undefined;
    if (LINKS.includes(key) && typeof value === "object") return (value as Declared).name;
    return typeof value === "bigint" ? `${value}n` : value;
  };
  return (
    net &&
    JSON.stringify(
      { ...net, roles: net.roles.toSorted((a, b) => Number(a.name > b.name) - Number(a.name < b.name)) },
      replacer,
    )
  );
}

export const writeModel = (net: Net, checked: Checked, report: Report) =>
  withExtension(plainModel(net, checked), net, checked, report);

export function writePilotModel(net: Net, checked: Checked, report: Report): string {
  const model = forPilot(plainModel(net, checked), net);
  warnOfLargeNumbers(model, net, report);
  return withExtension(model, net, checked, report);
}

function withExtension(model: JsonObject, net: Net, checked: Checked, report: Report): string {
  if (["places", "transitions", "arcs"].some((section) => listIn(model[section]).length === 0)) {
    report.warn(
      "empty",
      net.span,
      "The format's schema wants at least one place, one transition and one arc, so other tools may refuse this file.",
    );
  }
  const written = readModel(new JsonDocument(printJson(model)), "", new Report());
  const back = written && check(written.text).net;
  const isSame = essenceOf(back) === essenceOf(net);
  const isWhole = isSame && !drawnParts(checked.file);
  warnOfLosses(net, checked.file, { net: back, isSame }, report);
  const source = checked.file.text.split(/\r\n?|\n/);
  return `${printJson(isWhole ? model : { ...model, [EXTENSION]: { format: 1, source } })}\n`;
}

/** Each model that an export of the net could be: today's two, and that of the first release, which wrote every arc. */
function modelsOf(net: Net, checked: Checked): JsonObject[] {
  const model = plainModel(net, checked);
  return [model, forPilot(model, net), plainModel(net, checked, { everyArc: true })].map((each) =>
    objectIn(new JsonDocument(printJson(each)).value),
  );
}

export function openModel(document: JsonDocument, fileStem: string, report: Report): Written | undefined {
  const file = objectIn(document.value);
  if (file[EXTENSION] === undefined) return readModel(document, fileStem, report);
  const [{ format, source }, origin] = [objectIn(file[EXTENSION]), document.keySpanAt([EXTENSION])];
  if (format !== 1)
    return report.error(
      origin,
      `${EXTENSION} was written by a newer BTW Studio. Update, or remove that key to open the rest.`,
    );
  const text = textsIn(source).join("\n");
  const checked = check(text);
  const given = without(file, EXTENSION);
  const differences = (checked.net ? modelsOf(checked.net, checked) : [{}]).map((expected: JsonObject) =>
    [...new Set([...Object.keys(given), ...Object.keys(expected)])].filter(
      (key) => !sameJson(given[key], expected[key]),
    ),
  );
  const changed = differences.reduce((fewest, keys) => (keys.length < fewest.length ? keys : fewest));
  if (checked.net && changed.length === 0)
    return {
      text,
      originOf: (span) => document.spanAt([EXTENSION, "source", new Lines(text).locate(span.start).line - 1]),
    };

  const message =
    `${EXTENSION} no longer agrees with ${changed.map(shorten).join(", ")}, so the net is read from the model alone. ` +
    "That loses what only .btw can say: exact types, accounts as callers, money, terms, loops, views, events, " +
    "scenarios and the drawing. The old text stays as a comment.";
  report.warn("extension", origin, message);
  const written = readModel(document, fileStem, report);
  const old = text.split("\n").map((line) => `#| ${line.replace(/[\r\n]/g, " ")}`.trimEnd());
  return (
    written && {
      ...written,
      text: `${written.text}\n# The net as it was exported, before the JSON was changed:\n${old.join("\n")}\n`,
    }
  );
}
