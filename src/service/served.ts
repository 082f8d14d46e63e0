// A net as the service sees it: with the ids and the sections of its JSON model.
import { Interpreter } from "../analysis/runs/run";
import { dataPlaces } from "../formats/json-model/form";
import { Ids } from "../formats/json-model/ids";
import type { Checked } from "../language/check/check";
import { ADMIN_FEATURES } from "../language/meta/sections";
import type { Diagnostic } from "../net/diagnostic";
import { type Json, type JsonObject, listIn, numberIn, objectIn, textIn, textsIn } from "../net/json";
import type { Net, Place } from "../net/net";
import type { State } from "../net/state";
import { type Endpoint, endpointsOf, isPlainPath, routingFaults } from "./endpoints";
import { unservedParts } from "./unserved";
import { fieldsIn, viewsOf } from "./views";

export interface Admin {
  path: string;
  roles: string[];
  features: string[];
}

const DAYS = { d: 1, w: 7, m: 31, y: 366 };

export class ServedNet {
  readonly ids: Ids;
  readonly slug: string;
  readonly sections: JsonObject;
  readonly endpoints: Endpoint[];
  readonly views: JsonObject[];
  /** What the fields of the net's own views are bound to. */
  readonly bindings: Set<string>;
  /** What password fields are bound to. No answer shows them, and they are stored only if the net reads them. */
  readonly secrets: Set<string>;
  readonly data: Set<Place>;
  /** Why it cannot be served. */
  readonly faults: Diagnostic[];
  /** A state for questions that no instance has a part in. */
  readonly blank: State;
  readonly admin?: Admin;
  /** Events between two snapshots. With none, no snapshot is taken. */
  readonly snapshotEvery?: number;
  /** In milliseconds. */
  readonly retention: { events: number; snapshots: number };

  constructor(
    readonly net: Net,
    readonly checked: Checked,
  ) {
    const ids = (this.ids = new Ids(net));
    const sections = (this.sections = ids.sections());
    this.slug = ids.name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "") || "net";
    this.data = dataPlaces(net);
    this.endpoints = endpointsOf(net, checked, ids);
    const fields = fieldsIn(listIn(sections.views));
    const bindingsIn = (some: JsonObject[]) => new Set(some.flatMap(({ binding }) => textIn(binding) ?? []));
    this.bindings = bindingsIn(fields);
    this.secrets = bindingsIn(fields.filter(({ type }) => type === "password"));
    this.views = viewsOf(this);
    this.blank = new Interpreter(net).start.state;
    this.faults = [...unservedParts(net), ...routingFaults(this.endpoints)];

    const admin = objectIn(sections.admin);
    const roles = textsIn(admin.roles);
    if (admin.enabled === true) {
      this.admin = {
        path: (textIn(admin.path) ?? "/admin").replace(/\/+$/, ""),
        roles: roles.length > 0 ? roles : ["admin"],
        features:
          admin.features === undefined
            ? ADMIN_FEATURES.filter((name) => name !== "transitions")
            : textsIn(admin.features),
      };
    }
    if (this.admin?.path && !(isPlainPath(this.admin.path) && !this.admin.path.includes("{")))
      this.faults.push({
        severity: "error",
        code: "route",
        message: `admin.path is ${this.admin.path}, which is not like /admin.`,
        span: net.span,
      });
    const { snapshots, retention } = objectIn(sections.eventSourcing);
    if (objectIn(snapshots).enabled ?? objectIn(snapshots).frequency)
      this.snapshotEvery = Math.max(1, Math.round(numberIn(objectIn(snapshots).frequency) ?? 100));
    this.retention = {
      events: duration(objectIn(retention).events),
      snapshots: duration(objectIn(retention).snapshots),
    };
  }

  idOf(place: Place): string {
    return this.ids.of("place", place.name);
  }

  /** Whether those who are no admins see it. */
  isShown(place: Place): boolean {
    return place.observable || (this.bindings.has(this.idOf(place)) && !this.secrets.has(this.idOf(place)));
  }
}

/** A month and a year count at their longest, so that nothing goes early. With no duration, it is kept for ever. */
function duration(written: Json | undefined): number {
  const [, count, unit] = /^(\d+)([dwmy])$/.exec(textIn(written) ?? "") ?? [];
  return unit ? Number(count) * DAYS[unit as keyof typeof DAYS] * 86_400_000 : Infinity;
}
