// Writes notices.txt into a build: the licence of each package whose code is in it.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Plugin } from "vite";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;
const LICENCE_FILE = /^(licen[cs]e|copying|notice|third.?party)/i;
const RULE = `\n\n${"=".repeat(80)}\n`;

interface Manifest {
  name: string;
  version: string;
  license?: string;
  author?: string | { name: string };
}

export class Notices {
  private readonly folders: Set<string>;

  /** `others` are the packages that ship with the build, but in none of its chunks. */
  constructor(
    private readonly subject: string,
    others: string[],
  ) {
    this.folders = new Set(others.map((name) => join(ROOT, "node_modules", name)));
  }

  /** For the build itself, and for that of each worker. */
  collector(): Plugin {
    return {
      name: "collect-notices",
      generateBundle: (_, bundle) => {
        for (const id of Object.values(bundle).flatMap((file) => (file.type === "chunk" ? file.moduleIds : []))) {
          const folder = PACKAGE_FOLDER.exec(id.replace(/^\0/, ""))?.[0];
          if (folder) this.folders.add(join(folder));
        }
      },
    };
  }

  writer(): Plugin {
    const text = () => this.text();
    return {
      name: "write-notices",
      generateBundle() {
        // The byte order mark tells a browser the encoding, whatever the host says.
        this.emitFile({ type: "asset", fileName: "notices.txt", source: `\ufeff${text()}\n` });
      },
    };
  }

  private text(): string {
    const opening = [
      `Notices for ${this.subject}`,
      "BTW Studio's own code is under the licence below. The packages that follow keep their own, and are used unchanged.",
      "The Solidity compiler, at the end, is under the GNU GPL. None of these licences covers a net, or the files generated from it.",
      readFileSync(join(ROOT, "LICENSE"), "utf8").trim(),
    ];
    return [opening.join("\n\n"), ...[...new Set([...this.folders].map(noticeOf))].sort(), compilerNotice()].join(RULE);
  }
}

function noticeOf(folder: string): string {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as Manifest;
  const texts = readdirSync(folder)
    .filter((file) => LICENCE_FILE.test(file))
    .map((file) => readFileSync(join(folder, file), "utf8").trim());
  if (!license && texts.length === 0) throw new Error(`${name} states no licence, so it cannot be shipped.`);
  const credit = `By ${typeof author === "object" ? author.name : (author ?? "its contributors")}. Terms: https://spdx.org/licenses/${license}`;
  const heading = `${name} ${version}${license ? ` (${license})` : ""}\nSource: https://www.npmjs.com/package/${name}/v/${version}`;
  return [heading, ...(texts.length > 0 ? texts : [credit])].join("\n\n");
}

/** The package's own licence covers only its wrapper. The compiler inside knows its own, and those of its parts. */
function compilerNotice(): string {
  const solc = createRequire(import.meta.url)("solc") as { version(): string; license(): string };
  const version = solc.version().replace(/\+.*/, "");
  const heading = `The Solidity compiler ${version}, as soljson.js (GPL-3.0)\nSource: https://github.com/ethereum/solidity/tree/v${version}`;
  return `${heading}\n\n${solc.license().trim()}`;
}
