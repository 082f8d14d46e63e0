import { RefreshCw, Square } from "lucide-react";
import { useEffect } from "react";
import { isError } from "../../net/diagnostic";
import { IconButton } from "../controls/IconButton";
import { startAnalysis, stopAnalysis } from "../store/analysis";
import type { Inquiry } from "../store/panels";
import { studio, useStudio } from "../store/store";
import { Question } from "./Question";
import { Report } from "./Report";
import "./analysis.css";

const LIMITS = [100_000, 1_000_000, 5_000_000, 20_000_000];
const PAUSE_FOR_TYPING = 400;

export function AnalysisPanel() {
  const inquiry = useStudio(({ inquiry: last, documentId }) => (last?.documentId === documentId ? last : undefined));
  const text = useStudio(({ reading }) => reading.text);
  const hasErrors = useStudio(({ reading }) => !reading.outline || reading.problems.some(isError));
  const isCurrent = inquiry?.text === text;
  useEffect(() => {
    if (isCurrent || hasErrors) return;
    const timer = setTimeout(() => void startAnalysis(), studio().inquiry ? PAUSE_FOR_TYPING : 0);
    return () => clearTimeout(timer);
  }, [text, isCurrent, hasErrors]);

  if (hasErrors) return <p className="empty">The net is analysed once its text has no errors.</p>;
  if (!inquiry) return null;
  return (
    <div className="split">
      <div className="split-side">
        <Status inquiry={inquiry} />
        <Question key={text} />
      </div>
      <div className="split-main" tabIndex={0} role="group" aria-label="Findings">
        {inquiry.fault && <p className="empty">{inquiry.fault}</p>}
        {inquiry.analysis && (
          <div className="report" inert={!isCurrent || !inquiry.isFresh}>
            <Report analysis={inquiry.analysis} />
          </div>
        )}
      </div>
    </div>
  );
}

function Status({ inquiry: { doing, limit, fault } }: { inquiry: Inquiry }) {
  return (
    <div className="split-head">
      <strong role="status" className="grow">
        {doing ? `${doing}…` : fault ? "Stopped" : "Analysed"}
      </strong>
      {doing ? (
        <button className="button" onClick={stopAnalysis}>
          <Square /> Stop
        </button>
      ) : (
        <>
          <select
            aria-label="State limit"
            title="How many states are visited one by one, where decision diagrams fail"
            value={limit}
            onChange={({ target }) => void startAnalysis(Number(target.value))}
          >
            {LIMITS.map((states) => (
              <option key={states} value={states}>
                Search {states.toLocaleString("en")} states
              </option>
            ))}
          </select>
          <IconButton icon={RefreshCw} label="Analyse again" onClick={() => void startAnalysis()} />
        </>
      )}
    </div>
  );
}
