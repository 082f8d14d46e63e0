/** A run of the simulation, a row for each time. Names never hold a comma or a quote. */
export function seriesAsCsv({
  time,
  series,
  objective,
}: {
  time: number[];
  series: ReadonlyMap<string, number[]>;
  objective?: (number | null)[];
}): string {
  const columns = [["time", time] as const, ...series, ...(objective ? [["objective", objective] as const] : [])];
  const rows = time.map((_, sample) => columns.map(([, values]) => values[sample] ?? ""));
  return [columns.map(([name]) => name), ...rows].map((row) => `${row.join(",")}\n`).join("");
}
