// What the service keeps. The records are a stored format: see `FORMAT`.
import type { Json, JsonObject } from "../net/json";

export const FORMAT = 1;

/** The first record of an instance has version 0, and no transition. */
export interface Recorded {
  version: number;
  /** In milliseconds since 1970. */
  time: number;
  /** With the attributes that the firing read. */
  user: JsonObject & { id: string; roles: string[] };
  transition?: string;
  type?: string;
  data: JsonObject;
  /** Of the marking that it led to. A replay that gives another is refused. */
  digest: string;
}

export interface Snapshot {
  version: number;
  time: number;
  cells: [place: string, keys: Json[], value: Json][];
  held: [purse: string, amount: string][];
  names: string[];
  fields: JsonObject;
  created: number;
}

/** Each method is one transaction, which is durable when it returns. */
export interface Store {
  /** Version 0 makes the instance. */
  append(id: string, record: Recorded, snapshot?: Snapshot): void;
  /** `undefined` if there is no such instance. */
  versionOf(id: string): number | undefined;
  /** Of the oldest record that is left, or else the version after the last. */
  firstVersionOf(id: string): number;
  /** Those that are left, from `first` to `last`. */
  records(id: string, first: number, last: number): Recorded[];
  /** The latest one at or before `version`. */
  snapshot(id: string, version: number): Snapshot | undefined;
  /** Oldest first. */
  instances(offset: number, limit: number): { ids: string[]; total: number };
  /** Removes what is older than these times, except for an instance's latest snapshot and the records after it. */
  prune(recordsBefore: number, snapshotsBefore: number): void;
}

export class MemoryStore implements Store {
  private readonly streams = new Map<string, { version: number; records: Recorded[]; snapshots: Snapshot[] }>();

  append(id: string, record: Recorded, snapshot?: Snapshot): void {
    const stream = this.streams.get(id) ?? { version: 0, records: [], snapshots: [] };
    stream.version = record.version;
    stream.records.push(record);
    if (snapshot) stream.snapshots.push(snapshot);
    this.streams.set(id, stream);
  }

  versionOf(id: string): number | undefined {
    return this.streams.get(id)?.version;
  }

  firstVersionOf(id: string): number {
    return this.streams.get(id)?.records[0]?.version ?? (this.versionOf(id) ?? 0) + 1;
  }

  records(id: string, first: number, last: number): Recorded[] {
    return this.streams.get(id)?.records.filter(({ version }) => version >= first && version <= last) ?? [];
  }

  snapshot(id: string, version: number): Snapshot | undefined {
    return this.streams.get(id)?.snapshots.findLast((snapshot) => snapshot.version <= version);
  }

  instances(offset: number, limit: number) {
    return { ids: [...this.streams.keys()].slice(offset, offset + limit), total: this.streams.size };
  }

  prune(recordsBefore: number, snapshotsBefore: number): void {
    for (const stream of this.streams.values()) {
      const covered = stream.snapshots.at(-1)?.version ?? -1;
      stream.records = stream.records.filter(({ time, version }) => time >= recordsBefore || version > covered);
      stream.snapshots = stream.snapshots.filter(({ time, version }) => time >= snapshotsBefore || version === covered);
    }
  }
}
