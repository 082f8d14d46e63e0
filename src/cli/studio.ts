import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { createServer, type ServerResponse } from "node:http";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import sirv from "sirv";
import { type Exit, EXIT, oneFile, readArguments, WrongCall } from "./command";
import { listen, portFrom } from "./listen";
import { POLICY } from "./policy";
import { SharedFile } from "./shared-file";

/** The browser keeps documents per address, so the usual port is never swapped for another behind the user's back. */
const USUAL_PORT = 4780;

export async function studio(args: string[]): Promise<Exit> {
  const { values, positionals } = readArguments(args, { port: { type: "string" }, open: { type: "boolean" } });
  const file = positionals.length > 0 ? new SharedFile(oneFile(positionals, "studio")) : undefined;
  const port = portFrom(values.port, USUAL_PORT);

  const site = join(fileURLToPath(import.meta.url), "..", "..", "site");
  if (!existsSync(join(site, "index.html"))) throw new WrongCall("The editor is not built. Run npm run build.");
  // The policy in the page does not reach its workers. A header does.
  const setHeaders = (response: ServerResponse) => response.setHeader("Content-Security-Policy", POLICY);
  const serveSite = sirv(site, { dev: true, etag: true, setHeaders });
  const server = createServer((request, response) =>
    file && request.url === "/file" ? void file.answer(request, response) : serveSite(request, response),
  );
  const url = (await listen(server, port)) + (file ? `#file=${file.token}` : "");
  console.log(`BTW Studio is at ${url}\nPress Ctrl+C to stop.`);
  if (values.open) openBrowser(url);
  return EXIT.fine;
}

/** A machine with no browser is no failure: the address has been printed. */
function openBrowser(url: string): void {
  const opener = process.platform === "darwin" ? "open" : process.platform === "win32" ? "explorer" : "xdg-open";
  spawn(opener, [url], { stdio: "ignore", detached: true })
    .on("error", () => console.log("Open that address in a browser."))
    .unref();
}
