import { Info, Wrench } from "lucide-react";
import { useShallow } from "zustand/shallow";
import { isOpen } from "../../analysis/dangers/danger";
import type { Problem } from "../../language/problems";
import type { Fix } from "../../net/diagnostic";
import type { DangerWarning } from "../../warnings/dangers";
import { DangerButtons } from "../analysis/RunButtons";
import { SeverityIcon } from "../controls/SeverityIcon";
import { allProblems } from "../store/build";
import { dangerSummary, presentSearch } from "../store/dangers";
import { goTo } from "../store/selection";
import { studio, update, useStudio } from "../store/store";
import { edited } from "../store/text";
import "./problems.css";

const MOST_SHOWN = 200;

export function ProblemsPanel() {
  const problems = useStudio(useShallow(allProblems));
  const search = useStudio(presentSearch);
  const summary = useStudio(dangerSummary);
  const accepted = search && "dangers" in search ? search.dangers.found.filter((danger) => !isOpen(danger)) : [];
  return (
    <ul className="problems" aria-label="Problems">
      {problems.slice(0, MOST_SHOWN).map((problem, index) => (
        <li key={index}>
          <ProblemLink problem={problem} />
          {hasDanger(problem) && <DangerButtons of={problem.danger} />}
          <Fixes of={problem} />
        </li>
      ))}
      {problems.length > MOST_SHOWN && <li className="empty">And {problems.length - MOST_SHOWN} more.</li>}
      {accepted.map((danger) => (
        <li key={danger.transition}>
          <button className="problem faint" onClick={() => goTo(danger.span)}>
            <Info />
            <span className="message">
              Accepted in {danger.transition} ({danger.accepted}): {danger.message}
            </span>
          </button>
          <DangerButtons of={danger} />
        </li>
      ))}
      <li className="summary faint">
        {problems.length === 0 && "No errors or warnings."} {summary && `Dangers: ${summary}`}
      </li>
    </ul>
  );
}

const hasDanger = (problem: Problem): problem is Problem & DangerWarning => "danger" in problem;

export function ProblemLink({ problem: { severity, message, line, span } }: { problem: Problem }) {
  return (
    <button className="problem" onClick={() => goTo(span)}>
      <SeverityIcon of={severity} />
      <span className="line">Line {line}</span>
      <span className="message">{message}</span>
    </button>
  );
}

/** A fix is for the text that was read, and does nothing to a newer one. */
function applyFix({ edits }: Fix): void {
  if (studio().reading.version === studio().version) update(edited([edits]));
}

export function Fixes({ of }: { of: Problem }) {
  return of.fixes?.map((fix) => (
    <button key={fix.title} className="button fix" onClick={() => applyFix(fix)}>
      <Wrench /> {fix.title}
    </button>
  ));
}
