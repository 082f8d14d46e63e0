// A node that has only just been drawn is not joined up yet. Warning of that at once would be nagging.
import type { Problem } from "../../language/problems";
import type { Studio } from "./store";

const ONLY_UNFINISHED = ["unused-place", "never-fires"];

type State = Pick<Studio, "reading" | "young">;

/** The name of the young node, if that is all that the problem is about. */
export function unfinishedNodeOf({ code, span }: Problem, { reading, young }: State): string | undefined {
  const name = ONLY_UNFINISHED.includes(code) ? reading.text.slice(span.start, span.end) : "";
  return young.includes(name) ? name : undefined;
}
