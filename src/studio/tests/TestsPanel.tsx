import { Circle, CircleCheck, CircleX, LoaderCircle, Play, Square, TriangleAlert } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { extentOf } from "../../analysis/dangers/danger";
import { Lines } from "../../language/lines";
import { isError, type Span } from "../../net/diagnostic";
import { counted } from "../../net/words";
import { gapsIn, inBrief, type Progress, reportsOf, type StepName, STEPS } from "../../toolchain/progress";
import { playScenario } from "../store/play";
import { goTo } from "../store/selection";
import { useStudio, type Validation } from "../store/store";
import { startValidation, stopValidation } from "../store/validation";
import "./tests.css";

const TITLES: Record<StepName, string> = {
  parse: "Parse",
  solidity: "Solidity",
  compile: "Compile",
  test: "Test",
  deploy: "Deploy",
};

const VERDICTS = { running: "Running…", passed: "Passed", failed: "Failed", stopped: "Stopped" };

export function TestsPanel() {
  const run = useStudio(({ validation, documentId }) =>
    validation?.documentId === documentId ? validation : undefined,
  );
  const isOutdated = useStudio(({ text }) => text !== run?.text);
  if (!run) {
    return (
      <div className="empty">
        <p>Tests are written from the net, and run here on an embedded EVM. Nothing needs installing.</p>
        <RunButton title="Run the tests" />
      </div>
    );
  }
  return (
    <div className="split">
      <div className="split-side">
        <div className="split-head">
          <Verdict run={run} />
          {run.status === "running" ? (
            <button className="button" onClick={stopValidation}>
              <Square /> Stop
            </button>
          ) : (
            <RunButton title="Run again" />
          )}
        </div>
        <Steps run={run} />
      </div>
      <div className="split-main" tabIndex={0} role="group" aria-label="Test results">
        {isOutdated && <p className="outdated">The text has changed since this run.</p>}
        {run.fault && (
          <p role="alert" className="outdated">
            The run could not go on. {run.fault}
          </p>
        )}
        <Results run={run} isOutdated={isOutdated} />
      </div>
    </div>
  );
}

const caveatsIn = (progress: Progress[]) => reportsOf(progress, "checkup").flatMap(({ caveats }) => caveats);

function Verdict({ run: { status, progress } }: { run: Validation }) {
  const { length } = caveatsIn(progress);
  const isAmber = status === "passed" && length > 0;
  return (
    <strong role="status" className={isAmber ? "grow warning" : "grow"}>
      {isAmber ? `Passed, with ${counted(length, "caveat")}` : VERDICTS[status]}
    </strong>
  );
}

const RunButton = ({ title }: { title: string }) => (
  <button className="button" onClick={() => void startValidation()}>
    <Play /> {title}
  </button>
);

const ReplayButton = ({ scenario }: { scenario: string }) => (
  <button className="button" aria-label={`Replay ${scenario}`} onClick={() => void playScenario(scenario)}>
    <Play /> Replay
  </button>
);

function Steps({ run: { progress, status } }: { run: Validation }) {
  const done = reportsOf(progress, "step");
  const [total, finished] = [reportsOf(progress, "plan")[0]?.tests, reportsOf(progress, "test").length];
  return (
    <ol className="steps" aria-label="Steps">
      {STEPS.map((name, index) => {
        const step = done[index];
        const isNow = status === "running" && index === done.length;
        const [Icon, tone, word] = step
          ? step.passed
            ? [CircleCheck, "good", "passed"]
            : [CircleX, "error", "failed"]
          : isNow
            ? [LoaderCircle, "spinning", "running"]
            : [Circle, "", "not run"];
        return (
          <li key={name}>
            <Icon className={tone} role="img" aria-label={word} />
            <b>{TITLES[name]}</b>
            {isNow && name === "test" ? (
              <progress aria-label="Tests run" value={finished} max={total} />
            ) : (
              <span title={step?.summary}>{step?.summary}</span>
            )}
          </li>
        );
      })}
      <NetStep
        progress={progress}
        isNow={status === "running" && (done.length === STEPS.length || done.some(({ passed }) => !passed))}
      />
    </ol>
  );
}

/** The steps above show that the contract follows the net. This is about the net itself. */
function NetStep({ progress, isNow }: { progress: Progress[]; isNow: boolean }) {
  const [checkup] = reportsOf(progress, "checkup");
  const isAmber = checkup !== undefined && checkup.caveats.length > 0;
  const summary = checkup && (isAmber ? inBrief(checkup.caveats) : `dangers: ${extentOf(checkup.dangers)}`);
  const [Icon, tone, word] = isAmber
    ? [TriangleAlert, "warning", "has caveats"]
    : checkup
      ? [CircleCheck, "good", "passed"]
      : isNow
        ? [LoaderCircle, "spinning", "running"]
        : [Circle, "", "not run"];
  return (
    <li>
      <Icon className={tone} role="img" aria-label={word} />
      <b>Net</b>
      <span title={summary}>{summary}</span>
    </li>
  );
}

function Results({ run: { progress, text }, isOutdated }: { run: Validation; isOutdated: boolean }) {
  const lines = useMemo(() => new Lines(text), [text]);
  const all = reportsOf(progress, "test").map(({ result }) => result);
  const [scenarios, results] = [all.filter(({ scenario }) => scenario), all.filter(({ scenario }) => !scenario)];
  const errors = reportsOf(progress, "diagnostics").flatMap(({ diagnostics }) =>
    diagnostics.filter((found) => isError(found) || found.code === "too-large"),
  );
  const row = (
    key: string,
    icon: ReactNode,
    span: Span,
    title: string,
    detail?: string,
    gas?: number,
    extra?: ReactNode,
  ) => (
    <li key={key}>
      <button disabled={isOutdated} onClick={() => goTo(span)}>
        {icon}
        <span className="what">
          {title && <code>{title}</code>} {detail}
        </span>
        {gas !== undefined && <span className="gas">{gas.toLocaleString("en")} gas</span>}
        <span className="line">Line {lines.locate(span.start).line}</span>
      </button>
      {extra}
    </li>
  );
  const [failed, passed] = [
    <CircleX key="failed" className="error" role="img" aria-label="failed" />,
    <CircleCheck key="passed" className="good" role="img" aria-label="passed" />,
  ];
  const uncovered = <TriangleAlert className="warning" role="img" aria-label="warning" />;
  return (
    <ul className="results" aria-label="Tests">
      {errors.map(({ message, span }, index) => row(`error ${index}`, failed, span, "", message))}
      {scenarios.map(({ name, scenario = "", origin, failure }) =>
        row(
          name,
          failure ? failed : passed,
          origin,
          `scenario ${scenario}`,
          failure,
          undefined,
          <ReplayButton scenario={scenario} />,
        ),
      )}
      {results
        .filter(({ failure }) => failure)
        .map(({ name, origin, failure }) => row(name, failed, origin, name, failure))}
      {caveatsIn(progress).map(({ message, span }, index) => row(`caveat ${index}`, uncovered, span, "", message))}
      {reportsOf(progress, "checkup")
        .flatMap(({ constraints }) => constraints.filter(({ verdict }) => verdict === "unknown"))
        .map(({ name, how, span }) =>
          row(`unknown ${name}`, uncovered, span, `constraint ${name}`, `is unknown. ${how}`),
        )}
      {gapsIn(progress).map(({ subject, reason, span }, index) =>
        row(`gap ${index}`, uncovered, span, subject, `is not covered. ${reason}`),
      )}
      {results
        .filter(({ failure }) => !failure)
        .map(({ name, origin, gas }) => row(name, passed, origin, name, undefined, gas))}
    </ul>
  );
}
