import { defineConfig } from "vite";

/** Builds the `btw` command. Everything but solc is bundled into it. */
export default defineConfig({
  publicDir: false,
  ssr: { noExternal: true },
  build: {
    ssr: "src/cli/main.ts",
    outDir: "dist/cli",
    target: "node20",
    rolldownOptions: { output: { entryFileNames: "btw.js", chunkFileNames: "[name]-[hash].js" } },
  },
});
