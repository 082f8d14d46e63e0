import { createHash } from "node:crypto";
import { lstatSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { onDisk, WrongCall } from "./command";

/** Lists what the last build wrote, so that the next one can tell its own files from the user's. */
const MANIFEST = ".btw-bundle.json";

interface Manifest {
  format: 1;
  /** SHA-256 by path. */
  files: Record<string, string>;
}

const hashOf = (content: string | Buffer) => createHash("sha256").update(content).digest("hex");

/** Writes all the files or none. Replaces, or removes as outdated, only what an earlier build wrote and nobody changed. */
export function writeFolder(folder: string, files: Map<string, string>): void {
  const earlier = readManifest(folder);
  const blocked = [...files].filter(([path, text]) => {
    const found = hashOnDisk(join(folder, path));
    return found !== undefined && found !== hashOf(text) && found !== earlier.get(path);
  });
  if (blocked.length > 0) {
    const list = blocked.map(([path]) => `\n  ${join(folder, path)}`).join("");
    throw new WrongCall(
      `Nothing was written, because btw did not write these files, or they were changed since:${list}\nMove them away, or choose another folder.`,
    );
  }

  const manifest: Manifest = {
    format: 1,
    files: Object.fromEntries([...files].map(([path, text]) => [path, hashOf(text)])),
  };
  for (const [path, hash] of earlier) {
    const target = join(folder, path);
    if (!files.has(path) && hashOnDisk(target) === hash) onDisk("write", target, () => rmSync(target));
  }
  for (const [path, text] of [...files, [MANIFEST, `${JSON.stringify(manifest, null, 2)}\n`] as const]) {
    const target = join(folder, path);
    onDisk("write", target, () => {
      mkdirSync(dirname(target), { recursive: true });
      writeFileSync(target, text);
    });
  }
}

function hashOnDisk(path: string): string | undefined {
  return onDisk("write", path, () => {
    const entry = lstatSync(path, { throwIfNoEntry: false });
    return entry && (entry.isFile() ? hashOf(readFileSync(path)) : "not a plain file");
  });
}

/** Only paths of the shape that a bundle has, so that a manifest cannot point outside its folder. */
const BUNDLE_PATH = /^(\w+\/)?\w[\w.]*$/;

function readManifest(folder: string): Map<string, string> {
  const path = join(folder, MANIFEST);
  if (hashOnDisk(path) === undefined) return new Map();
  const manifest = parseManifest(
    onDisk("read", path, () => (lstatSync(path).isFile() ? readFileSync(path, "utf8") : "")),
  );
  if (manifest?.format !== 1 || !manifest.files)
    throw new WrongCall(`${path} is not one that this btw wrote. Move it away, or choose another folder.`);
  return new Map(Object.entries(manifest.files).filter(([file]) => BUNDLE_PATH.test(file)));
}

function parseManifest(text: string): Partial<Manifest> | null {
  try {
    return JSON.parse(text) as Partial<Manifest> | null;
  } catch {
    return null;
  }
}
