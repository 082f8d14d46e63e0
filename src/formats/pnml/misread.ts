// Says what other tools will get wrong in our PNML.
import type { Span } from "../../net/diagnostic";
import type { Skeleton } from "../plain/skeleton";
import { Report } from "../report";

export function warnOfReaders({ places, arcs }: Skeleton, report: Report): void {
  const inhibitors = arcs.filter(({ kind }) => kind === "inhibit");
  const cases: [{ span: Span } | undefined, string][] = [
    [
      places.find(({ capacity }) => capacity !== undefined),
      "Standard PNML has no capacities. They are written as labels that pm4py and TAPAAL pass over, so places have no limit there.",
    ],
    [
      arcs.find(({ kind }) => kind === "read"),
      "Standard PNML has no read arcs. Each is written as an arc that takes and one that gives back, which other tools show as two.",
    ],
    [
      inhibitors[0],
      "Standard PNML has no inhibitor arcs. They are marked as pm4py and TAPAAL read them. A tool that knows neither mark takes them for inputs.",
    ],
    [
      inhibitors.find(({ weight }) => weight > 1n),
      "pm4py passes over the weight of an inhibitor arc, so there the first token blocks.",
    ],
    [
      arcs.find(({ kind }) => kind === "set"),
      "Standard PNML has no reset arcs. They are marked as pm4py reads them. TAPAAL takes each for an input of one token.",
    ],
  ];
  for (const [first, message] of cases) if (first) report.warn("extension", first.span, message);
}
