// A navigation item has a path and a label, but names no view. This finds the page that it most likely means.
import { listIn, objectIn, textIn, textsIn, type JsonObject } from "../../net/json";
import type { ServedNet } from "../served";
import { fallbackViews } from "../views";

/** A view, or the admin pages. */
export type Page = JsonObject | "admin";

export interface MenuItem {
  id: string;
  label: string;
  page: Page;
}

const plain = (text = "") => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

/** `shown` are the items that the user's roles allow. Pages that no item leads to come after them. */
export function menuOf(served: ServedNet, written: JsonObject[], shown: JsonObject[], isAdmin: boolean): MenuItem[] {
  const views = completed(served, written);
  const pageOf = (item: JsonObject) => pageFor(item, views, served.admin?.path);
  const taken = new Set(listIn(objectIn(served.sections.navigation).items).map((item) => pageOf(objectIn(item))));
  const items = shown.map((item) => ({ label: textIn(item.label) ?? "", page: pageOf(item) }));
  const rest = views
    .filter((view) => !taken.has(view))
    .map((view) => ({ label: textIn(view.name) ?? textIn(view.id) ?? "View", page: view }));
  const needsAdmin = isAdmin && !items.some(({ page }) => page === "admin");
  const all = [...items, ...rest, ...(needsAdmin ? [{ label: "Admin", page: "admin" as const }] : [])];
  return all.map((item, index) => ({
    ...item,
    id: `${item.label} ${all.slice(0, index).filter(({ label }) => label === item.label).length}`,
  }));
}

/** With one more view for the transitions that none has a button for. */
function completed(served: ServedNet, views: JsonObject[]): JsonObject[] {
  const offered = new Set(views.flatMap(({ actions }) => textsIn(actions)));
  const actions = served.endpoints.map(({ id }) => id).filter((id) => !offered.has(id));
  return actions.length > 0 ? [...views, { ...fallbackViews(served).detail, name: "Other actions", actions }] : views;
}

function pageFor({ path, label }: JsonObject, views: JsonObject[], adminPath: string | undefined): Page {
  const address = textIn(path) ?? "";
  if (adminPath && `${address}/`.startsWith(`${adminPath}/`)) return "admin";
  const last = address.split("/").findLast(Boolean);
  const names = [address, last, textIn(label)].map(plain).filter(Boolean);
  const named = (key: string) => views.find((view) => names.includes(plain(textIn(view[key]))));
  const kinds = /^(new|create|add)$/.test(last ?? "") ? ["form", "detail"] : ["table"];
  const [fitting] = kinds.flatMap((kind) => views.filter((view) => view.kind === kind));
  return named("id") ?? named("name") ?? fitting ?? views[0] ?? {};
}
