// The search for dangers, in slices, so that a newer text can take over from an older one.
import type { Dangers } from "../../analysis/dangers/danger";
import { searchForDangers } from "../../analysis/dangers/search";
import { isDeployable } from "../../analysis/search/deployment";
import { check } from "../../language/check/check";
import { Lines } from "../../language/lines";
import type { Problem } from "../../language/problems";
import { type DangerWarning, dangerWarnings } from "../../warnings/dangers";

export interface DangerReport {
  /** The text up to the end of its schema. What follows is the drawing, and cannot change the report. */
  source: string;
  dangers: Dangers;
  problems: (Problem & DangerWarning)[];
  isDone: boolean;
}

/** In milliseconds. */
const SLICE = 40;

let newest: object | undefined;

/** Reports each danger as it is found, and once more at the end. */
export async function lookForDangers(text: string, tell: (report: DangerReport) => unknown): Promise<void> {
  const search = (newest = {});
  const { net, file } = check(text);
  if (!net || !isDeployable(net)) return;
  const [source, lines] = [text.slice(0, file.schema?.span.end), new Lines(text)];
  const reportOf = (dangers: Dangers, isDone: boolean): DangerReport => {
    const problems = dangerWarnings(dangers.found, file).map((one) => ({ ...one, ...lines.locate(one.span.start) }));
    return { source, dangers, problems, isDone };
  };
  let last: Dangers = { found: [], unreached: [] };
  let pausedAt = performance.now();
  for (const dangers of searchForDangers(net)) {
    if (dangers.found.length > last.found.length) tell(reportOf(dangers, false));
    last = dangers;
    if (performance.now() - pausedAt < SLICE) continue;
    await new Promise((resume) => setTimeout(resume));
    if (newest !== search) return;
    pausedAt = performance.now();
  }
  tell(reportOf(last, true));
}
