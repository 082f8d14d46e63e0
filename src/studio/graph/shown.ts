import type { Positions } from "../../drawing/diagram";
import { type Scene, type SceneNode, withMoves } from "../../drawing/scene";
import { presentName } from "../store/commands";
import { type Studio, studio } from "../store/store";

let last: { scene: Scene; moves: Positions; shown: Scene } | undefined;

/** The graph as it is on screen, with the moves that have not reached the text yet. */
export function shownScene({ reading: { scene }, moves }: Studio = studio()): Scene {
  if (last?.scene !== scene || last.moves !== moves) last = { scene, moves, shown: withMoves(scene, moves) };
  return last.shown;
}

export const shownNode = (name: string): SceneNode | undefined =>
  shownScene().nodes.find((node) => node.name === presentName(name));

export function positionsOf(names: string[]): Positions {
  const wanted = new Set(names);
  return new Map(shownScene().nodes.flatMap(({ name, x, y }) => (wanted.has(name) ? [[name, { x, y }]] : [])));
}
