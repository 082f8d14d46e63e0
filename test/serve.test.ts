import { once } from "node:events";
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
