// `npm test`: every check, the quick ones first.
import { ensureBrowser } from "./browser.js";
import { ensurePackages } from "./packages.js";
import { fail, npm } from "./run.js";

const STEPS = [
  "check:format",
  "check:types",
  "check:lint",
  "check:imports",
  "check:unused",
  "build",
  "test:unit",
  "test:chain",
  "test:e2e",
];

ensurePackages();
await ensureBrowser();
for (const step of STEPS) if (!npm("run", step)) fail(`npm run ${step} failed.`);
