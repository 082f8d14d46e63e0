import { check } from "../language/check/check";
import { isTooMuchText, TOO_MUCH_TEXT } from "../language/limits";
import { JsonDocument } from "../language/meta/document";
import { type Diagnostic, isError } from "../net/diagnostic";
import { isObject, objectIn } from "../net/json";
import { decodeText } from "./decode";
import { openModel } from "./json-model/model";
import { readPflow } from "./pflow";
import { readPnml } from "./pnml/read";
import { Report } from "./report";
import { plainJson } from "./retyped";
import { readSchema } from "./schema-reader";
import { type Sketch, writeSketch, type Written } from "./sketch";
import { syntaxOf } from "./syntax";

export const FORMAT_TITLES = {
  btw: ".btw",
  json: "a JSON model",
  pnml: "PNML",
  pflow: "pflow JSON",
  schema: "a compiled schema",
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

export function openBytes(bytes: Uint8Array): Opened {
  const { text, diagnostics } = decodeText(bytes);
  if (diagnostics.some(isError)) return { format: "btw", original: text, diagnostics };
  const opened = openAnyText(text);
  return { ...opened, diagnostics: [...diagnostics, ...opened.diagnostics] };
}

/** Goes by the content, whatever the file is called. */
export function openAnyText(original: string): Opened {
  const syntax = syntaxOf(original);
  if (syntax === "btw")
    return { format: "btw", original, diagnostics: [], written: { text: original, originOf: (span) => span } };
  const report = new Report();
  if (isTooMuchText(original)) report.error({ start: 0, end: 0 }, TOO_MUCH_TEXT, "limit");
  const [format, written] = report.hasErrors
    ? (["btw"] as const)
    : syntax === "xml"
      ? (["pnml", sketched(readPnml(original, report))] as const)
      : openJson(original, report);
  for (const { span, message, code } of written && !report.hasErrors
    ? check(written.text).diagnostics.filter(isError)
    : []) {
    report.error(written?.originOf(span) ?? span, message, code);
  }
  return { format, original, diagnostics: report.diagnostics, written: report.hasErrors ? undefined : written };
}

const sketched = (sketch: Sketch | undefined) => sketch && writeSketch(sketch);

function openJson(original: string, report: Report): [FormatName, Written?] {
  const document = new JsonDocument(plainJson(original));
  for (const { span, message, code } of document.diagnostics) report.error(span, message, code);
  const file = objectIn(document.value);
  if (report.hasErrors) return ["json"];
  if (file.states !== undefined && file.places === undefined) return ["schema", sketched(readSchema(document, report))];
  if (isObject(file.places)) return ["pflow", sketched(readPflow(document, report))];
  if (file.places !== undefined || file.transitions !== undefined) return ["json", openModel(document, report)];
  report.error(
    document.spanAt([]),
    "This JSON is not a net: it has no places, as a JSON model and pflow do, and no states, as a compiled schema does.",
  );
  return ["json"];
}
