import { ContextMenu } from "radix-ui";
import { type ReactNode, useState } from "react";
import { type ActionName, ACTIONS } from "../actions/actions";
import { MenuItems, runChosen } from "../controls/Menu";
import { select } from "../store/selection";
import { studio } from "../store/store";
import { cancelGesture, notePointer } from "./pointer";
import { partsOf, targetOf } from "./targets";

const ON_CANVAS: ActionName[][] = [
  ["placeHere", "transitionHere", "paste"],
  ["selectAll", "tidy", "fit"],
  ["inspectNet"],
];

const IN_PLAY: ActionName[][] = [
  ["stepAtRandom", "stepBack", "stepForward", "rewind"],
  ["fit", "stopPlaying"],
];

const ON_SELECTION: ActionName[][] = [
  ["inspect", "rename", "editWeight", "connect", "reverse", "addToken", "removeToken", "showInText"],
  ["alignRow", "alignColumn", "spaceAcross", "spaceDown"],
  ["cut", "copy", "duplicate", "delete"],
];

export function CanvasMenu({ children }: { children: ReactNode }) {
  const [sections, setSections] = useState(ON_CANVAS);
  const [pressed, setPressed] = useState<ReturnType<typeof targetOf>>();

  function prepare() {
    cancelGesture();
    if (studio().play) return setSections(IN_PLAY);
    const { nodes, arcs } = studio().selection;
    // With no press, it was the menu key, which is about the selection.
    if (pressed && ![...nodes, ...arcs].includes(pressed.of)) select(partsOf(pressed));
    const applicable = ON_SELECTION.map((names) => names.filter((name) => ACTIONS[name].isEnabled?.(studio()) ?? true));
    setSections(ACTIONS.delete.isEnabled?.(studio()) ? applicable : ON_CANVAS);
  }

  return (
    <ContextMenu.Root modal={false} onOpenChange={(isOpen) => isOpen && prepare()}>
      <ContextMenu.Trigger
        asChild
        onPointerDown={(event) => {
          setPressed(targetOf(event));
          notePointer(event.nativeEvent);
        }}
        onKeyDown={() => setPressed(undefined)}
      >
        {children}
      </ContextMenu.Trigger>
      <ContextMenu.Portal>
        <ContextMenu.Content
          className="menu"
          collisionPadding={8}
          // The finger that opened the menu focuses what is under it as it lifts.
          onFocusOutside={(event) => event.preventDefault()}
          onCloseAutoFocus={runChosen}
        >
          <MenuItems kit={ContextMenu} sections={sections} />
        </ContextMenu.Content>
      </ContextMenu.Portal>
    </ContextMenu.Root>
  );
}
