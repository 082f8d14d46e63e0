import { writeFileSync } from "node:fs";
import { FORMAT_TITLES } from "../formats/open";
import { format } from "../language/format";
import { EXIT, type Exit, onDisk, readArguments, WrongCall } from "./command";
import { printDiagnostics } from "./report";
import { readSource, type Source } from "./source";

export function fmt(args: string[]): Exit {
  const { values, positionals } = readArguments(args, { check: { type: "boolean" } });
  if (positionals.length === 0) throw new WrongCall("fmt needs at least one file. See btw --help.");
  const results = positionals.map(readSource).map((source) => formatSource(source, values.check ?? false));
  return results.every(Boolean) ? EXIT.fine : EXIT.netHasErrors;
}

/** Returns whether the file is now in the standard layout. */
function formatSource(source: Source, onlyChecks: boolean): boolean {
  const { file, path, opened } = source;
  if (opened.format !== "btw")
    throw new WrongCall(`${path} is ${FORMAT_TITLES[opened.format]}, and fmt is for .btw files. See btw convert.`);
  const formatted = format(file);
  if (formatted === undefined) printDiagnostics(source, file.diagnostics);
  if (formatted === undefined || formatted === file.text) return formatted === file.text;
  if (!onlyChecks) onDisk("write", path, () => writeFileSync(path, formatted));
  console.log(onlyChecks ? `${path} is not formatted.` : `Formatted ${path}.`);
  return !onlyChecks;
}
