import { createRequire } from "node:module";
import type { Solc } from "../toolchain/solc";

export function loadSolc(): Solc {
  const solc = createRequire(import.meta.url)("solc") as { version(): string; compile(input: string): string };
  return { version: solc.version(), compile: (input) => solc.compile(input) };
}
