import type { Positions } from "../../drawing/diagram";
import { type Scene, type SceneNode, withMoves } from "../../drawing/scene";
import type { PlayView } from "../../toolchain/play/view";
import { presentName } from "../store/commands";
import { type Studio, studio } from "../store/store";

type Played = PlayView["nodes"] | undefined;

let last: { scene: Scene; moves: Positions; played: Played; shown: Scene } | undefined;

/** The graph as it is on screen: with the moves that have not reached the text yet, and the tokens of a run. */
export function shownScene({ reading: { scene }, moves, play }: Studio = studio()): Scene {
  const played = play?.view?.nodes;
  if (last?.scene !== scene || last.moves !== moves || last.played !== played)
    last = { scene, moves, played, shown: asPlayed(withMoves(scene, moves), played) };
  return last.shown;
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
