import { FileDown, Play } from "lucide-react";
import type { Danger } from "../../analysis/dangers/danger";
import type { Step } from "../../analysis/runs/run";
import type { Fault } from "../../solidity/suite/run";
import { IconButton } from "../controls/IconButton";
import { saveRunAsTest } from "../documents/exporting";
import { startPlaying } from "../store/play";
import { complain, reasonOf, studio } from "../store/store";
import { player } from "../store/workers";
import "./run-buttons.css";

/** Steps, or the names of the transitions of a plain net. */
type Run = Step[] | string[];

const isWay = (run: Run): run is string[] => typeof run[0] === "string";

async function withSteps(run: Run, then: (steps: Step[]) => unknown): Promise<void> {
  try {
    const steps = isWay(run) ? await player.ask((worker) => worker.stepsAlong(studio().text, run)) : run;
    if (steps) await then(steps);
    else complain("No caller was found who may fire all of that run.");
  } catch (error) {
    complain(reasonOf(error));
  }
}

export const openInPlay = (run: Run) => void withSteps(run, startPlaying);

/** A run that `fails` can be saved as a test that does. */
export function RunButtons({ run, subject, fails }: { run: Run; subject: string; fails?: "constraint" | Fault }) {
  const save = () => void withSteps(run, (steps) => saveRunAsTest(steps, fails === "constraint" ? undefined : fails));
  return (
    <span className="run-buttons">
      <button type="button" className="button" aria-label={`Replay ${subject}`} onClick={() => openInPlay(run)}>
        <Play /> Replay
      </button>
      {fails && <IconButton icon={FileDown} label={`Save ${subject} as a failing test`} onClick={save} />}
    </span>
  );
}

export const DangerButtons = ({ of: { steps, transition, kind } }: { of: Danger }) => (
  <RunButtons run={steps} subject={`the danger in ${transition}`} fails={kind} />
);
