import { X } from "lucide-react";
import { type ReactNode, useEffect, useRef, useState } from "react";
import type { Outline } from "../../language/outline";
import type { ActionName } from "../actions/actions";
import { ActionButton } from "../controls/ActionButton";
import { IconButton } from "../controls/IconButton";
import { shownNode } from "../graph/shown";
import { focusCanvas, sideAwayFrom } from "../graph/viewport";
import { selectedPart, selectedParts } from "../store/selection";
import { studio, update, useStudio } from "../store/store";
import { ArcForm } from "./ArcForm";
import { NetForm } from "./NetForm";
import { PlaceForm } from "./PlaceForm";
import { TransitionForm } from "./TransitionForm";
import "./inspector.css";

export function Inspector() {
  const inspecting = useStudio((state) => (state.inlineEdit || state.reading.isStale ? undefined : state.inspecting));
  const outline = useStudio((state) => state.reading.outline);
  const { serial, nodes, arcs } = useStudio((state) => state.selection);
  if (!outline || !inspecting) return null;
  if (inspecting === "net") {
    return (
      <Frame key="net" title="Net">
        <NetForm outline={outline} />
      </Frame>
    );
  }
  return (
    nodes.length + arcs.length > 0 && <Selected key={serial} outline={outline} count={nodes.length + arcs.length} />
  );
}

const FOR_SEVERAL: ActionName[] = ["alignRow", "alignColumn", "spaceAcross", "spaceDown", "duplicate"];

function Selected({ outline, count }: { outline: Outline; count: number }) {
  const part = useStudio(selectedPart);
  if (!part) return <Frame title={`${count} selected`} actions={[...FOR_SEVERAL, "delete"]} />;
  const actions: ActionName[] = ["showInText", "delete"];
  switch (part.kind) {
    case "place":
      return (
        <Frame title="Place" actions={actions}>
          <PlaceForm place={part} outline={outline} />
        </Frame>
      );
    case "transition":
      return (
        <Frame title="Transition" actions={actions}>
          <TransitionForm transition={part} outline={outline} />
        </Frame>
      );
    default:
      return (
        <Frame title="Arc" actions={actions}>
          <ArcForm arc={part} outline={outline} />
        </Frame>
      );
  }
}

/** It goes to the left if it would cover what is selected. */
function freeSide(): "left" | "right" {
  const { nodes, arcs } = selectedParts(studio());
  const ends = [nodes[0]?.name.text, arcs[0]?.place, arcs[0]?.transition].flatMap(
    (name) => shownNode(name ?? "") ?? [],
  );
  const mean = (axis: "x" | "y") => ends.reduce((sum, end) => sum + end[axis], 0) / ends.length;
  return sideAwayFrom({ x: mean("x"), y: mean("y") });
}

function close(): void {
  focusCanvas();
  update({ inspecting: undefined });
}

function Frame({ title, actions = [], children }: { title: string; actions?: ActionName[]; children?: ReactNode }) {
  const [side] = useState(freeSide);
  const element = useRef<HTMLElement>(null);
  const focusRequest = useStudio((state) => state.focusRequest);
  useEffect(() => {
    if (!focusRequest) return;
    element.current?.focus();
    update({ focusRequest: undefined });
  }, [focusRequest]);
  return (
    <aside
      ref={element}
      className={`inspector floating ${children ? side : "bar"}`}
      aria-label="Inspector"
      tabIndex={-1}
      onKeyDown={({ key }) => key === "Escape" && close()}
    >
      {children && <div className="inspector-body">{children}</div>}
      <header>
        <h2 className="grow">{title}</h2>
        {actions.map((name) => (
          <ActionButton key={name} name={name} />
        ))}
        <IconButton icon={X} label="Close the inspector" onClick={close} />
      </header>
    </aside>
  );
}
