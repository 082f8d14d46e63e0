import { defineConfig } from "vite";

/** Builds the `btw` command. Everything but solc is bundled into it. */
export default defineConfig({
  publicDir: false,
  // A package's CommonJS build may `require` its own files in ways that cannot be bundled.
  ssr: { noExternal: true, resolve: { mainFields: ["module", "main"] } },
  build: {
    ssr: "src/cli/main.ts",
    outDir: "dist/cli",
    target: "node20",
    rolldownOptions: { output: { entryFileNames: "btw.js", chunkFileNames: "[name]-[hash].js" } },
  },
});
