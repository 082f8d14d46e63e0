// Groups are known by their titles, and their members by names or by the ids of groups.
import { drawingOf, type Group } from "../drawing";
import { groupId, kindOfId, titleIn } from "../drawn-ids";
import { addFacts, changeFacts, dropEmptyGroups, setFacts } from "./facts";
import { freeTitle } from "./names";
import { refuse } from "./refusal";
import type { EditSession } from "./session";

const groupsIn = (session: EditSession) => drawingOf(session.file).groups;

/** The titles of the groups around a node or a group, from the innermost out. */
function around(id: string, groups: Group[]): string[] {
  const within =
    kindOfId(id) === "group"
      ? groups.find(({ title }) => title === titleIn(id))?.within
      : groups.find(({ nodes }) => nodes.includes(id))?.title;
  return within === undefined ? [] : [within, ...around(groupId(within), groups)];
}

/** The new group goes into the innermost one that has all its members. A group that is wholly among them goes along whole. */
export function addGroup(session: EditSession, ids: string[]): void {
  const groups = groupsIn(session);
  const chosen = new Set(ids.filter((id) => ["node", "group"].includes(kindOfId(id))));
  for (const { title, nodes } of groups.toReversed()) {
    const members = [...nodes, ...groups.filter(({ within }) => within === title).map((inner) => groupId(inner.title))];
    if (members.every((id) => chosen.has(id))) chosen.add(groupId(title));
  }
  const members = [...chosen].filter((id) => !around(id, groups).some((title) => chosen.has(groupId(title))));
  const [first = refuse("Select the places and transitions to group.")] = members;
  const outer = around(first, groups).find((title) => members.every((id) => around(id, groups).includes(title)));
  const title = freeTitle("Group", new Set(groups.map((group) => group.title)));
  relist(session, members, outer, [groupId(title)]);
  addFacts(session, [{ kind: "group", title, ...listing(members) }]);
  dropEmptyGroups(session);
  session.effects = { nodes: [groupId(title)] };
}

const listing = (ids: string[]) => ({
  nodes: ids.filter((id) => kindOfId(id) === "node"),
  groups: ids.filter((id) => kindOfId(id) === "group").map(titleIn),
});

/** Takes `leaving` off every list, and puts `joining` on that of the group with this title. */
function relist(session: EditSession, leaving: string[], title: string | undefined, joining: string[]): void {
  changeFacts(session, (fact) => {
    if (fact.kind !== "group") return fact;
    const listed = [...fact.nodes, ...fact.groups.map(groupId)];
    if (fact.title !== title && !listed.some((id) => leaving.includes(id))) return fact;
    const next = [...listed.filter((id) => !leaving.includes(id)), ...(fact.title === title ? joining : [])];
    return next.length > 0 ? { ...fact, ...listing(next) } : undefined;
  });
}

/** With no title, they are in no group. */
export function joinGroup(session: EditSession, ids: string[], title: string | undefined): void {
  const chain = title === undefined ? [] : [title, ...around(groupId(title), groupsIn(session))];
  if (chain.some((one) => ids.includes(groupId(one)))) refuse("A group cannot go inside itself.");
  relist(session, ids, title, ids);
  dropEmptyGroups(session);
}

/** Its members stay, in the group around it. */
export function ungroup(session: EditSession, title: string): void {
  const groups = groupsIn(session);
  const group = groups.find((one) => one.title === title);
  const members = [
    ...(group?.nodes ?? []),
    ...groups.filter(({ within }) => within === title).map((inner) => groupId(inner.title)),
  ];
  relist(session, members, group?.within, members);
  dropEmptyGroups(session);
}

export function retitle(session: EditSession, from: string, typed: string): void {
  const to = typed.trim().replace(/\s+/g, " ") || refuse("A group needs a title.");
  if (to === from) return;
  if (groupsIn(session).some(({ title }) => title === to)) refuse(`There is a group called ${to} already.`);
  const changed = (title: string) => (title === from ? to : title);
  changeFacts(session, (fact) => {
    if (fact.kind === "fold") return fact.title === from ? { ...fact, title: to } : fact;
    if (fact.kind !== "group" || ![fact.title, ...fact.groups].includes(from)) return fact;
    return { ...fact, title: changed(fact.title), groups: fact.groups.map(changed) };
  });
  session.effects = { renamed: { from: groupId(from), to: groupId(to) } };
}

export function fold(session: EditSession, title: string, isFolded: boolean): void {
  setFacts(
    session,
    (fact) => (fact.kind === "fold" ? fact.title : undefined),
    new Map([[title, isFolded ? { kind: "fold", title } : undefined]]),
  );
}
