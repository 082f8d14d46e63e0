import { Wrench } from "lucide-react";
import { useShallow } from "zustand/shallow";
import type { Problem } from "../../language/problems";
import type { Fix } from "../../net/diagnostic";
import { SeverityIcon } from "../controls/SeverityIcon";
import { allProblems } from "../store/build";
import { goTo } from "../store/selection";
import { studio, update, useStudio } from "../store/store";
import { edited } from "../store/text";
import "./problems.css";

const MOST_SHOWN = 200;

export function ProblemsPanel() {
  const problems = useStudio(useShallow(allProblems));
  if (problems.length === 0) return <p className="empty">No problems.</p>;
  return (
    <ul className="problems" aria-label="Problems">
      {problems.slice(0, MOST_SHOWN).map((problem, index) => (
        <li key={index}>
          <ProblemLink problem={problem} />
          <Fixes of={problem} />
        </li>
      ))}
      {problems.length > MOST_SHOWN && <li className="empty">And {problems.length - MOST_SHOWN} more.</li>}
    </ul>
  );
}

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
