import { type Detail, DETAILS } from "../../drawing/diagram";
import { ActionButton } from "../controls/ActionButton";
import type { Live } from "../store/panels";
import { showDetail } from "../store/reading";
import { useStudio } from "../store/store";

const TOOLS = ["select", "place", "transition", "arc", "token"] as const;

export function Toolbar() {
  const isPlaying = useStudio(({ play }) => !!play);
  const live = useStudio(({ play }) => play?.live);
  return (
    <div className="toolbar floating" role="group" aria-label="Tools">
      {live ? <LiveSign {...live} /> : isPlaying ? <PlayTools /> : <EditTools />}
      <hr />
      {isPlaying ? <ActionButton name="stopPlaying" caption /> : <ActionButton name="play" className="mode" caption />}
    </div>
  );
}

const LiveSign = ({ network }: Live) => (
  <p className="live-sign">
    <b>LIVE</b> on {network.name}. Calls are real{network.isForTests ? "" : ", and cost money"}.
  </p>
);

const PlayTools = () => (
  <>
    {(["rewind", "stepBack", "stepForward"] as const).map((name) => (
      <ActionButton key={name} name={name} />
    ))}
    <ActionButton name="stepAtRandom" caption />
  </>
);

function EditTools() {
  const tool = useStudio((state) => state.tool);
  const isInspectingNet = useStudio((state) => state.inspecting === "net");
  return (
    <>
      {TOOLS.map((name) => (
        <ActionButton key={name} name={`${name}Tool`} aria-pressed={tool === name} caption />
      ))}
      <hr />
      <ActionButton name="tidy" caption />
      <ActionButton name="inspectNet" aria-pressed={isInspectingNet} caption />
    </>
  );
}

export function ZoomButtons() {
  return (
    <div className="zoom-buttons floating" role="group" aria-label="View">
      {(["zoomOut", "zoomIn", "fit", "minimap", "find", "graphAlone"] as const).map((name) => (
        <ActionButton key={name} name={name} tipSide="top" />
      ))}
      <DetailSelect />
    </div>
  );
}

const DETAIL_TITLES: Record<Detail, string> = { flow: "Flow only", rules: "With rules", all: "Everything" };

function DetailSelect() {
  const detail = useStudio((state) => state.detail);
  return (
    <select
      aria-label="How much is shown"
      value={detail}
      onChange={({ target }) => void showDetail(target.value as Detail)}
    >
      {DETAILS.map((name) => (
        <option key={name} value={name}>
          {DETAIL_TITLES[name]}
        </option>
      ))}
    </select>
  );
}
