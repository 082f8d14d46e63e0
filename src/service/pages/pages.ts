// What a page of the app shows. All of it comes from the service's answers to one user.
import { listIn, objectIn, textIn, textsIn, type Json, type JsonObject } from "../../net/json";
import { hasRoleFor, type EventAnswer, type InstanceAnswer } from "../answers";
import type { Endpoint } from "../endpoints";
import type { Admin } from "../served";
import type { User } from "../users";
import type { Client } from "./client";
import { fieldFor, fieldOf, neededBy, shownAs, statusOf, valueFor, type Field } from "./fields";

export interface Action {
  id: string;
  /** The inputs that the page has no field for. */
  asks: Field[];
  /** Why its button is off, if it is. */
  obstacle?: string;
}

export interface Row {
  id: string;
  /** From 1, in the order that instances were made. */
  number: number;
  status: string;
  values: Map<string, string>;
  actions: Action[];
  error?: string;
}

export interface Paged<Item> {
  items: Item[];
  page: number;
  pages: number;
}

export interface ViewPage {
  kind: "form" | "card" | "table" | "detail";
  title: string;
  description?: string;
  groups: { name?: string; fields: Field[] }[];
  /** For a table. */
  rows: Paged<Row>;
  /** For the other kinds. Without it, `actions` make an instance first. */
  row?: Row;
  actions: Action[];
}

export interface AdminPage {
  kind: "admin";
  error?: string;
  list?: Paged<Row>;
  row?: Row;
  history?: Paged<Omit<EventAnswer, "data"> & { data: string }>;
}

const PER_PAGE = 10;

const paged = <Item>(items: Item[], page: number, total: number) => ({
  items,
  page,
  pages: Math.max(1, Math.ceil(total / PER_PAGE)),
});

export class Pages {
  constructor(
    private readonly client: Client,
    private readonly user: User,
    /** The ids of all instances. The service lists them only for admins, so the app keeps count as any client would. */
    private readonly ids: string[],
  ) {}

  async view(view: JsonObject, instance: string | undefined, page: number): Promise<ViewPage> {
    const { served } = this.client;
    const kind = (["form", "card", "table"] as const).find((known) => known === view.kind) ?? "detail";
    const endpoints = textsIn(view.actions).flatMap((action) => served.endpoints.filter(({ id }) => id === action));
    const places = new Set(served.net.places.map((place) => served.idOf(place)));
    const isInput = (binding: string) => endpoints.some(({ inputs }) => inputs.some(({ id }) => id === binding));
    const isOpen = (binding: string) =>
      kind !== "table" && endpoints.length > 0 && (isInput(binding) || !places.has(binding));
    const groups = listIn(view.groups)
      .map(objectIn)
      .map(({ name, fields }) => ({
        name: textIn(name),
        fields: listIn(fields).map((field) => fieldOf(objectIn(field), isOpen)),
      }));
    const fields = groups.flatMap((group) => group.fields);
    const rowFor = async (id: string) => {
      const { body } = await this.get(`/api/${served.slug}/${id}`);
      const bindings = fields.map(({ binding }) => binding);
      return this.row(id, body, bindings, (answer) => this.actions(endpoints, fields, answer));
    };
    const listed = kind === "table" ? this.ids.slice((page - 1) * PER_PAGE, page * PER_PAGE) : [];
    const row = instance === undefined || kind === "table" ? undefined : await rowFor(instance);
    return {
      kind,
      title: textIn(view.name) ?? textIn(view.id) ?? "",
      description: textIn(view.description),
      groups,
      rows: paged(await Promise.all(listed.map(rowFor)), page, this.ids.length),
      row,
      actions: row?.actions ?? this.actions(endpoints, fields),
    };
  }

  async admin({ path, features }: Admin, instance: string | undefined, page: number): Promise<AdminPage> {
    const [base, paging] = [`${path}/instances`, `?page=${page}&per_page=${PER_PAGE}`];
    if (instance === undefined) {
      const { body, error } = await this.get(base + paging);
      const { instances, total } = objectIn(body);
      const rows = listIn(instances).map((answer) =>
        this.row(textIn(objectIn(answer).aggregate_id) ?? "", answer, ["version", "updated_at"], () => []),
      );
      return { kind: "admin", error, list: error ? undefined : paged(rows, page, Number(total)) };
    }
    const [detail, history] = [
      await this.get(`${base}/${instance}`),
      await this.get(`${base}/${instance}/events${paging}`),
    ];
    const endpoints = features.includes("transitions") ? this.client.served.endpoints : [];
    const bindings = ["state", "places", "fields"].flatMap((part) =>
      Object.keys(objectIn(objectIn(detail.body)[part])),
    );
    const events = (listIn(objectIn(history.body).events) as unknown as EventAnswer[]).map((event) => ({
      ...event,
      data: shownAs(event.data),
    }));
    return {
      kind: "admin",
      row: this.row(instance, detail.body, bindings, (answer) => this.actions(endpoints, [], answer, true)),
      history: history.error ? undefined : paged(events, page, Number(objectIn(history.body).total)),
    };
  }

  private get(path: string) {
    return this.client.send(this.user, "GET", path);
  }

  private row(id: string, body: Json, bindings: string[], actionsOf: (answer: InstanceAnswer) => Action[]): Row {
    const [number, error] = [this.ids.indexOf(id) + 1, textIn(objectIn(body).error)];
    if (error) return { id, number, status: "", values: new Map(), actions: [], error };
    const answer = body as unknown as InstanceAnswer;
    const values = new Map(bindings.map((binding) => [binding, valueFor(binding, answer)]));
    return { id, number, status: statusOf(answer), values, actions: actionsOf(answer) };
  }

  private actions(endpoints: Endpoint[], fields: Field[], answer?: InstanceAnswer, isAdmin = false): Action[] {
    const given = new Set(fields.flatMap(({ binding, isEditable }) => (isEditable ? binding : [])));
    return endpoints.map((endpoint) => ({
      id: endpoint.id,
      asks: neededBy(endpoint)
        .filter(({ id }) => !given.has(id))
        .map(fieldFor),
      obstacle:
        !isAdmin && !hasRoleFor(this.client.served, endpoint.transition, this.user)
          ? `${this.user.id} may not do this`
          : answer && !answer.enabled_transitions.includes(endpoint.id)
            ? "Not possible in this state"
            : undefined,
    }));
  }
}
