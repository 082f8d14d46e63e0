import { DropdownMenu } from "radix-ui";
import { ACTIONS, type ActionName } from "../actions/actions";
import { MenuItems, runChosen } from "../controls/Menu";
import { studio, update, useStudio, type Studio } from "../store/store";
import { focusCanvas } from "./viewport";

const ON_CANVAS: ActionName[][] = [
  ["placeHere", "transitionHere", "noteHere", "paste"],
  ["selectAll", "tidy", "fit"],
  ["inspectNet"],
];

const IN_PLAY: ActionName[][] = [
  ["stepAtRandom", "stepBack", "stepForward", "rewind"],
  ["fit", "stopPlaying"],
];

const ON_SELECTION: ActionName[][] = [
  ["inspect", "rename", "editWeight", "connect", "reverse", "addToken", "removeToken", "showInText"],
  ["addBend", "straighten", "resetLabel", "drawAgain", "group", "fold", "ungroup"],
  ["tidySelection", "alignRow", "alignColumn", "spaceAcross", "spaceDown"],
  ["cut", "copy", "duplicate", "delete"],
];

function sectionsFor(state: Studio): ActionName[][] {
  const isEnabled = (name: ActionName) => ACTIONS[name].isEnabled?.(state) ?? true;
  return state.play ? IN_PLAY : isEnabled("delete") ? ON_SELECTION.map((names) => names.filter(isEnabled)) : ON_CANVAS;
}

function afterClosing(event: Event): void {
  event.preventDefault();
  if (document.activeElement === document.body) focusCanvas();
  runChosen();
}

export function CanvasMenu() {
  const at = useStudio((state) => state.menuAt);
  if (!at) return null;
  return (
    <DropdownMenu.Root key={`${at.x} ${at.y}`} open modal={false} onOpenChange={() => update({ menuAt: undefined })}>
      <DropdownMenu.Trigger asChild>
        <span aria-hidden aria-label="Canvas" style={{ position: "fixed", left: at.x, top: at.y }} />
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          className="menu"
          side="right"
          align="start"
          sideOffset={2}
          collisionPadding={8}
          // The finger that opened the menu focuses what is under it as it lifts.
          onFocusOutside={(event) => event.preventDefault()}
          onContextMenu={(event) => event.preventDefault()}
          onCloseAutoFocus={afterClosing}
        >
          <MenuItems sections={sectionsFor(studio())} />
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
