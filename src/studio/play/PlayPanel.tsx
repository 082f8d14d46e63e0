import { CircleCheck, CircleX, Dices, FileDown, ListPlus, Play as PlayIcon } from "lucide-react";
import { useEffect, useRef } from "react";
import type { RankedMove } from "../../analysis/ode/ranking";
import { rounded } from "../../net/words";
import type { PlayView } from "../../play/view";
import { IconButton } from "../controls/IconButton";
import { saveRunAsTest } from "../documents/exporting";
import type { Play } from "../store/panels";
import {
  changePlay,
  measureGas,
  playAtRandom,
  playScenario,
  saveAsScenario,
  startPlaying,
  stepsSoFar,
  stepTo,
} from "../store/play";
import { useStudio } from "../store/store";
import { Cells } from "./Cells";
import { Params } from "./Params";
import "./play.css";

export function PlayPanel() {
  const play = useStudio((state) => state.play);
  if (!play || play.live) {
    return (
      <div className="empty">
        <p>Fire transitions by clicking them, and watch the tokens and the constraints. The text stays as it is.</p>
        <button className="button" onClick={() => startPlaying()}>
          <PlayIcon /> Start playing
        </button>
      </div>
    );
  }
  const { view, isStale } = play;
  if (!view) return isStale && <p className="empty">The text has errors, so there is nothing to play yet.</p>;
  return (
    <div className="split">
      <div className="split-side" tabIndex={0} role="group" aria-label="State">
        <Ranking moves={play.ranking} />
        <Params params={view.params} />
        <ul className="watched" aria-label="Constraints">
          {view.constraints.map(({ name, holds }) => (
            <li key={name}>
              {holds ? <CircleCheck className="good" /> : <CircleX className="error" />}
              <code>{name}</code> {holds ? "holds" : "is broken"}
            </li>
          ))}
        </ul>
        {view.marking.length > 0 ? <Cells marking={view.marking} /> : <p className="faint">Every place is empty.</p>}
      </div>
      <div className="split-main timeline">
        <Controls play={play} view={view} />
        {isStale && <p className="outdated">The text has errors. This is the run as it last was.</p>}
        <Timeline play={play} view={view} />
      </div>
    </div>
  );
}

function Ranking({ moves = [] }: { moves?: RankedMove[] }) {
  if (!moves[0]) return null;
  return (
    <div role="group" aria-label="Ranking">
      <strong>The moves of {moves[0].player}, best first</strong>
      <dl className="cells">
        {moves.map(({ transition, rank, objective }) => (
          <div key={transition}>
            <dt>
              #{rank} {transition}
            </dt>
            <dd>{rounded(objective, 3)}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}

function Controls({ play, view }: { play: Play; view: PlayView }) {
  const showGas = (isOnChain: boolean) => {
    changePlay({ isOnChain, chain: undefined });
    void measureGas();
  };
  return (
    <div className="panel-controls">
      <button className="button" disabled={view.isDeadlock} onClick={() => void playAtRandom(10)}>
        <Dices /> Ten at random
      </button>
      <label>
        Seed
        <input type="number" value={play.seed} onChange={({ target }) => changePlay({ seed: Number(target.value) })} />
      </label>
      {view.scenarios.length > 0 && (
        <select aria-label="Replay a scenario" value="" onChange={({ target }) => void playScenario(target.value)}>
          <option value="" disabled>
            Replay a scenario
          </option>
          {view.scenarios.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      )}
      <span className="grow" />
      <label>
        <input
          type="checkbox"
          role="switch"
          checked={play.isOnChain ?? false}
          onChange={({ target }) => showGas(target.checked)}
        />
        Run on the contract
      </label>
      <button className="button" disabled={view.position === 0} onClick={() => void saveAsScenario()}>
        <ListPlus /> Save as a scenario
      </button>
      <IconButton
        icon={FileDown}
        label="Save as a test"
        disabled={view.position === 0}
        onClick={() => void saveRunAsTest(stepsSoFar(play))}
      />
    </div>
  );
}

const gasText = (gas: number | undefined) =>
  gas !== undefined && <span className="gas">{gas.toLocaleString("en")} gas</span>;

function Timeline({ play: { chain, isOnChain }, view }: { play: Play; view: PlayView }) {
  const { steps, position, stoppedBy, isDeadlock } = view;
  const list = useRef<HTMLOListElement>(null);
  useEffect(
    () => void list.current?.querySelector("[aria-current=step]")?.parentElement?.scrollIntoView({ block: "nearest" }),
    [view],
  );
  const run = isOnChain && chain && "outcomes" in chain ? chain : undefined;
  const at = (index: number) => ({
    "aria-current": index === position && ("step" as const),
    "data-ahead": index > position,
    onClick: () => void stepTo(() => index),
  });
  const deadlock = (index: number) =>
    isDeadlock &&
    index === position &&
    (view.hasEndedProperly ? (
      <p className="empty">The run ends properly here.</p>
    ) : (
      <p className="outdated">Nothing can fire any more.</p>
    ));
  return (
    <ol ref={list} aria-label="Run">
      <li>
        <button {...at(0)}>
          <span className="number" />
          <span className="what">
            <b>Start</b>
            {steps.length === 0 && (
              <span className="faint">
                {" "}
                Click a transition that is lit to fire it. Click another to see why it cannot.
              </span>
            )}
          </span>
          {isOnChain && !chain && <span className="gas">Compiling…</span>}
          {gasText(run?.deployment)}
        </button>
        {chain && "fault" in chain && <p className="outdated">It cannot run on a contract. {chain.fault}</p>}
        {deadlock(0)}
      </li>
      {steps.map(({ title, caller, setUp, changes, events, broken }, index) => (
        <li key={index}>
          <button {...at(index + 1)}>
            <span className="number">{index + 1 - Number(view.isRedeployed) || ""}</span>
            <span className="what">
              <b>{title}</b> {caller && `by ${caller}`}
              {broken.length > 0 && <strong className="broken"> breaks {broken.join(", ")}</strong>}
              <strong className="broken"> {run?.outcomes[index]?.fault}</strong>
              <span className="details">
                {[...setUp.map((text) => `first, ${text}`), ...changes, ...events.map((text) => `emits ${text}`)].join(
                  "  ·  ",
                )}
              </span>
            </span>
            {gasText(run?.outcomes[index]?.gas)}
          </button>
          {deadlock(index + 1)}
        </li>
      ))}
      {stoppedBy && <li className="outdated">The run goes no further on this net. {stoppedBy}</li>}
    </ol>
  );
}
