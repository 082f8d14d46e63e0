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
export function writeFolder(folder: string, files: Map<string, string>, manifestName = MANIFEST): void {
  const earlier = readManifest(join(folder, manifestName));
  const blocked = [...files].filter(([path, text]) => {
    const found = hashesOnDisk(join(folder, path));
    return found !== undefined && !found.some((hash) => hash === hashOf(text) || hash === earlier.get(path));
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
    if (!files.has(path) && hashesOnDisk(target)?.includes(hash)) onDisk("write", target, () => rmSync(target));
  }
  for (const [path, text] of [...files, [manifestName, `${JSON.stringify(manifest, null, 2)}\n`] as const]) {
    const target = join(folder, path);
    onDisk("write", target, () => {
      mkdirSync(dirname(target), { recursive: true });
      writeFileSync(target, text);
    });
  }
}

/** The files that a build would write or remove. */
export function staleFiles(folder: string, files: Map<string, string>, manifestName = MANIFEST): string[] {
  const has = (path: string, hash: string) => hashesOnDisk(join(folder, path))?.includes(hash);
  const outdated = [...readManifest(join(folder, manifestName))].filter(
    ([path, hash]) => !files.has(path) && has(path, hash),
  );
  return [...[...files].filter(([path, text]) => !has(path, hashOf(text))), ...outdated].map(([path]) => path);
}

/** As it is, and as it was before git gave it Windows' line ends. */
function hashesOnDisk(path: string): string[] | undefined {
  return onDisk("write", path, () => {
    const entry = lstatSync(path, { throwIfNoEntry: false });
    if (!entry?.isFile()) return entry && [];
    const bytes = readFileSync(path);
    return [hashOf(bytes), hashOf(bytes.toString().replaceAll("\r\n", "\n"))];
  });
}

/** So that neither a manifest nor a project's settings can point outside the folder. */
export const isInside = (path: string) => !/^\/|[\\:]/.test(path) && !path.split("/").includes("..");

function readManifest(path: string): Map<string, string> {
  if (hashesOnDisk(path) === undefined) return new Map();
  const manifest = parseManifest(
    onDisk("read", path, () => (lstatSync(path).isFile() ? readFileSync(path, "utf8") : "")),
  );
  if (manifest?.format !== 1 || !manifest.files)
    throw new WrongCall(`${path} is not one that this btw wrote. Move it away, or choose another folder.`);
  return new Map(Object.entries(manifest.files).filter(([file]) => isInside(file)));
}

function parseManifest(text: string): Partial<Manifest> | null {
  try {
    return JSON.parse(text) as Partial<Manifest> | null;
  } catch {
    return null;
  }
}
