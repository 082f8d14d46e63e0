import {
  closeSync,
  existsSync,
  linkSync,
  mkdirSync,
  openSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import type { Database } from "node-sqlite3-wasm";
import { FORMAT, type Recorded, type Snapshot, type Store } from "../service/store";
import { onDisk, WrongCall } from "./command";

type Sqlite = { Database: typeof Database };

const TABLES = `
CREATE TABLE IF NOT EXISTS instances (id TEXT PRIMARY KEY, version INTEGER NOT NULL);
CREATE TABLE IF NOT EXISTS records (id TEXT, version INTEGER, time INTEGER NOT NULL, json TEXT NOT NULL, PRIMARY KEY (id, version));
CREATE TABLE IF NOT EXISTS snapshots (id TEXT, version INTEGER, time INTEGER NOT NULL, json TEXT NOT NULL, PRIMARY KEY (id, version));
PRAGMA user_version = ${FORMAT};`;

/**
 * This build of SQLite takes its own lock for another's, and so would not roll back a journal after a crash.
 * A write-ahead log is recovered without that question.
 */
const DURABILITY = "PRAGMA locking_mode = EXCLUSIVE; PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL;";

/** The events of one net, in `FOLDER/NAME.sqlite`. */
export class SqliteStore implements Store {
  readonly path: string;
  private readonly database: Database;

  constructor(folder: string, name: string) {
    const path = (this.path = join(folder, `${name}.sqlite`));
    onDisk("write", folder, () => mkdirSync(folder, { recursive: true }));
    onDisk("write", path, () => takeOver(path));
    const sqlite = createRequire(import.meta.url)("node-sqlite3-wasm") as Sqlite;
    try {
      // An earlier release that was killed has left its log under the file's own name.
      if (statSync(`${path}-wal`, { throwIfNoEntry: false })?.size) open(sqlite, path).close();
      this.database = openUnderAlias(sqlite, path);
      if (Number(this.database.get("PRAGMA user_version")?.user_version) > FORMAT)
        throw new Error("a later BTW Studio wrote it");
      this.transaction(() => this.database.exec(TABLES));
    } catch (error) {
      throw new WrongCall(`Cannot open ${path}: ${(error as Error).message}.`);
    }
  }

  close(): void {
    this.database.close();
    rmSync(`${this.path}.pid`, { force: true });
  }

  append(id: string, record: Recorded, snapshot?: Snapshot): void {
    const { database } = this;
    const row = (item: Recorded | Snapshot) => [id, item.version, item.time, JSON.stringify(item)];
    this.transaction(() => {
      database.run("INSERT INTO records VALUES (?, ?, ?, ?)", row(record));
      if (snapshot) database.run("INSERT INTO snapshots VALUES (?, ?, ?, ?)", row(snapshot));
      database.run("INSERT INTO instances VALUES (?1, ?2) ON CONFLICT DO UPDATE SET version = ?2", [
        id,
        record.version,
      ]);
    });
  }

  versionOf(id: string): number | undefined {
    // SQLite would cut the text at a NUL.
    const row = this.database.get("SELECT id, version FROM instances WHERE id = ?", [id]);
    return row?.id === id ? Number(row.version) : undefined;
  }

  firstVersionOf(id: string): number {
    return Number(
      this.database.get("SELECT min(version) AS first FROM records WHERE id = ?", [id])?.first ??
        (this.versionOf(id) ?? 0) + 1,
    );
  }

  records(id: string, first: number, last: number): Recorded[] {
    return this.parsed("SELECT json FROM records WHERE id = ? AND version BETWEEN ? AND ? ORDER BY version", [
      id,
      first,
      last,
    ]);
  }

  snapshot(id: string, version: number): Snapshot | undefined {
    return this.parsed<Snapshot>(
      "SELECT json FROM snapshots WHERE id = ? AND version <= ? ORDER BY version DESC LIMIT 1",
      [id, version],
    )[0];
  }

  instances(offset: number, limit: number) {
    const rows = this.database.all("SELECT id FROM instances ORDER BY rowid LIMIT ? OFFSET ?", [limit, offset]);
    return {
      ids: rows.map(({ id }) => id as string),
      total: Number(this.database.get("SELECT count(*) AS total FROM instances")?.total),
    };
  }

  prune(recordsBefore: number, snapshotsBefore: number): void {
    const latest = (table: string) => `(SELECT max(version) FROM snapshots AS kept WHERE kept.id = ${table}.id)`;
    this.transaction(() => {
      this.database.run(`DELETE FROM records WHERE time < ? AND version <= ${latest("records")}`, [recordsBefore]);
      this.database.run(`DELETE FROM snapshots WHERE time < ? AND version < ${latest("snapshots")}`, [snapshotsBefore]);
    });
  }

  private parsed<Item>(query: string, values: (string | number)[]): Item[] {
    return this.database.all(query, values).map(({ json }) => JSON.parse(json as string) as Item);
  }

  private transaction(work: () => void): void {
    const { database } = this;
    database.exec("BEGIN IMMEDIATE");
    try {
      work();
      database.exec("COMMIT");
    } finally {
      if (database.inTransaction) database.exec("ROLLBACK");
    }
    this.publish();
  }

  /** Other programs see only the file itself, and not the log. */
  private publish(): void {
    try {
      this.database.exec("PRAGMA wal_checkpoint(TRUNCATE)");
    } catch (error) {
      // The transaction is safe in the log, so it must not be reported as failed.
      console.error(`btw: ${this.path} lags behind its log: ${(error as Error).message}.`);
    }
  }
}

function open(sqlite: Sqlite, path: string): Database {
  rmSync(`${path}.lock`, { recursive: true, force: true });
  const database = new sqlite.Database(path);
  database.exec(DURABILITY);
  return database;
}

/**
 * Other SQLite programs cannot see this build's lock. They would take a log beside the file for one that a crash has
 * left, and delete it while it is in use. The log is named after the name that the file is opened by, so that is a
 * second one, which exists only for this moment.
 */
function openUnderAlias(sqlite: Sqlite, path: string): Database {
  const alias = `${path}.live`;
  closeSync(openSync(path, "a"));
  rmSync(alias, { force: true });
  try {
    linkSync(path, alias);
  } catch {
    // Some shared folders have no hard links.
    symlinkSync(basename(path), alias);
  }
  try {
    return open(sqlite, alias);
  } finally {
    rmSync(alias);
  }
}

/** SQLite's lock is a folder, which outlives a process that is killed. The file beside it tells whether its owner still runs. */
function takeOver(path: string): void {
  const owner = existsSync(`${path}.pid`) ? Number(readFileSync(`${path}.pid`, "utf8")) : 0;
  if (owner > 0 && owner !== process.pid && isRunning(owner))
    throw new WrongCall(
      `${path} is in use by process ${owner}. Stop it, or choose another --data. If that is no btw serve, delete ${path}.pid.`,
    );
  writeFileSync(`${path}.pid`, String(process.pid));
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}
