// Loads solc in a worker. Its own wrapper needs Node.
import soljsonUrl from "solc/soljson.js?url";
import type { Solc } from "../toolchain/solc";

/** The size of soljson.js, put in by the build: a server that compresses the file does not tell it. */
declare const SOLJSON_BYTES: number;

interface Soljson {
  cwrap(name: string, result: string | null, parameters: string[]): (...values: unknown[]) => string;
}

async function fetchSolc(onProgress: (fraction: number) => void): Promise<Solc> {
  const soljson = await evaluate(await download(onProgress));
  const compile = soljson.cwrap("solidity_compile", "string", ["string", "number", "number"]);
  const freeMemory = soljson.cwrap("solidity_reset", null, []);
  return {
    version: soljson.cwrap("solidity_version", "string", [])(),
    compile(input) {
      const output = compile(input, 0, 0);
      freeMemory();
      return output;
    },
  };
}

async function download(onProgress: (fraction: number) => void): Promise<BlobPart[]> {
  const response = await fetch(soljsonUrl);
  if (!response.ok || !response.body) throw new Error(`The server answered ${response.status}.`);
  const reader = response.body.getReader();
  const chunks = [];
  let [size, percent] = [0, 0];
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    chunks.push(next.value);
    size += next.value.length;
    const reached = Math.min(100, Math.floor((100 * size) / SOLJSON_BYTES));
    if (reached > percent) onProgress((percent = reached) / 100);
  }
  return chunks;
}

/** soljson.js is a plain script. One more line makes it a module, which needs neither `eval` nor a classic worker. */
async function evaluate(script: BlobPart[]): Promise<Soljson> {
  const url = URL.createObjectURL(new Blob([...script, "\nexport default Module;"], { type: "text/javascript" }));
  try {
    return ((await import(/* @vite-ignore */ url)) as { default: Soljson }).default;
  } finally {
    URL.revokeObjectURL(url);
  }
}

let loading: Promise<Solc> | undefined;

/** Loaded once. A failure is tried again at the next call. */
export function loadedSolc(onProgress: (fraction: number) => void = () => {}): Promise<Solc> {
  loading ??= fetchSolc(onProgress).catch((error: unknown) => {
    loading = undefined;
    throw error;
  });
  return loading;
}
