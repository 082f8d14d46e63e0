import { findDangers } from "../analysis/dangers/search";
import { isError } from "../net/diagnostic";
import { arcsOf, type Net } from "../net/net";
import { counted } from "../net/words";
import { dangerWarnings } from "../warnings/dangers";
import { type Exit, oneFile, outputJson, readArguments } from "./command";
import { summaryLine } from "./dangers";
import { diagnosticsJson, exitFor, printable, printDiagnostics } from "./report";
import { readSource } from "./source";

export function check(args: string[]): Exit {
  const { values, positionals } = readArguments(args, { json: { type: "boolean" } });
  const source = readSource(oneFile(positionals, "check"));
  const { net, file, path } = source;
  const dangers = net && findDangers(net);
  const diagnostics = [...source.diagnostics, ...dangerWarnings(dangers?.found ?? [], file)];
  const summary = summaryOf(source.draft);
  if (values.json) outputJson({ summary, diagnostics: diagnosticsJson(source, diagnostics) });
  else {
    printDiagnostics(source, diagnostics, console.log);
    const errors = diagnostics.filter(isError).length;
    const size = `${counted(summary.places, "place")}, ${counted(summary.transitions, "transition")} and ${counted(summary.arcs, "arc")}`;
    const verdict =
      diagnostics.length > 0
        ? `${counted(errors, "error")} and ${counted(diagnostics.length - errors, "warning")}`
        : "no problems";
    console.log(`${path} has ${size}, with ${verdict}.`);
    if (dangers?.runs !== undefined) console.log(printable(summaryLine(dangers)));
  }
  return exitFor(diagnostics);
}

function summaryOf(net: Net | undefined) {
  const { places = [], transitions = [] } = net ?? {};
  const counts = places.flatMap((place) =>
    place.initial.map(({ value }) => (value.kind === "literal" && typeof value.value === "bigint" ? value.value : 0n)),
  );
  return {
    places: places.length,
    transitions: transitions.length,
    arcs: transitions.reduce((sum, transition) => sum + arcsOf(transition).length, 0),
    tokens: String(counts.reduce((sum, count) => sum + count, 0n)),
  };
}
