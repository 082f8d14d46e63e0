import { defineConfig } from "vite";
import { Notices } from "./scripts/notices.ts";

/** npm installs these two beside the command. */
const notices = new Notices("the btw command", ["solc", "node-sqlite3-wasm"]);

/** Builds the `btw` command. Everything but solc is bundled into it. */
export default defineConfig({
  publicDir: false,
  plugins: [notices.collector(), notices.writer()],
  // A package's CommonJS build may `require` its own files in ways that cannot be bundled.
  ssr: { noExternal: true, resolve: { mainFields: ["module", "main"] } },
  build: {
    ssr: "src/cli/main.ts",
    outDir: "dist/cli",
    target: "node20",
    rolldownOptions: { output: { entryFileNames: "btw.js", chunkFileNames: "[name]-[hash].js" } },
  },
});
