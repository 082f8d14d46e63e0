import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { toSchema } from "../formats/schema";
import { toSvg } from "../formats/svg";
import { closest, didYouMean } from "../language/suggest";
import type { Net } from "../net/net";
import { type Exit, onDisk, oneFile, readArguments, WrongCall } from "./command";
import { exitFor, printDiagnostics } from "./report";
import { readSource, type Source } from "./source";

const WRITERS = new Map<string, (net: Net, source: Source) => string>([
  ["btw", (_, source) => source.file.text],
  ["schema", (net) => `${JSON.stringify(toSchema(net), null, 2)}\n`],
  ["svg", (_, source) => toSvg(source)],
]);

export function convert(args: string[]): Exit {
  const { values, positionals } = readArguments(args, { to: { type: "string" }, out: { type: "string" } });
  const { to = "", out } = values;
  const path = oneFile(positionals, "convert");
  const write = WRITERS.get(to);
  if (!write) {
    const choices = [...WRITERS.keys()];
    throw new WrongCall(
      `convert needs --to with one of ${choices.join(", ")}${to && `, not ${to}`}.${didYouMean(closest(to, choices))}`,
    );
  }
  if (out !== undefined && resolve(out) === resolve(path))
    throw new WrongCall(`--out would overwrite ${path}, the file being converted.`);

  const source = readSource(path);
  printDiagnostics(source, source.diagnostics);
  if (source.net) {
    const text = write(source.net, source);
    if (out === undefined) process.stdout.write(text);
    else onDisk("write", out, () => writeFileSync(out, text));
  }
  return exitFor(source.diagnostics);
}
