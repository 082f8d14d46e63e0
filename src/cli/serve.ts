import { getRequestListener } from "@hono/node-server";
import { Hono } from "hono";
import { cors } from "hono/cors";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { decodeText } from "../formats/decode";
import { Lines } from "../language/lines";
import { JsonDocument } from "../language/meta/document";
import { isError } from "../net/diagnostic";
import type { Json } from "../net/json";
import { stringified } from "../net/json";
import { randomId } from "../net/random";
import { routerFor } from "../service/router";
import { ServedNet } from "../service/served";
import { readUsers, usualUsers, type Users } from "../service/users";
import { EXIT, onDisk, oneFile, readArguments, WrongCall, type Exit } from "./command";
import { listen, portFrom } from "./listen";
import { printable, printDiagnostics } from "./report";
import { readSource } from "./source";
import { SqliteStore } from "./sqlite";

const USUAL_PORT = 4781;
const USUAL_FOLDER = "btw-data";

/** A client that is being built runs on this machine, on another port. */
const isLocal = (origin: string) => /^https?:\/\/(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/.test(origin);

export async function serve(args: string[]): Promise<Exit> {
  const { values, positionals } = readArguments(args, {
    port: { type: "string" },
    data: { type: "string" },
    users: { type: "string" },
  });
  const port = portFrom(values.port, USUAL_PORT);
  const source = readSource(oneFile(positionals, "serve"));
  const served = source.net && new ServedNet(source.net, source);
  printDiagnostics(source, [...source.diagnostics, ...(served?.faults ?? [])]);
  if (!served || served.faults.length > 0) return EXIT.netHasErrors;

  const users =
    values.users === undefined ? new Map(usualUsers(served).map((user) => [randomId(), user])) : usersIn(values.users);
  const store = new SqliteStore(values.data ?? USUAL_FOLDER, served.slug);
  process.on("exit", () => store.close());
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit());
  const router = routerFor(served, store, (token) => users.get(token));
  const allowLocal = cors({ origin: (origin) => (isLocal(origin) ? origin : undefined) });
  const app = new Hono()
    .use((context, next) => (isLocal(context.req.header("origin") ?? "") ? allowLocal(context, next) : next()))
    .all("*", ({ req }) => router.fetch(req.raw));
  const answer = getRequestListener(app.fetch);
  const url = await listen(
    createServer((request, response) => void answer(request, response)),
    port,
  );

  console.log(
    `${served.net.name} is at ${url}\nMake an instance with POST ${url}api/${served.slug}. Events go to ${store.path}.`,
  );
  console.log("This is for trying out a workflow and building a client against it, not for the open internet.");
  if (values.users === undefined) {
    console.log("Send one of these as Authorization: Bearer TOKEN. They last until the service stops.");
    for (const [token, { id }] of users) console.log(printable(`  ${id}: ${token}`));
  }
  return EXIT.fine;
}

function usersIn(path: string): Users {
  const { text, diagnostics } = decodeText(onDisk("read", path, () => readFileSync(path)));
  const document = new JsonDocument(text);
  const fault = [...diagnostics, ...document.diagnostics].find(isError);
  if (fault) throw new WrongCall(`${path}:${new Lines(text).locate(fault.span.start).line}: ${fault.message}`);
  // Attributes are stored with the events that read them, and plain JSON holds no larger integers.
  const users = readUsers(JSON.parse(stringified(document.value)) as Json);
  if (typeof users === "string") throw new WrongCall(`${path}: ${users}`);
  return users;
}
