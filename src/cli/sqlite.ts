import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { Database } from "node-sqlite3-wasm";
import { FORMAT, type Recorded, type Snapshot, type Store } from "../service/store";
import { onDisk, WrongCall } from "./command";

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
    const sqlite = createRequire(import.meta.url)("node-sqlite3-wasm") as { Database: typeof Database };
    try {
      this.database = new sqlite.Database(path);
      this.database.exec(DURABILITY);
      if (Number(this.database.get("PRAGMA user_version")?.user_version) > FORMAT)
        throw new Error("a later BTW Studio wrote it");
      this.database.exec(TABLES);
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
  rmSync(`${path}.lock`, { recursive: true, force: true });
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}
