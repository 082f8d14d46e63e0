#!/usr/bin/env node
// Stands in for the solc program, so that Foundry compiles with solc-js and downloads nothing.
import { text } from "node:stream/consumers";
import solc from "solc";

if (process.argv.includes("--version")) {
  console.log(`solc\nVersion: ${solc.version().replace(/\.Emscripten.*/, "")}`);
} else {
  process.stdout.write(solc.compile(await text(process.stdin)));
}
