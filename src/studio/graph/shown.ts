import type { Positions, Severity } from "../../drawing/diagram";
import { chainsIn, showingThrough } from "../../drawing/folding";
import { type Changes, type Scene, type SceneArc, type SceneNode, withChanges } from "../../drawing/scene";
import { arcId } from "../../language/arc-id";
import { nameIn } from "../../language/drawn-ids";
import { touches } from "../../net/diagnostic";
import type { PlayView } from "../../play/view";
import { presentName } from "../store/commands";
import { openDangers } from "../store/dangers";
import { studio, type Studio } from "../store/store";
import { unfinishedNodeOf } from "../store/unfinished";

/** Gives the last result again for as long as it is asked with the very same things. */
function remembering<Inputs extends unknown[], Result>(work: (...inputs: Inputs) => Result) {
  let last: { inputs: Inputs; result: Result } | undefined;
  return (...inputs: Inputs): Result => {
    if (!last?.inputs.every((input, index) => input === inputs[index])) last = { inputs, result: work(...inputs) };
    return last.result;
  };
}

/** The graph of the text, with a mark on the transition and the arc of each open danger, and none for being unfinished. */
const marked = remembering(
  (reading: Studio["reading"], young: string[], dangers: ReturnType<typeof openDangers>): Scene => {
    const { scene, outline, problems } = reading;
    const spared = problems.flatMap((problem) => unfinishedNodeOf(problem, { reading, young }) ?? []);
    if (dangers.length + spared.length === 0) return scene;
    const arcs = outline?.arcs.filter((arc) => dangers.some(({ span }) => touches(arc.span, span.start))) ?? [];
    const blamed = new Set([...dangers.map(({ danger }) => danger.transition), ...arcs.map(arcId)]);
    const marking = <Part extends { problem?: Severity }>(part: Part, keys: string[]): Part => {
      if (keys.some((key) => blamed.has(key))) return { ...part, problem: "warning" };
      return part.problem === "warning" && spared.includes(keys[0] ?? "") ? { ...part, problem: undefined } : part;
    };
    return {
      ...scene,
      nodes: scene.nodes.map((node) => marking(node, node.members ?? [node.name])),
      arcs: scene.arcs.map((arc) => marking(arc, [arc.id])),
    };
  },
);

/** A node that looks as it did stays the same object, so that it is not drawn again. */
const playedTwins = new WeakMap<SceneNode, SceneNode>();

const asPlayed = remembering((scene: Scene, played: PlayView["nodes"] | undefined): Scene => {
  if (!played) return scene;
  const nodes = scene.nodes.map((node) => {
    const seen = node.members
      ? showingThrough(node.members.flatMap((name) => played.get(name) ?? []))
      : played.get(nameIn(node.name));
    const { content, light } = { ...node, ...seen };
    const twin = playedTwins.get(node) ?? node;
    const next = twin.content === content && twin.light === light ? twin : { ...node, content, light };
    playedTwins.set(node, next);
    return next;
  });
  return { ...scene, nodes };
});

/** With the tokens of a run. */
export const restingScene = (state: Studio): Scene =>
  asPlayed(marked(state.reading, state.young, openDangers(state)), (state.play?.live ?? state.play)?.view?.nodes);

const changed = remembering((scene: Scene, moves: Positions, reshaped: Changes["reshaped"]) =>
  withChanges(scene, { moves, reshaped }),
);

/** The graph as it is on screen: also with the changes that have not reached the text yet. */
export const shownScene = (state: Studio = studio()): Scene =>
  changed(restingScene(state), state.moves, state.reshaped);

export const shownNode = (name: string): SceneNode | undefined =>
  shownScene().nodes.find((node) => node.name === presentName(name));

/** The node itself, or the fold that hides it. */
export const standInFor = (name: string) =>
  shownNode(name) ?? shownScene().nodes.find(({ members }) => members?.includes(name));

export const shownArc = (id: string): SceneArc | undefined => shownScene().arcs.find((arc) => arc.id === id);

/** The nodes on screen that have these ids, or are in a frame that has one. */
export function nodesUnder(ids: string[]): SceneNode[] {
  const { nodes, groups } = shownScene();
  const [wanted, chainOf] = [new Set(ids), chainsIn(groups)];
  return nodes.filter(({ name, group }) => wanted.has(name) || chainOf(group).some((frame) => wanted.has(frame.name)));
}

export const positionsOf = (ids: string[]): Positions =>
  new Map(nodesUnder(ids).map(({ name, x, y }) => [name, { x, y }]));

/** The same with each fold replaced by all that it hides, which keeps its distance from the fold. */
export function throughFolds(positions: Positions): Positions {
  const { scene, placement } = studio().reading;
  const all = new Map(positions);
  for (const { name, members, x, y } of scene.nodes) {
    const to = members && positions.get(name);
    if (!to) continue;
    all.delete(name);
    for (const member of members) {
      const at = placement.shown.get(member) ?? { x, y };
      all.set(member, { x: at.x + to.x - x, y: at.y + to.y - y });
    }
  }
  return all;
}
