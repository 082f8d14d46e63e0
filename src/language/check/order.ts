import type { Name } from "../syntax/tree";

/**
 * The names, each after those that it uses. A use that closes a cycle is reported and passed over.
 * Depth first with its own stack, since a chain may be longer than the call stack is deep.
 */
export function inDependencyOrder(
  uses: ReadonlyMap<string, Name[]>,
  onCycle: (user: string, use: Name) => void,
): string[] {
  const visits = new Map<string, "open" | "done">();
  const order: string[] = [];
  for (const root of uses.keys()) {
    const path = visits.has(root) ? [] : [{ name: root, next: 0 }];
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const use = uses.get(top.name)?.[top.next++];
      visits.set(top.name, use ? "open" : "done");
      if (!use) {
        order.push(top.name);
        path.pop();
      } else if (!visits.has(use.text)) path.push({ name: use.text, next: 0 });
      else if (visits.get(use.text) === "open") onCycle(top.name, use);
    }
  }
  return order;
}
