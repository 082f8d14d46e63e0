// The one file that `btw studio FILE` lets its own page read and write.
import { createHash, randomBytes, timingSafeEqual } from "node:crypto";
import {
  chmodSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  existsSync,
  accessSync,
  constants,
} from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { basename, dirname, extname, join, resolve } from "node:path";
import { text as textOf } from "node:stream/consumers";
import { onDisk, WrongCall } from "./command";

const LARGEST = 32 * 2 ** 20;
const BOM = "\uFEFF";

const digestOf = (content: string | Buffer) => createHash("sha256").update(content).digest();

export class SharedFile {
  /** Only whoever has the printed address has it. */
  readonly token = randomBytes(24).toString("hex");
  private readonly path: string;

  constructor(private readonly given: string) {
    if (extname(given).toLowerCase() !== ".btw")
      throw new WrongCall(`studio edits only a .btw file. Make one with btw convert ${given} --to btw --out FILE.btw.`);
    // A link stays a link, and its target is written.
    this.path = onDisk("read", given, () =>
      existsSync(given) ? realpathSync(given) : join(realpathSync(dirname(resolve(given))), basename(given)),
    );
    this.read();
  }

  async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const reply = (status: number, body: string | object) =>
      void response
        .writeHead(status, {
          "Content-Type": typeof body === "string" ? "text/plain; charset=utf-8" : "application/json",
          "Cache-Control": "no-store",
          "X-Content-Type-Options": "nosniff",
        })
        .end(typeof body === "string" ? body : JSON.stringify(body));
    if (!isFromOwnPage(request)) return reply(403, "Only the studio's own page may ask for the file.");
    if (!timingSafeEqual(digestOf(request.headers.authorization ?? ""), digestOf(`Bearer ${this.token}`)))
      return reply(403, "btw studio was started again. Open the address that it has printed.");
    try {
      if (request.method === "GET") return reply(200, this.read());
      if (request.method !== "PUT") return reply(405, "The file is read with GET, and written with PUT.");
      if (!(Number(request.headers["content-length"]) <= LARGEST))
        return reply(413, "The text is too long to be saved.");
      const change = changeIn(await textOf(request));
      if (!change) return reply(400, "A change has a text and a revision.");
      if (change.revision !== this.read().revision) return reply(409, "The file has changed meanwhile.");
      this.write(change.text);
      reply(200, this.read());
    } catch (error) {
      reply(500, (error as Error).message);
    }
  }

  private bytes(): Buffer | undefined {
    return onDisk("read", this.given, () => (existsSync(this.path) ? readFileSync(this.path) : undefined));
  }

  private read() {
    const bytes = this.bytes();
    const about = { name: basename(this.given), id: `file-${digestOf(this.path).toString("hex")}` };
    if (!bytes) return { ...about, revision: "" };
    try {
      return {
        ...about,
        text: new TextDecoder("utf-8", { fatal: true }).decode(bytes),
        revision: digestOf(bytes).toString("hex"),
      };
    } catch {
      throw new WrongCall(`${this.given} is not UTF-8, so saving it would change more than you did.`);
    }
  }

  /** Whoever reads the file meanwhile sees the old text or the new, and never a part. */
  private write(text: string): void {
    const { path } = this;
    const draft = join(dirname(path), `.${basename(path)}.${randomBytes(6).toString("hex")}`);
    const mark = this.bytes()?.toString().startsWith(BOM) ? BOM : "";
    onDisk("write", this.given, () => {
      const old = statSync(path, { throwIfNoEntry: false });
      if (old) accessSync(path, constants.W_OK);
      try {
        writeFileSync(draft, mark + text, { flag: "wx", flush: true });
        if (old) chmodSync(draft, old.mode);
        renameSync(draft, path);
      } finally {
        rmSync(draft, { force: true });
      }
    });
  }
}

/** The host rules out a name that was pointed at this machine, and the origin a page of any other site or port. */
function isFromOwnPage({ headers, socket }: IncomingMessage): boolean {
  const isOwnHost = ["127.0.0.1", "localhost"].some((name) => headers.host === `${name}:${socket.localPort}`);
  return (
    isOwnHost &&
    [undefined, `http://${headers.host}`].includes(headers.origin) &&
    [undefined, "same-origin"].includes(headers["sec-fetch-site"])
  );
}

function changeIn(body: string): { text: string; revision: string } | undefined {
  try {
    const { text, revision } = JSON.parse(body) as Record<string, unknown>;
    return typeof text === "string" && typeof revision === "string" ? { text, revision } : undefined;
  } catch {
    return undefined;
  }
}
