import { check } from "../language/check/check";
import { isTooMuchText, TOO_MUCH_TEXT } from "../language/limits";
import { JsonDocument } from "../language/meta/document";
import { type Diagnostic, isError } from "../net/diagnostic";
import { isObject, type JsonObject, objectIn } from "../net/json";
import { decodeText } from "./decode";
import { stemOf } from "./file-name";
import { openModel } from "./json-model/model";
import { refuseLookalike } from "./lookalike";
import { isPetrinaut, readPetrinaut } from "./petrinaut";
import { readPflow } from "./pflow";
import type { PlainNet } from "./plain/plain";
import { unfold } from "./plain/unfold";
import { readPnml } from "./pnml/read";
import { Report } from "./report";
import { plainJson } from "./retyped";
import { readSchema } from "./schema-reader";
import { writeSketch, type Written } from "./sketch";
import { syntaxOf } from "./syntax";
import { readLola } from "./text/lola";
import { textFormatOf } from "./text/recognise";
import { readTina } from "./text/tina";

export const FORMAT_TITLES = {
  btw: ".btw",
  json: "a JSON model",
  pnml: "PNML",
  pflow: "pflow JSON",
  schema: "a compiled schema",
  petrinaut: "Petrinaut's JSON",
  tina: "a Tina net",
  lola: "a LoLA net",
};

export type FormatName = keyof typeof FORMAT_TITLES;

export interface Opened {
  format: FormatName;
  /** The file's own text. The diagnostics point into it. */
  original: string;
  diagnostics: Diagnostic[];
  /** The net as `.btw` text. A file in another format has none if it is broken. */
  written?: Written;
}

export function openBytes(bytes: Uint8Array, fileName = ""): Opened {
  const { text, diagnostics } = decodeText(bytes);
  if (diagnostics.some(isError)) return { format: "btw", original: text, diagnostics };
  const opened = openAnyText(text, fileName);
  return { ...opened, diagnostics: [...diagnostics, ...opened.diagnostics] };
}

/** Goes by the content, whatever the file is called. `fileName`, without its folders, names a net that has no name. */
export function openAnyText(original: string, fileName = ""): Opened {
  const report = new Report();
  const [format, written] = readAny(original, stemOf(fileName), report);
  if (format === "btw" && !report.hasErrors)
    return { format, original, diagnostics: [], written: { text: original, originOf: (span) => span } };
  for (const { span, message, code } of written && !report.hasErrors
    ? check(written.text).diagnostics.filter(isError)
    : []) {
    report.error(written?.originOf(span) ?? span, message, code);
  }
  return { format, original, diagnostics: report.diagnostics, written: report.hasErrors ? undefined : written };
}

function readAny(original: string, fileStem: string, report: Report): [FormatName, Written?] {
  const [syntax, { format, refusal, start }] = [syntaxOf(original), textFormatOf(original)];
  if (refusal) report.error({ start, end: start + 1 }, refusal);
  else if (syntax === "btw" && !format) return ["btw"];
  else if (isTooMuchText(original)) report.error({ start: 0, end: 0 }, TOO_MUCH_TEXT, "limit");
  if (report.hasErrors) return ["btw"];
  if (!format && syntax === "json") return readJson(original, fileStem, report);
  const read = format ? { tina: readTina, lola: readLola }[format] : readPnml;
  return [format ?? "pnml", writePlain(read(original, report), fileStem, report)];
}

const writePlain = (net: PlainNet | undefined, fileStem: string, report: Report) =>
  net && !report.hasErrors ? writeSketch(unfold(net, fileStem, report)) : undefined;

/** An automaton has states too, but transitions between them. */
const isSchema = (file: JsonObject) =>
  Array.isArray(file.states) && file.places === undefined && file.transitions === undefined;

function readJson(original: string, fileStem: string, report: Report): [FormatName, Written?] {
  const document = new JsonDocument(plainJson(original));
  for (const { span, message, code } of document.diagnostics) report.error(span, message, code);
  const file = objectIn(document.value);
  if (report.hasErrors) return ["json"];
  if (isSchema(file)) {
    const sketch = readSchema(document, fileStem, report);
    return ["schema", sketch && writeSketch(sketch)];
  }
  if (isPetrinaut(file)) return ["petrinaut", writePlain(readPetrinaut(document, report), fileStem, report)];
  if (isObject(file.places)) {
    const net = refuseLookalike(document, "pflow", report) ? undefined : readPflow(document, report);
    return ["pflow", writePlain(net, fileStem, report)];
  }
  if (file.places !== undefined || (file.transitions !== undefined && file.states === undefined))
    return [
      "json",
      refuseLookalike(document, "a JSON model", report) ? undefined : openModel(document, fileStem, report),
    ];
  report.error(
    document.spanAt([]),
    "This JSON is not a net: it has no places, as a JSON model, pflow and Petrinaut do, and no states with actions, as a compiled schema does.",
  );
  return ["json"];
}
