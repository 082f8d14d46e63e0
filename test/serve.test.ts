import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { rmSync, statSync } from "node:fs";
import sqlite from "node-sqlite3-wasm";
import { expect, test } from "vitest";
import { workplace } from "./support/command";
import { ORDER_MODEL } from "./support/examples";

const FILES = {
  "log.btw": `schema Log {
    register SEEN map[uint256]bool observable
    fn(note) { var n uint256  note -|true|> SEEN[n] }
    meta { "eventSourcing": { "snapshots": { "enabled": true, "frequency": 7 } } }
  }`,
  "users.json": JSON.stringify({ key: { id: "ann", roles: [] } }),
};

async function send(url, path, body = undefined, token = "key") {
  const options = { method: body ? "POST" : "GET", body: JSON.stringify(body) };
  const response = await fetch(url + path, { ...options, headers: { authorization: `Bearer ${token}` } });
  return { status: response.status, ...(await response.json()) };
}

/** As a program that knows nothing of the service's lock reads it: on closing, it takes the log in and deletes it. */
function countRecords(path) {
  rmSync(`${path}.lock`, { recursive: true, force: true });
  const database = new sqlite.Database(path);
  database.exec("PRAGMA locking_mode = EXCLUSIVE");
  const { count } = database.get("SELECT count(*) AS count FROM records");
  database.close();
  return count;
}

test("every acknowledged firing outlasts a kill in mid-load, time after time", async () => {
  const { start } = workplace(FILES);
  const serve = () => start("serve", "log.btw", "--users", "users.json", "--data", "events");
  let { server, url } = await serve();
  const id = (await send(url, "api/log", {})).aggregate_id;
  const acknowledged = [];
  let next = 0;
  for (const killAt of [25, 70, 110]) {
    const exited = once(server, "exit");
    async function fireUntilKilled() {
      for (;;) {
        const n = next++;
        const answer = await send(url, "api/note", { aggregate_id: id, data: { n } }).catch(() => {});
        if (!answer) return;
        expect(answer.status).toBe(200);
        if (acknowledged.push(n) === killAt) server.kill("SIGKILL");
      }
    }
    await Promise.all([...Array.from({ length: 8 }, fireUntilKilled), exited]);
    ({ server, url } = await serve());
    const [{ state, version }, { events }] = [
      await send(url, `api/log/${id}`),
      await send(url, `api/log/${id}/events`),
    ];
    expect(acknowledged.length).toBeGreaterThanOrEqual(killAt);
    expect(Object.keys(state.seen).map(Number)).toEqual(expect.arrayContaining(acknowledged));
    expect(events.map((event) => event.version)).toEqual(Array.from({ length: version }, (_, index) => index + 1));
  }
});

test("with no users file there is a token for each role, and only /health needs none", async () => {
  const { url, output } = await workplace({ "order.json": ORDER_MODEL }).start("serve", "order.json");
  await expect.poll(output).toMatch(/not for the open internet[^]*guest: \w+/);
  const [, token] = /manager: (\w+)/.exec(output());
  expect((await send(url, "admin/instances", undefined, token)).total).toBe(0);
  expect([(await fetch(`${url}health`)).ok, (await fetch(`${url}api/views`)).status]).toEqual([true, 401]);
});

test("a second service on the same data is refused, and so is a bad users file", async () => {
  const { start, btw } = workplace({ ...FILES, "nameless.json": '{"key": {"roles": []}}' });
  await start("serve", "log.btw");
  await expect(start("serve", "log.btw")).rejects.toThrow(/log\.sqlite/);
  expect(btw("serve", "log.btw", "--users", "nameless.json")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Entry 1 needs an "id"'),
  });
});

test.each(["SIGHUP", "SIGKILL"])("no event is lost to another SQLite program and a %s", async (signal) => {
  const { start, path } = workplace(FILES);
  const serve = () => start("serve", "log.btw", "--users", "users.json", "--data", "events");
  const { server, url } = await serve();
  const id = (await send(url, "api/log", {})).aggregate_id;
  for (const n of [1, 2, 3]) {
    expect((await send(url, "api/note", { aggregate_id: id, data: { n } })).status).toBe(200);
    expect(countRecords(path("events/log.sqlite"))).toBe(n + 1);
  }
  server.kill(signal);
  await once(server, "exit");
  expect((await send((await serve()).url, `api/log/${id}/events`)).events).toHaveLength(3);
});

test("the log that a killed service of the first release left is taken in", async () => {
  const { start, path } = workplace(FILES);
  const serve = () => start("serve", "log.btw", "--users", "users.json", "--data", "events");
  const { server, url } = await serve();
  const id = (await send(url, "api/log", {})).aggregate_id;
  server.kill();
  await once(server, "exit");
  const copy =
    "INSERT INTO instances SELECT 'copy', version FROM instances; INSERT INTO records SELECT 'copy', version, time, json FROM records";
  const script = `const database = new (require("node-sqlite3-wasm").Database)(process.argv[1]);
    database.exec("PRAGMA locking_mode = EXCLUSIVE; ${copy}");
    process.kill(process.pid, "SIGKILL");`;
  spawnSync(process.execPath, ["-e", script, path("events/log.sqlite")]);
  expect(statSync(path("events/log.sqlite-wal")).size).toBeGreaterThan(0);
  const { url: again } = await serve();
  expect([(await send(again, `api/log/${id}`)).status, (await send(again, "api/log/copy")).status]).toEqual([200, 200]);
});
