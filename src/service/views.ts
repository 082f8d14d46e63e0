import { listIn, objectIn, type Json, type JsonObject } from "../net/json";
import type { ServiceModel } from "./served";

export const fieldsIn = (views: Json[]): JsonObject[] =>
  views
    .flatMap((view) => listIn(objectIn(view).groups))
    .flatMap((group) => listIn(objectIn(group).fields).map(objectIn));

const MOST_COLUMNS = 4;

type Model = Pick<ServiceModel, "net" | "sections" | "data" | "endpoints" | "idOf">;

export function viewsOf(model: Model): JsonObject[] {
  const written = listIn(model.sections.views).map(objectIn);
  return written.length > 0 ? written : Object.values(fallbackViews(model));
}

/** For a model with no views: a page for one instance, and a table of them all. */
export function fallbackViews(model: Model): Record<"detail" | "table", JsonObject> {
  const shown = [...model.data].filter(({ observable }) => observable);
  const hasStatus = model.data.size < model.net.places.length;
  const groupOf = (places: typeof shown) => [
    {
      id: "state",
      fields: [
        ...(hasStatus ? [{ binding: "status", label: "Status", readonly: true }] : []),
        ...places.map((place) => ({ binding: model.idOf(place), label: place.name, readonly: true })),
      ],
    },
  ];
  return {
    detail: {
      id: "details",
      name: "Details",
      kind: "detail",
      groups: groupOf(shown),
      actions: model.endpoints.map(({ id }) => id),
    },
    table: {
      id: "all",
      name: "All instances",
      kind: "table",
      groups: groupOf(shown.filter(({ keys }) => keys.length === 0).slice(0, MOST_COLUMNS)),
    },
  };
}
