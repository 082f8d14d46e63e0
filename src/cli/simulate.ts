import { simulateNet, type Simulated } from "../analysis/ode/overview";
import { rankMoves, type RankedMove } from "../analysis/ode/ranking";
import { Interpreter } from "../analysis/runs/run";
import { seriesAsCsv } from "../formats/csv";
import { rounded } from "../net/words";
import { EXIT, oneFile, outputJson, readArguments, type Exit } from "./command";
import { printable, reportBeforeWork } from "./report";
import { readSource } from "./source";

export function simulateFile(args: string[]): Exit {
  const { values, positionals } = readArguments(args, { json: { type: "boolean" }, csv: { type: "boolean" } });
  const source = readSource(oneFile(positionals, "simulate"));
  const diagnostics = reportBeforeWork(source, values.json);
  if (!source.net) return EXIT.netHasErrors;
  const interpreter = new Interpreter(source.net);
  const [run, moves] = [simulateNet(interpreter), rankMoves(interpreter, interpreter.start)];
  const { time, series, objective, notes, fault } = run;
  if (values.json) {
    const last = fault ? null : (objective?.at(-1) ?? null);
    outputJson({
      time,
      series: Object.fromEntries(series),
      objective: last,
      moves: moves ?? null,
      notes,
      error: fault,
      diagnostics,
    });
  } else {
    for (const note of notes) console.error(note);
    process.stdout.write(values.csv ? seriesAsCsv(run) : summary(run, moves ?? []));
  }
  if (fault) console.error(`${source.path}: error: ${fault}`);
  return fault ? EXIT.netHasErrors : EXIT.fine;
}

const short = (value: number | null | undefined) => rounded(value, 6);

function summary({ time, series, objective }: Simulated, moves: RankedMove[]): string {
  const rows = [...series, ...(objective ? [["objective", objective.map(Number)] as const] : [])].map(
    ([name, levels]) => [name, ...[levels[0], Math.min(...levels), Math.max(...levels), levels.at(-1)].map(short)],
  );
  const width = rows.reduce((widest, [name = ""]) => Math.max(widest, name.length), 0);
  const table = [["", `t = ${time[0]}`, "least", "most", `t = ${short(time.at(-1))}`], ...rows].map(
    ([name = "", ...cells]) => name.padEnd(width) + cells.map((cell) => cell.padStart(14)).join(""),
  );
  const ranking = moves.map(
    ({ rank, transition, objective: value }) => `${String(rank).padStart(3)}. ${transition}  ${short(value)}`,
  );
  const heading = moves[0] ? ["", printable(`The moves of ${moves[0].player}, best first:`)] : [];
  return [...(time.length > 0 ? table : []), ...heading, ...ranking].map((line) => `${line}\n`).join("");
}
