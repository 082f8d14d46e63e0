import { listIn, objectIn, type Json, type JsonObject } from "../net/json";
import type { Net, Place } from "../net/net";
import type { Endpoint } from "./endpoints";

export const fieldsIn = (views: Json[]): JsonObject[] =>
  views
    .flatMap((view) => listIn(objectIn(view).groups))
    .flatMap((group) => listIn(objectIn(group).fields).map(objectIn));

const MOST_COLUMNS = 4;

/** What views are made from. */
interface Viewed {
  net: Net;
  sections: JsonObject;
  data: Set<Place>;
  endpoints: Endpoint[];
  idOf(place: Place): string;
}

export function viewsOf(served: Viewed): JsonObject[] {
  const written = listIn(served.sections.views).map(objectIn);
  return written.length > 0 ? written : Object.values(fallbackViews(served));
}

/** For a net with no views: a page for one instance, and a table of them all. */
export function fallbackViews(served: Viewed): Record<"detail" | "table", JsonObject> {
  const shown = [...served.data].filter(({ observable }) => observable);
  const hasStatus = served.data.size < served.net.places.length;
  const groupOf = (places: typeof shown) => [
    {
      id: "state",
      fields: [
        ...(hasStatus ? [{ binding: "status", label: "Status", readonly: true }] : []),
        ...places.map((place) => ({ binding: served.idOf(place), label: place.name, readonly: true })),
      ],
    },
  ];
  return {
    detail: {
      id: "details",
      name: "Details",
      kind: "detail",
      groups: groupOf(shown),
      actions: served.endpoints.map(({ id }) => id),
    },
    table: {
      id: "all",
      name: "All instances",
      kind: "table",
      groups: groupOf(shown.filter(({ keys }) => keys.length === 0).slice(0, MOST_COLUMNS)),
    },
  };
}
