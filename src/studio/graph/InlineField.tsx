import { type KeyboardEvent, useRef, useState } from "react";
import type { InlineEdit } from "../store/drawing";
import { complain, studio, update, useStudio } from "../store/store";
import { OnScreen } from "./OnScreen";
import { focusCanvas } from "./viewport";

export function InlineField() {
  const edit = useStudio((state) => state.inlineEdit);
  return edit && <Field key={`${edit.label} ${edit.at.x} ${edit.at.y}`} edit={edit} />;
}

/** Why the arc that is being drawn cannot end where the pointer is. */
export function Objection() {
  const band = useStudio(({ rubberBand }) => (rubberBand?.kind === "arc" ? rubberBand : undefined));
  return (
    band?.over &&
    band.objection && (
      <OnScreen point={band.over} className="above objection">
        {band.objection}
      </OnScreen>
    )
  );
}

function Field({ edit }: { edit: InlineEdit }) {
  const [value, setValue] = useState(edit.value);
  const [refusal, setRefusal] = useState(edit.refusal);
  const isDone = useRef(false);

  /** The field closes at once, so that the next key goes to the canvas. If Enter is refused, it opens again. */
  async function finish(how: "enter" | "leave" | "cancel") {
    if (isDone.current) return;
    isDone.current = true;
    if (studio().inlineEdit?.commit === edit.commit) update({ inlineEdit: undefined });
    if (how !== "leave") focusCanvas();
    const reason = how === "cancel" || value === edit.value ? undefined : await edit.commit(value);
    if (reason && how === "enter" && !studio().inlineEdit) update({ inlineEdit: { ...edit, value, refusal: reason } });
    else if (reason) complain(reason);
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.key !== "Escape" && (event.key !== "Enter" || (event.shiftKey && edit.isProse))) return;
    event.preventDefault();
    if (event.key === "Escape" || !refusal) void finish(event.key === "Enter" ? "enter" : "cancel");
  }

  const Tag = edit.isProse ? "textarea" : "input";
  return (
    <OnScreen point={edit.at} className="inline-field">
      <Tag
        autoFocus
        aria-label={edit.label}
        aria-invalid={refusal !== undefined}
        spellCheck={!!edit.isProse}
        autoCapitalize="off"
        autoComplete="off"
        value={value}
        placeholder={edit.placeholder}
        style={edit.isProse ? undefined : { width: `${Math.max(10, value.length + 4)}ch` }}
        onFocus={(event) => event.target.select()}
        onChange={(event) => {
          setValue(event.target.value);
          setRefusal(undefined);
        }}
        onBlur={() => void finish("leave")}
        onKeyDown={onKeyDown}
      />
      {refusal && <p role="alert">{refusal}</p>}
    </OnScreen>
  );
}
