// What `meta` holds. The sections are those of the JSON model format.
import { objectIn } from "../../net/json";
import type { Net } from "../../net/net";
import { flag, listOf, record, required, textForm, type Form } from "./form";

const [PLACE, TRANSITION]: [Form, Form] = [
  { kind: "name", of: "place" },
  { kind: "name", of: "transition" },
];
const ROLES = listOf({ kind: "name", of: "role" }, "Any of these roles will do.");

const FIELD_TYPES = [
  "text",
  "number",
  "email",
  "date",
  "datetime",
  "select",
  "checkbox",
  "textarea",
  "password",
  "hidden",
];
export const HTTP_METHODS = ["GET", "POST", "PUT", "DELETE", "PATCH"];
export const ADMIN_FEATURES = ["list", "detail", "history", "transitions"];

const FIELD = record({
  binding: required({
    kind: "name",
    of: "place",
    isOpen: true,
    help: "A place, or a parameter of one of the view's actions.",
  }),
  label: textForm(),
  type: textForm(undefined, FIELD_TYPES),
  required: flag(),
  readonly: flag(),
  placeholder: textForm(),
  options: { kind: "any", help: "The choices of a select." },
});

const VIEW = record({
  id: required(textForm()),
  name: textForm(),
  kind: textForm(undefined, ["form", "card", "table", "detail"]),
  description: textForm(),
  groups: listOf(record({ id: required(textForm()), name: textForm(), fields: required(listOf(FIELD)) })),
  actions: listOf(TRANSITION, "The transitions that it has buttons for."),
});

const PATH: Form = { kind: "text", pattern: [/^\/[\w\-.~/{}]*$/, "/orders/{id}"] };
const DURATION: Form = { kind: "text", pattern: [/^\d+[dwmy]$/, "90d, 2w, 6m or 1y"] };
const RATE: Form = { kind: "number", least: 0, help: "How fast it fires in the simulation." };

const SIMULATION = record(
  {
    objective: { kind: "objective", help: "A number computed from the marking, by which moves are ranked." },
    players: { kind: "map", item: record({ maximizes: flag(), turnPlace: PLACE, transitions: listOf(TRANSITION) }) },
    solver: record({
      tspan: { kind: "list", item: { kind: "number" }, length: 2, help: "When the run starts and ends." },
      dt: { kind: "number", least: 0, help: "The first step." },
      rates: { kind: "map", keys: "transition", item: RATE },
    }),
  },
  "The ODE simulation, and the players of a game.",
);

const SOURCE_FIELDS = {
  id: textForm("Its id in a JSON model."),
  label: textForm("Its label in the file that it came from."),
};

const TRANSITION_FIELDS = record({
  http_method: textForm("POST, unless given.", HTTP_METHODS),
  http_path: { ...PATH, help: "/api/ID, unless given." },
  event_type: textForm("The type of the event that the app records."),
  bindings: { kind: "any", help: 'Where each parameter comes from, as in "amount": "body.amount".' },
  rate: RATE,
  arcs: listOf(record({ place: PLACE }), "Extra fields of its arcs in a JSON model."),
  ...SOURCE_FIELDS,
});

export const META = record({
  views: listOf(VIEW, "The pages of the app."),
  navigation: record(
    {
      brand: required(textForm()),
      items: required(
        listOf(record({ label: required(textForm()), path: required(textForm()), icon: textForm(), roles: ROLES })),
      ),
    },
    "The app's menu.",
  ),
  admin: record(
    { enabled: required(flag()), path: PATH, roles: ROLES, features: listOf(textForm(undefined, ADMIN_FEATURES)) },
    "The app's admin pages.",
  ),
  eventSourcing: record(
    {
      snapshots: record({
        enabled: flag(),
        frequency: { kind: "integer", least: 1, help: "Events between two snapshots." },
      }),
      retention: record({ events: DURATION, snapshots: DURATION }),
    },
    "How the app keeps its history.",
  ),
  simulation: SIMULATION,
  places: {
    kind: "map",
    keys: "place",
    item: record({ persisted: flag(), ...SOURCE_FIELDS }),
    help: "Extra fields of each place.",
  },
  transitions: { kind: "map", keys: "transition", item: TRANSITION_FIELDS, help: "Extra fields of each transition." },
  roles: {
    kind: "map",
    keys: "role",
    item: record({ name: textForm("What people call it."), ...SOURCE_FIELDS }),
    help: "Extra fields of each role.",
  },
  constraints: { kind: "map", item: record(SOURCE_FIELDS), help: "Extra fields of each constraint." },
  finalMarkings: listOf(
    { kind: "map", keys: "place", item: { kind: "integer" } },
    "The markings in which a run is complete.",
  ),
});

/** The extra fields that `meta` has for one thing. */
export const extrasOf = (
  { meta }: Pick<Net, "meta">,
  section: "places" | "transitions" | "roles" | "constraints",
  name: string,
) => objectIn(objectIn(meta[section])[name]);
