import { Dices, Pencil, Play, SkipBack, StepBack, StepForward } from "lucide-react";
import { kindOfId, nameIn } from "../../language/drawn-ids";
import { changePlay, pick, playAtRandom, startPlaying, stepTo, stopPlaying } from "../store/play";
import { type Studio, studio } from "../store/store";
import { actions } from "./action";

const positionOf = ({ play }: Studio) => play?.view?.position ?? 0;
const hasMoved = (state: Studio) => positionOf(state) > 0;
const key = (...keys: string[]) => ({ keys, scope: "canvas", worksInPlay: true }) as const;

export const PLAYING = actions({
  play: {
    title: "Play the net",
    caption: "Play",
    icon: Play,
    ...key("E"),
    run: () => (studio().play ? stopPlaying() : startPlaying()),
  },
  stopPlaying: { title: "Back to editing", caption: "Edit", icon: Pencil, isUnlisted: true, run: stopPlaying },
  rewind: {
    title: "Back to the start of the run",
    icon: SkipBack,
    ...key("Home"),
    isEnabled: hasMoved,
    run: () => stepTo(() => 0),
  },
  stepBack: {
    title: "Step back",
    icon: StepBack,
    ...key(","),
    isEnabled: hasMoved,
    run: () => stepTo((position) => position - 1),
  },
  stepForward: {
    title: "Step forward",
    icon: StepForward,
    ...key("."),
    isEnabled: (state) => positionOf(state) < (state.play?.view?.steps.length ?? 0),
    run: () => stepTo((position) => position + 1),
  },
  stepAtRandom: {
    title: "Fire at random",
    caption: "Random",
    icon: Dices,
    ...key("D"),
    isEnabled: ({ play }) => !!play?.view && !play.view.isDeadlock,
    run: () => playAtRandom(1),
  },
  fireSelected: {
    title: "Fire the selected transition",
    ...key("Enter"),
    isEnabled: ({ play, selection }) => !!play && selection.nodes.length === 1,
    run() {
      const [id = ""] = studio().selection.nodes;
      return kindOfId(id) === "group" ? changePlay({ card: id }) : pick(nameIn(id));
    },
  },
});
