import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import sirv from "sirv";
import { EXIT, type Exit, readArguments, WrongCall } from "./command";

/** The browser keeps documents per address, so the usual port is never swapped for another behind the user's back. */
const USUAL_PORT = 4780;
const HOST = "127.0.0.1";

export async function studio(args: string[]): Promise<Exit> {
  const { values, positionals } = readArguments(args, { port: { type: "string" }, open: { type: "boolean" } });
  if (positionals[0] !== undefined)
    throw new WrongCall(`studio takes no file. Open ${positionals[0]} from the editor.`);
  const port = Number(values.port ?? USUAL_PORT);
  if (!/^\d+$/.test(values.port ?? "0") || port > 65_535)
    throw new WrongCall(`--port takes a number from 0 to 65535, not ${values.port}.`);

  const site = join(fileURLToPath(import.meta.url), "..", "..", "site");
  if (!existsSync(join(site, "index.html"))) throw new WrongCall("The editor is not built. Run npm run build.");
  const server = createServer(sirv(site, { dev: true, etag: true }));
  const url = `http://${HOST}:${await listen(server, port)}/`;
  console.log(`BTW Studio is at ${url}\nPress Ctrl+C to stop.`);
  if (values.open) openBrowser(url);
  return EXIT.fine;
}

async function listen(server: Server, port: number): Promise<number> {
  try {
    await once(server.listen(port, HOST), "listening");
  } catch (error) {
    const isTaken = (error as NodeJS.ErrnoException).code === "EADDRINUSE";
    throw new WrongCall(
      `Port ${port} ${isTaken ? "is in use, perhaps by another BTW Studio" : "cannot be used"}. Choose another with --port.`,
    );
  }
  return (server.address() as AddressInfo).port;
}

/** A machine with no browser is no failure: the address has been printed. */
function openBrowser(url: string): void {
  const opener = process.platform === "darwin" ? "open" : process.platform === "win32" ? "explorer" : "xdg-open";
  spawn(opener, [url], { stdio: "ignore", detached: true })
    .on("error", () => console.log("Open that address in a browser."))
    .unref();
}
