import { readFileSync } from "node:fs";
import { decodeText } from "../formats/decode";
import type { Checked } from "../language/check/check";
import { review } from "../toolchain/review";
import { onDisk } from "./command";

export interface Source extends Checked {
  path: string;
}

export function readSource(path: string): Source {
  const decoded = decodeText(onDisk("read", path, () => readFileSync(path)));
  if (!decoded.problem) return { path, ...review(decoded.text) };
  const diagnostics = [decoded.problem];
  return { path, diagnostics, references: [], file: { text: decoded.text, layout: [], comments: [], diagnostics } };
}
