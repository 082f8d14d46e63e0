import type { LucideIcon } from "lucide-react";
import { type DialogName, type Studio, update } from "../store/store";

/** Something that the user can ask for. Buttons, menus, shortcuts, the palette and the shortcut sheet all read these. */
export interface Action {
  title: string;
  /** On a button that has room for a word. */
  caption?: string;
  icon?: LucideIcon;
  /** The first is the one that is shown. */
  keys?: string[];
  /** Where the keys work. With none, they are only shown: the browser or the text pane acts on them. */
  scope?: "everywhere" | "outside fields" | "canvas";
  /** In Play, the canvas answers to the keys of no other action. */
  worksInPlay?: boolean;
  /** Makes sense only in the menu that it was made for. */
  isUnlisted?: boolean;
  isEnabled?(state: Studio): boolean;
  run(): unknown;
}

/** Keeps the names as a type, and widens each entry to `Action`. */
export const actions = <Name extends string>(table: Record<Name, Action>) => table;

export const showDialog = (dialog: DialogName) => () => update({ dialog });
