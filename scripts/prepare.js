// Builds the package before it is packed, and when it is installed from git.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { ensurePackages } from "./packages.js";
import { fail, npm, ROOT } from "./run.js";

// For `npm install --global`, npm leaves out the packages that the build needs.
if (!existsSync(join(ROOT, "node_modules", "vite"))) ensurePackages();
if (!npm("run", "build")) fail("The build failed.");
