// `npm run bench [-- NAME...]`: measures the production build, each figure beside its baseline.
import { cpus } from "node:os";
import { join } from "node:path";
import { build } from "vite";
import { fail, npm, ROOT } from "../scripts/run.js";
import { BUILT } from "./measure.js";

const BENCHES = {
  loading: () => import("./loading.js"),
  canvas: () => import("./canvas.js"),
  typing: () => import("./typing.js"),
  memory: () => import("./memory.js"),
  core: () => import("./core.js"),
  validate: () => import("./validate.js"),
  states: () => import("./states.js"),
  gas: () => import("./gas.js"),
  workflows: () => import("./workflows.js"),
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHES);
if (!names.every((name) => name in BENCHES)) fail(`The benchmarks are ${Object.keys(BENCHES).join(", ")}.`);

if (!npm("run", "--silent", "build")) fail("The build failed.");
await build({
  configFile: join(ROOT, "vite.cli.config.ts"),
  logLevel: "error",
  build: {
    ssr: "bench/parts.js",
    outDir: join(BUILT, "parts"),
    rolldownOptions: { output: { entryFileNames: "parts.mjs" } },
  },
});
await build({
  configFile: false,
  logLevel: "error",
  root: join(ROOT, "bench", "bare"),
  base: "./",
  build: { outDir: join(BUILT, "bare"), emptyOutDir: true },
});

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}\n`);
console.log("| Work | Studio | Baseline | Ratio | Target |\n|---|---|---|---|---|");
for (const name of names) await (await BENCHES[name]()).run();
