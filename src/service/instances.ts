// The instances of a net, kept as events. Nothing here waits, so two requests never meet in the middle of a firing.
import { shorten } from "../language/syntax/cursor";
import { brokenConstraints } from "../net/constraints";
import { objectFrom, type JsonObject } from "../net/json";
import { attributesOf } from "../net/net";
import { randomId } from "../net/random";
import { showExpression } from "../net/show";
import type { Endpoint } from "./endpoints";
import { digestOf, newInstance, restored, snapshotOf, tryFiring, type Instance } from "./instance";
import { rejectionFor } from "./refusals";
import { Rejection } from "./rejection";
import type { ServedNet } from "./served";
import type { Recorded, Store } from "./store";
import type { User } from "./users";
import { jsonFrom, own } from "./values";

const MOST_CACHED = 1_000;
const PRUNE_EVERY = 3_600_000;

export class Instances {
  private readonly cache = new Map<string, Instance>();
  private readonly endpoints: Map<string, Endpoint>;
  private pruned = -Infinity;

  constructor(
    private readonly served: ServedNet,
    readonly store: Store,
    private readonly clock: () => number,
  ) {
    this.endpoints = new Map(served.endpoints.map((endpoint) => [endpoint.id, endpoint]));
    this.prune();
  }

  create({ id: who, roles }: User): string {
    const [id, acting] = [randomId(), { user: { id: who, roles }, time: this.clock() }];
    this.store.append(id, {
      ...acting,
      version: 0,
      data: {},
      digest: digestOf(this.served, newInstance(this.served, acting)),
    });
    return id;
  }

  versionOf(id: string): number {
    const version = this.store.versionOf(id);
    if (version === undefined) throw new Rejection(404, `There is no instance ${shorten(id)}.`);
    return version;
  }

  latest(id: string): Instance {
    return this.remember(id, this.cache.get(id) ?? this.at(id, this.versionOf(id)));
  }

  at(id: string, version: number): Instance {
    if (version > this.versionOf(id))
      throw new Rejection(404, `The instance is only at version ${this.versionOf(id)}.`);
    const snapshot = this.store.snapshot(id, version);
    const first = snapshot ? snapshot.version + 1 : 0;
    const records = this.store.records(id, first, version);
    if (records.length < version + 1 - first)
      throw new Rejection(410, `The events that led to version ${version} are past their retention.`);
    let instance = snapshot && restored(this.served, snapshot);
    if (snapshot && !instance) throw changedNet(snapshot.version);
    for (const record of records) instance = this.replayed(instance, record);
    if (!instance) throw changedNet(version);
    return instance;
  }

  /** The firing is stored when this returns. */
  fire(id: string, endpoint: Endpoint, user: User, given: JsonObject, isAdmin = false) {
    const { served } = this;
    const before = this.latest(id);
    const isKept = ([key]: [string, unknown]) =>
      !served.secrets.has(key) || endpoint.inputs.some((input) => input.id === key && input.parameter);
    const read = attributesOf(endpoint.transition).map(({ name }) => name.split(".")[1] ?? "");
    const acting = {
      user: { ...objectFrom(read.map((key) => [key, own(user, key)])), id: user.id, roles: user.roles },
      time: Math.max(before.updated, this.clock()),
      data: objectFrom(Object.entries(given).filter(isKept)),
    };
    const { call, result, after } = tryFiring(served, before, endpoint, acting, isAdmin);
    if (!result.fired || !after) throw rejectionFor(endpoint, result.fired ? [] : result.refusals);
    const [broken] = brokenConstraints(served.net, after.state, call.now);
    if (broken) {
      const check = showExpression(broken.condition);
      throw new Rejection(409, `${endpoint.id} would break the constraint ${broken.name}: ${check}.`, {
        failed: "constraint",
        check,
      });
    }
    const record = {
      ...acting,
      version: after.version,
      transition: endpoint.id,
      type: endpoint.eventType,
      digest: digestOf(served, after),
    };
    const isDue = served.snapshotEvery !== undefined && after.version % served.snapshotEvery === 0;
    this.store.append(id, record, isDue ? snapshotOf(served, after) : undefined);
    this.remember(id, after);
    this.prune();
    const type = endpoint.transition.result?.type;
    return {
      record,
      result: type && result.result !== undefined ? jsonFrom(result.result, type, after.names) : undefined,
    };
  }

  /** A record counts only if the present net makes of it what the net of its day did. */
  private replayed(before: Instance | undefined, record: Recorded): Instance {
    const { served } = this;
    const endpoint = this.endpoints.get(record.transition ?? "");
    let after: Instance | undefined;
    try {
      after = before
        ? endpoint && tryFiring(served, before, endpoint, record, true).after
        : newInstance(served, record);
    } catch (thrown) {
      if (!(thrown instanceof Rejection)) throw thrown;
    }
    if (!after || digestOf(served, after) !== record.digest) throw changedNet(record.version);
    return after;
  }

  private remember(id: string, instance: Instance): Instance {
    const { cache } = this;
    cache.delete(id);
    cache.set(id, instance);
    const [oldest] = cache.keys();
    if (cache.size > MOST_CACHED && oldest !== undefined) cache.delete(oldest);
    return instance;
  }

  private prune(): void {
    const [now, { events, snapshots }] = [this.clock(), this.served.retention];
    if (now < this.pruned + PRUNE_EVERY) return;
    this.pruned = now;
    this.store.prune(Math.max(0, now - events), Math.max(0, now - snapshots));
  }
}

const changedNet = (version: number) =>
  new Rejection(
    409,
    `The model has changed, and would make something else of version ${version} of this instance. Its events ` +
      `are kept: serve the earlier model to go on with it, or start a new instance.`,
    { failed: "model" },
  );
