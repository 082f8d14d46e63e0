import { ActionButton } from "../controls/ActionButton";
import { useStudio } from "../store/store";

const TOOLS = ["select", "place", "transition", "arc", "token"] as const;

export function Toolbar() {
  const tool = useStudio((state) => state.tool);
  const isInspectingNet = useStudio((state) => state.inspecting === "net");
  return (
    <div className="toolbar floating" role="group" aria-label="Tools">
      {TOOLS.map((name) => (
        <ActionButton key={name} name={`${name}Tool`} aria-pressed={tool === name} caption />
      ))}
      <hr />
      <ActionButton name="tidy" caption />
      <ActionButton name="inspectNet" aria-pressed={isInspectingNet} caption />
    </div>
  );
}

export function ZoomButtons() {
  return (
    <div className="zoom-buttons floating" role="group" aria-label="View">
      {(["zoomOut", "zoomIn", "fit", "minimap", "find"] as const).map((name) => (
        <ActionButton key={name} name={name} tipSide="top" />
      ))}
    </div>
  );
}
