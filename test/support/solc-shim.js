#!/usr/bin/env node
// Stands in for the solc program. It hands Foundry's input to the test's own compiler, so nothing is downloaded.
import { connect } from "node:net";

const { SHIM_PORT, SHIM_VERSION } = process.env;

if (process.argv.includes("--version")) console.log(`solc\nVersion: ${SHIM_VERSION}`);
else
  process.stdin.pipe(connect({ host: "127.0.0.1", port: Number(SHIM_PORT), allowHalfOpen: true })).pipe(process.stdout);
