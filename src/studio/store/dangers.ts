// Keeps the dangers following the text.
import { proxy } from "comlink";
import { extentOf } from "../../analysis/dangers/danger";
import { isError } from "../../net/diagnostic";
import type { DangerReport } from "../../workers/api/dangers";
import { reasonOf, studio, update, useStudio, type Studio } from "./store";
import { sentry } from "./workers";

/** In milliseconds. */
const PAUSE_FOR_TYPING = 350;

type State = Pick<Studio, "dangers" | "reading">;

const canBeSearched = ({ reading }: State) => !!reading.outline && !reading.isStale && !reading.problems.some(isError);

/** What the search has said of the net that is being shown, if anything. */
export const presentSearch = (state: State) =>
  state.dangers && canBeSearched(state) && state.reading.text.startsWith(state.dangers.source)
    ? state.dangers
    : undefined;

const NONE: DangerReport["problems"] = [];

export function openDangers(state: State): DangerReport["problems"] {
  const search = presentSearch(state);
  return search && "problems" in search ? search.problems : NONE;
}

/** To follow "Dangers:". */
export function dangerSummary(state: State): string | undefined {
  const search = presentSearch(state);
  if (!canBeSearched(state)) return undefined;
  if (search && "fault" in search) return `not known, since the search broke down. ${search.fault}`;
  return search?.isDone ? extentOf(search.dangers) : "searching…";
}

async function search(): Promise<void> {
  const { text } = studio().reading;
  const known = presentSearch(studio());
  if (!canBeSearched(studio()) || (known && "isDone" in known && known.isDone)) return;
  try {
    await sentry.ask((worker) =>
      worker.lookForDangers(
        text,
        proxy((dangers: DangerReport) => update({ dangers })),
      ),
    );
  } catch (error) {
    update({ dangers: { source: text, fault: reasonOf(error) } });
  }
}

export function followDangers(): void {
  let timer = setTimeout(() => void search());
  useStudio.subscribe((now, before) => {
    if (now.version === before.version && now.reading.version === before.reading.version) return;
    clearTimeout(timer);
    timer = setTimeout(() => void search(), PAUSE_FOR_TYPING);
  });
}
