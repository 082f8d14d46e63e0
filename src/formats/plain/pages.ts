// Turns the pages of a file into groups.
import type { Fact } from "../../language/syntax/drawing";
import { groupBy } from "../../net/groups";
import type { PlainPage } from "./plain";

interface Frame {
  /** A page, and the pages within it that hold all of its nodes. */
  pages: PlainPage[];
  nodes: string[];
  inner: Frame[];
}

/** A frame around everything says nothing, so a single page gets none. */
export function groupsOf(pages: PlainPage[], nodes: { name: string; page: number }[]): Fact[] {
  const members = groupBy(nodes, ({ page }) => page);
  const children = groupBy([...pages.entries()], ([, { within }]) => within);
  const framesIn = (within: number | undefined): Frame[] =>
    (children.get(within) ?? []).flatMap(([index, page]) => {
      const [own, inner] = [(members.get(index) ?? []).map(({ name }) => name), framesIn(index)];
      const [only, second] = inner;
      if (own.length > 0 || second) return { pages: [page], nodes: own, inner };
      return only ? { ...only, pages: [page, ...only.pages] } : [];
    });
  const outermost = framesIn(undefined);
  return factsFor(outermost.length > 1 ? outermost : (outermost[0]?.inner ?? []), new Map()).facts;
}

function factsFor(frames: Frame[], uses: Map<string, number>): { titles: string[]; facts: Fact[] } {
  const groups = frames.map((frame) => ({ ...frame, title: claimTitle(wantedTitle(frame), uses) }));
  return {
    titles: groups.map(({ title }) => title),
    facts: groups.flatMap(({ title, nodes, inner }): Fact[] => {
      const { titles, facts } = factsFor(inner, uses);
      return [{ kind: "group", title, nodes, groups: titles }, ...facts];
    }),
  };
}

function wantedTitle({ pages }: Frame): string {
  const title = [...pages.map(({ name }) => name), ...pages.map(({ id }) => id)].find((text) => text?.trim());
  return title?.replace(/\s+/g, " ").trim() ?? "Page";
}

/** Lines with one title would be one group. */
function claimTitle(wanted: string, uses: Map<string, number>): string {
  let title = wanted;
  while (uses.has(title)) {
    const count = (uses.get(wanted) ?? 1) + 1;
    uses.set(wanted, count);
    title = `${wanted} (${count})`;
  }
  uses.set(title, 1);
  return title;
}
