import type { Positions } from "../../drawing/diagram";
import { withMoves, type Scene, type SceneNode } from "../../drawing/scene";
import type { PlayView } from "../../play/view";
import { presentName } from "../store/commands";
import { studio, type Studio } from "../store/store";

type Played = PlayView["nodes"] | undefined;

let lastResting: { scene: Scene; played: Played; resting: Scene } | undefined;

/** The graph of the text, with the tokens of a run. */
export function restingScene({ reading: { scene }, play }: Studio): Scene {
  const played = play?.view?.nodes;
  if (lastResting?.scene !== scene || lastResting.played !== played)
    lastResting = { scene, played, resting: asPlayed(scene, played) };
  return lastResting.resting;
}

let lastShown: { resting: Scene; moves: Positions; shown: Scene } | undefined;

/** The graph as it is on screen: also with the moves that have not reached the text yet. */
export function shownScene(state: Studio = studio()): Scene {
  const [resting, { moves }] = [restingScene(state), state];
  if (lastShown?.resting !== resting || lastShown.moves !== moves)
    lastShown = { resting, moves, shown: withMoves(resting, moves) };
  return lastShown.shown;
}

/** A node that looks as it did stays the same object, so that it is not drawn again. */
const playedTwins = new WeakMap<SceneNode, SceneNode>();

function asPlayed(scene: Scene, played: Played): Scene {
  if (!played) return scene;
  const nodes = scene.nodes.map((node) => {
    const { content, light } = { ...node, ...played.get(node.name) };
    const twin = playedTwins.get(node) ?? node;
    const next = twin.content === content && twin.light === light ? twin : { ...node, content, light };
    playedTwins.set(node, next);
    return next;
  });
  return { ...scene, nodes };
}

export const shownNode = (name: string): SceneNode | undefined =>
  shownScene().nodes.find((node) => node.name === presentName(name));

export function positionsOf(names: string[]): Positions {
  const wanted = new Set(names);
  return new Map(shownScene().nodes.flatMap(({ name, x, y }) => (wanted.has(name) ? [[name, { x, y }]] : [])));
}
