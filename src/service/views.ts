import { type Json, type JsonObject, listIn, objectIn } from "../net/json";
import type { ServiceModel } from "./model";

export const fieldsIn = (views: Json[]): JsonObject[] =>
  views
    .flatMap((view) => listIn(objectIn(view).groups))
    .flatMap((group) => listIn(objectIn(group).fields).map(objectIn));

const MOST_COLUMNS = 4;

/** The model's own, or else a table of the instances and a page for one of them. */
export function viewsOf(model: Pick<ServiceModel, "sections" | "data" | "endpoints" | "idOf">): JsonObject[] {
  const written = listIn(model.sections.views).map(objectIn);
  if (written.length > 0) return written;
  const shown = [...model.data].filter(({ observable }) => observable);
  const groupOf = (places: typeof shown) => [
    {
      id: "state",
      fields: [
        { binding: "status", label: "Status", readonly: true },
        ...places.map((place) => ({ binding: model.idOf(place), label: place.name, readonly: true })),
      ],
    },
  ];
  return [
    {
      id: "details",
      name: "Details",
      kind: "detail",
      groups: groupOf(shown),
      actions: model.endpoints.map(({ id }) => id),
    },
    {
      id: "all",
      name: "All instances",
      kind: "table",
      groups: groupOf(shown.filter(({ keys }) => keys.length === 0).slice(0, MOST_COLUMNS)),
    },
  ];
}
