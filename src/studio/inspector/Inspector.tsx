import { X } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import { kindOfId } from "../../language/drawn-ids";
import type { Outline } from "../../language/outline";
import type { ActionName } from "../actions/actions";
import { ActionButton } from "../controls/ActionButton";
import { IconButton } from "../controls/IconButton";
import { focusCanvas } from "../graph/viewport";
import { selectedPart } from "../store/selection";
import { update, useStudio } from "../store/store";
import { ArcForm } from "./ArcForm";
import { GroupForm, LookFields, NoteForm } from "./DrawingFields";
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

const FOR_SEVERAL: ActionName[] = [
  "group",
  "tidySelection",
  "alignRow",
  "alignColumn",
  "spaceAcross",
  "spaceDown",
  "duplicate",
];

function Selected({ outline, count }: { outline: Outline; count: number }) {
  const part = useStudio(selectedPart);
  const id = useStudio(({ selection }) => (count === 1 && selection.nodes[0]) || "");
  if (kindOfId(id) === "note")
    return (
      <Frame title="Note" actions={["delete"]}>
        <NoteForm id={id} />
      </Frame>
    );
  if (kindOfId(id) === "group")
    return (
      <Frame title="Group" actions={["fold", "tidySelection", "ungroup"]}>
        <GroupForm id={id} outline={outline} />
      </Frame>
    );
  if (!part) return <Frame title={`${count} selected`} actions={[...FOR_SEVERAL, "delete"]} />;
  const actions: ActionName[] = ["showInText", "delete"];
  switch (part.kind) {
    case "place":
      return (
        <Frame title="Place" actions={["drawAgain", ...actions]}>
          <PlaceForm place={part} outline={outline} />
          <LookFields node={part} outline={outline} />
        </Frame>
      );
    case "transition":
      return (
        <Frame title="Transition" actions={actions}>
          <TransitionForm transition={part} outline={outline} />
          <LookFields node={part} outline={outline} />
        </Frame>
      );
    default:
      return (
        <Frame title="Arc" actions={["addBend", "drawAgain", ...actions]}>
          <ArcForm arc={part} outline={outline} />
        </Frame>
      );
  }
}

function close(): void {
  focusCanvas();
  update({ inspecting: undefined });
}

function Frame({ title, actions = [], children }: { title: string; actions?: ActionName[]; children?: ReactNode }) {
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
      className={`inspector floating ${children ? "card" : "bar"}`}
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
