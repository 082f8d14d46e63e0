import type { Positions, Severity } from "../../drawing/diagram";
import { withMoves, type Scene, type SceneNode } from "../../drawing/scene";
import { arcId } from "../../language/arc-id";
import { touches } from "../../net/diagnostic";
import type { PlayView } from "../../play/view";
import type { DangerWarning } from "../../warnings/dangers";
import { presentName } from "../store/commands";
import { openDangers } from "../store/dangers";
import { studio, type Studio } from "../store/store";

type Played = PlayView["nodes"] | undefined;

let lastMarked: { scene: Scene; dangers: DangerWarning[]; marked: Scene } | undefined;

/** The graph of the text, with a mark on the transition and the arc of each open danger. */
function markedScene(state: Studio): Scene {
  const [{ scene, outline }, dangers] = [state.reading, openDangers(state)];
  if (dangers.length === 0) return scene;
  if (lastMarked?.scene === scene && lastMarked.dangers === dangers) return lastMarked.marked;
  const arcs = outline?.arcs.filter((arc) => dangers.some(({ span }) => touches(arc.span, span.start))) ?? [];
  const blamed = new Set([...dangers.map(({ danger }) => danger.transition), ...arcs.map(arcId)]);
  const marking = <Part extends { problem?: Severity }>(part: Part, key: string): Part =>
    blamed.has(key) ? { ...part, problem: "warning" } : part;
  const marked = {
    nodes: scene.nodes.map((node) => marking(node, node.name)),
    arcs: scene.arcs.map((arc) => marking(arc, arc.id)),
  };
  lastMarked = { scene, dangers, marked };
  return marked;
}

let lastResting: { scene: Scene; played: Played; resting: Scene } | undefined;

/** The same with the tokens of a run. */
export function restingScene(state: Studio): Scene {
  const [scene, played] = [markedScene(state), state.play?.view?.nodes];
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
