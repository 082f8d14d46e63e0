import { FileDown } from "lucide-react";
import { useCallback, useState } from "react";
import type { Simulated } from "../../analysis/ode/overview";
import { seriesAsCsv } from "../../formats/csv";
import { useAnswer } from "../controls/answer";
import { download } from "../documents/download";
import { run } from "../store/commands";
import { netName, reasonOf, studio, useStudio } from "../store/store";
import { simulator } from "../store/workers";
import { Chart } from "./Chart";
import { NumberField, Rates } from "./Rates";
import "./simulation.css";

const NONE = new Map<string, number>();
const SOLVER = ["simulation", "solver"];

export function SimulationPanel() {
  const text = useStudio(({ reading }) => reading.text);
  const version = useStudio(({ reading }) => reading.version);
  const documentId = useStudio((state) => state.documentId);
  /** Rates that are being dragged, and are not in the text yet. */
  const [moving, setMoving] = useState({ version, rates: NONE });
  const changed = moving.version === version ? moving.rates : NONE;
  const answer = useAnswer(
    useCallback(() => simulator.ask((worker) => worker.simulate(text, changed)).catch(reasonOf), [text, changed]),
  );
  if (answer === undefined) return null;
  if (typeof answer === "string") return <p className="empty">{answer}</p>;
  const { span, fault, notes, series } = answer;
  if (series.size === 0 && !fault)
    return <p className="empty">The simulation follows places that hold one count, and this net has none.</p>;
  return (
    <div className="split" key={documentId}>
      <div className="split-side" role="group" aria-label="Rates">
        <div className="split-head">
          <span>Run until</span>
          <NumberField
            label="Run until"
            value={span[1]}
            onCommit={(end) => void run([["setMeta", [...SOLVER, "tspan"], [span[0], end]]])}
          />
          <span className="grow" />
          <button className="button" disabled={series.size === 0} onClick={() => saveCsv(answer)}>
            <FileDown /> Export CSV
          </button>
        </div>
        <Rates
          rates={new Map([...answer.rates, ...changed])}
          onMove={(name, rate) => setMoving({ version, rates: new Map(changed).set(name, rate) })}
          onCommit={(name, rate) => void run([["setMeta", [...SOLVER, "rates", name], rate]])}
        />
        {notes.map((note) => (
          <p key={note} className="faint">
            {note}
          </p>
        ))}
      </div>
      <div className="split-main simulated">
        {fault && (
          <p className="outdated" role="alert">
            {fault}
          </p>
        )}
        {series.size > 0 && <Chart run={answer} />}
      </div>
    </div>
  );
}

const saveCsv = (simulated: Simulated) =>
  download(`${netName(studio())}.csv`, new Blob([seriesAsCsv(simulated)], { type: "text/csv" }));
