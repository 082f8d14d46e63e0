#!/usr/bin/env node
// Stands in for the solc program, so nothing is downloaded. It hands Foundry's input to the test's own compiler, or,
// for a benchmark, which gives it no port, starts one as solc would.
import { connect } from "node:net";
import { text } from "node:stream/consumers";

const { SHIM_PORT, SHIM_VERSION } = process.env;
const ownCompiler = async () => (await import("solc")).default;

if (process.argv.includes("--version"))
  console.log(`solc\nVersion: ${SHIM_VERSION ?? (await ownCompiler()).version().replace(/\.Emscripten.*/, "")}`);
else if (SHIM_PORT)
  process.stdin.pipe(connect({ host: "127.0.0.1", port: Number(SHIM_PORT), allowHalfOpen: true })).pipe(process.stdout);
else process.stdout.write((await ownCompiler()).compile(await text(process.stdin)));
