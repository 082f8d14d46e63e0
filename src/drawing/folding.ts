// What a group is made of, and the diagram with each folded group as one node.
import { groupBy } from "../net/groups";
import { boundsOf, centreOf, type Point } from "../net/point";
import {
  boxAround,
  type Diagram,
  type DiagramGroup,
  type DiagramNode,
  type Positions,
  sizeOfBox,
  snapped,
  wordsSize,
} from "./diagram";
import { overlap } from "./obstacles";
import { labelLines } from "./text";

/** Gives the groups that something is in, from the innermost out. */
export function chainsIn(groups: DiagramGroup[]): (group: string | undefined) => DiagramGroup[] {
  const chains = new Map<string | undefined, DiagramGroup[]>();
  for (const group of groups) chains.set(group.name, [group, ...(chains.get(group.group) ?? [])]);
  return (group) => chains.get(group) ?? [];
}

const NOTE_REACH = 50;

/** A note is in the innermost group among whose nodes it lies. */
export function withNotesInGroups(diagram: Diagram, positions: Positions): Diagram {
  const { nodes, groups } = diagram;
  if (groups.length === 0 || !nodes.some(({ kind }) => kind === "note")) return diagram;
  const chainOf = chainsIn(groups);
  const areas = groups.map((group) => {
    const box = boundsOf(
      nodes.flatMap((node) => (chainOf(node.group).includes(group) && positions.get(node.name)) || []),
    );
    return { name: group.name, box: boxAround(centreOf(box), sizeOfBox(box), NOTE_REACH) };
  });
  const groupAt = (at?: Point) =>
    at && areas.findLast(({ box }) => overlap(box, boxAround(at, { width: 1, height: 1 })))?.name;
  return {
    ...diagram,
    nodes: nodes.map((node) => (node.kind === "note" ? { ...node, group: groupAt(positions.get(node.name)) } : node)),
  };
}

export function folded(diagram: Diagram, positions: Positions): { diagram: Diagram; positions: Positions } {
  const { nodes, arcs, groups } = diagram;
  if (!groups.some(({ isFolded }) => isFolded)) return { diagram, positions };
  const chainOf = chainsIn(groups);
  const foldOver = (group: string | undefined) => chainOf(group).findLast(({ isFolded }) => isFolded);
  const byFold = groupBy(nodes, ({ group }) => foldOver(group));
  const [folds, standIns, all] = [[] as DiagramNode[], new Map<string, string>(), new Map(positions)];
  for (const [group, members] of byFold) {
    if (!group) continue;
    folds.push(foldOf(group, members));
    all.set(group.name, snapped(centreOf(boundsOf(members.flatMap(({ name }) => positions.get(name) ?? [])))));
    for (const { name } of members) standIns.set(name, group.name);
  }
  const outside = arcs.flatMap((arc) => {
    const [source, target] = [standIns.get(arc.source) ?? arc.source, standIns.get(arc.target) ?? arc.target];
    if (source === arc.source && target === arc.target) return arc;
    return source === target ? [] : { ...arc, source, target, bends: undefined };
  });
  const open = groups.filter(({ name }) => !foldOver(name));
  return {
    diagram: { nodes: [...(byFold.get(undefined) ?? []), ...folds], arcs: outside, groups: open },
    positions: all,
  };
}

/** What shows through a fold, of the nodes in it. */
export function showingThrough(members: Pick<DiagramNode, "content" | "light" | "problem" | "of">[]) {
  const tokens = members.reduce(
    (sum, { content, of }) => (typeof content === "bigint" && !of ? sum + content : sum),
    0n,
  );
  return {
    content: tokens > 0n ? tokens : undefined,
    light: (["ready", "later"] as const).find((light) => members.some((member) => member.light === light)),
    problem: (["error", "warning"] as const).find((problem) => members.some((member) => member.problem === problem)),
  };
}

function foldOf({ name, title: words, group }: DiagramGroup, members: DiagramNode[]): DiagramNode {
  const title = labelLines(words);
  const { width, height } = wordsSize({ title, details: [] });
  const size = { width: Math.max(80, width + 32), height: height + 44 };
  return {
    kind: "fold",
    name,
    title,
    details: [],
    size,
    group,
    members: members.map((member) => member.name),
    ...showingThrough(members),
  };
}
