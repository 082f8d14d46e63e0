import { Copy, FoldVertical, Group, Minus, Spline, StickyNote, Type, Ungroup } from "lucide-react";
import { kindOfId } from "../../language/drawn-ids";
import * as arranging from "../graph/arranging";
import { pointerPosition } from "../graph/pointer";
import { shownScene } from "../graph/shown";
import { type Studio, studio } from "../store/store";
import { actions } from "./action";

const key = (...keys: string[]) => ({ keys, scope: "canvas" }) as const;

const isOneArc = ({ selection }: Studio) => selection.nodes.length === 0 && selection.arcs.length === 1;
const isOneBentArc = (state: Studio) => isOneArc(state) && arranging.bentArcs(state).length > 0;
const hasGroups = (state: Studio) => arranging.selectedGroups(state).length > 0;

export const ARRANGING = actions({
  addBend: { title: "Add a bend point", icon: Spline, ...key("B"), isEnabled: isOneArc, run: arranging.addBend },
  nextBend: {
    title: "Choose the next bend point",
    ...key("]"),
    isEnabled: isOneBentArc,
    run: () => arranging.chooseNextBend(1),
  },
  previousBend: {
    title: "Choose the bend point before",
    ...key("["),
    isEnabled: isOneBentArc,
    run: () => arranging.chooseNextBend(-1),
  },
  straighten: {
    title: "Remove the bend points",
    icon: Minus,
    ...key("Shift+B"),
    isEnabled: (state) => arranging.bentArcs(state).length > 0,
    run: arranging.straighten,
  },
  resetLabel: {
    title: "Put the label back",
    icon: Type,
    isEnabled: (state) =>
      shownScene(state).nodes.some(({ name, captionAt }) => captionAt && state.selection.nodes.includes(name)),
    run: arranging.resetCaptions,
  },
  addNote: { title: "Add a note", icon: StickyNote, ...key("Shift+N"), run: () => arranging.addNote() },
  noteHere: {
    title: "New note here",
    icon: StickyNote,
    isUnlisted: true,
    run: () => arranging.addNote(pointerPosition()),
  },
  drawAgain: {
    title: "Draw the place again",
    icon: Copy,
    ...key("W"),
    isEnabled: (state) => !!arranging.repeatable(state),
    run: arranging.drawAgain,
  },
  group: {
    title: "Group",
    icon: Group,
    ...key("Mod+G"),
    isEnabled: ({ selection }) => selection.nodes.some((id) => ["node", "group"].includes(kindOfId(id))),
    run: arranging.groupSelected,
  },
  fold: {
    title: "Fold or unfold the group",
    icon: FoldVertical,
    ...key("X"),
    isEnabled: hasGroups,
    run: () => arranging.selectedGroups(studio()).map(arranging.toggleFold),
  },
  ungroup: {
    title: "Ungroup",
    icon: Ungroup,
    ...key("Mod+Shift+G"),
    isEnabled: hasGroups,
    run: arranging.ungroupSelected,
  },
});
