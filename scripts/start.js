// `npm start`: from a fresh clone to the editor in a browser.
import { ensurePackages } from "./packages.js";
import { fail, npm, succeeds } from "./run.js";

ensurePackages();
if (!npm("run", "build")) fail("The build failed.");
process.exitCode = succeeds(process.execPath, ["dist/cli/btw.js", "studio", "--open", ...process.argv.slice(2)])
  ? 0
  : 1;
