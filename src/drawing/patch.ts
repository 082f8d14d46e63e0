// One scene in terms of another. What did not change need not cross from the worker, nor be drawn again by React.
import type { Scene } from "./scene";

/** A number stands for the item that has this index in the earlier scene. */
export type Patch = { [Part in keyof Scene]: (Scene[Part][number] | number)[] };

export const NO_SCENE: Scene = { nodes: [], arcs: [], groups: [] };

export function patchBetween(last: Scene, next: Scene): Patch {
  const against = <Item>(old: Item[], fresh: Item[], keyOf: (item: Item) => string) => {
    const indexes = new Map(old.map((item, index) => [keyOf(item), index]));
    return fresh.map((item) => {
      const index = indexes.get(keyOf(item)) ?? -1;
      return isEqual(old[index], item) ? index : item;
    });
  };
  return {
    nodes: against(last.nodes, next.nodes, ({ name }) => name),
    arcs: against(last.arcs, next.arcs, ({ id }) => id),
    groups: against(last.groups, next.groups, ({ name }) => name),
  };
}

/** It shares with `last` all that it can: the items, a whole list, or everything. */
export function patched(last: Scene, patch: Patch): Scene {
  const filled = <Item extends object>(old: Item[], items: (Item | number)[]) =>
    items.length === old.length && items.every((item, index) => item === index)
      ? old
      : items.flatMap((item) => (typeof item === "number" ? (old[item] ?? []) : item));
  const [nodes, arcs, groups] = [
    filled(last.nodes, patch.nodes),
    filled(last.arcs, patch.arcs),
    filled(last.groups, patch.groups),
  ];
  return nodes === last.nodes && arcs === last.arcs && groups === last.groups ? last : { nodes, arcs, groups };
}

function isEqual(a: unknown, b: unknown): boolean {
  if (a === b || typeof a !== "object" || typeof b !== "object" || !a || !b) return a === b;
  const [left, right] = [a, b] as [Record<string, unknown>, Record<string, unknown>];
  const keys = Object.keys(left);
  return keys.length === Object.keys(right).length && keys.every((key) => isEqual(left[key], right[key]));
}
