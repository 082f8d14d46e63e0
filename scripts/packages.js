import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fail, npm, ROOT } from "./run.js";

const STAMP = join(ROOT, "node_modules", ".installed-from");

/** Installs the packages, unless those of this very lock file are there. */
export function ensurePackages() {
  const wanted = createHash("sha256")
    .update(readFileSync(join(ROOT, "package-lock.json")))
    .digest("hex");
  if (existsSync(STAMP) && readFileSync(STAMP, "utf8") === wanted) return;
  if (!npm("ci", "--global=false", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"))
    fail("The packages could not be installed.");
  writeFileSync(STAMP, wanted);
}
