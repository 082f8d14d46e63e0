import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { exportNet } from "../formats/export";
import { closest, didYouMean } from "../language/suggest";
import { isError } from "../net/diagnostic";
import { EXPORTS } from "../service/exports";
import { type Exit, EXIT, onDisk, oneFile, readArguments, WrongCall } from "./command";
import { exitFor, printDiagnostics } from "./report";
import { readSource } from "./source";

const FORMATS = new Map(Object.entries(EXPORTS));

export function convert(args: string[]): Exit {
  const { values, positionals } = readArguments(args, { to: { type: "string" }, out: { type: "string" } });
  const { to = "", out } = values;
  const path = oneFile(positionals, "convert");
  const write = FORMATS.get(to);
  if (!write) {
    const choices = [...FORMATS.keys()];
    throw new WrongCall(
      `convert needs --to with one of ${choices.join(", ")}${to && `, not ${to}`}.${didYouMean(closest(to, choices))}`,
    );
  }
  if (out !== undefined && resolve(out) === resolve(path))
    throw new WrongCall(`--out would overwrite ${path}, the file being converted.`);

  const source = readSource(path);
  printDiagnostics(source, source.diagnostics);
  if (source.net) {
    const { text, diagnostics } = exportNet(write, source.net, source);
    printDiagnostics(source, diagnostics);
    if (diagnostics.some(isError)) return EXIT.netHasErrors;
    if (out === undefined) process.stdout.write(text);
    else onDisk("write", out, () => writeFileSync(out, text));
  }
  return exitFor(source.diagnostics);
}
