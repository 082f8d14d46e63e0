import react from "@vitejs/plugin-react";
import { statSync } from "node:fs";
import { createRequire } from "node:module";
import { defineConfig, type Plugin } from "vite";
import { VitePWA } from "vite-plugin-pwa";
import { Notices } from "./scripts/notices.ts";
import { POLICY } from "./src/cli/policy.ts";
import { EARLIER_FILES } from "./src/studio/documents/earlier-files.ts";

const soljsonBytes = statSync(createRequire(import.meta.url).resolve("solc/soljson.js")).size;

/** The compiler is copied as a file, and the service worker is built apart, so no chunk shows them. */
const notices = new Notices("the BTW Studio site", [
  "solc",
  "workbox-core",
  "workbox-precaching",
  "workbox-routing",
  "workbox-strategies",
]);

/** Puts the policy in the page, and in the file from which Netlify and Cloudflare Pages take their headers. */
const securityPolicy: Plugin = {
  name: "security-policy",
  apply: "build",
  transformIndexHtml: () => [{ tag: "meta", attrs: { "http-equiv": "Content-Security-Policy", content: POLICY } }],
  generateBundle() {
    this.emitFile({ type: "asset", fileName: "_headers", source: `/*\n  Content-Security-Policy: ${POLICY}\n` });
  },
};

/** Builds the site. Its paths are relative, so it runs from any folder of any static host. */
export default defineConfig({
  base: "./",
  define: { SOLJSON_BYTES: soljsonBytes },
  worker: { format: "es", plugins: () => [notices.collector()] },
  // Vite does not see these until a worker asks for them, and would then reload the page.
  optimizeDeps: {
    include: [
      "@dagrejs/dagre",
      "@noble/curves/abstract/modular.js",
      "@noble/curves/secp256k1.js",
      "@noble/hashes/sha2.js",
      "@noble/hashes/sha3.js",
      "@noble/hashes/utils.js",
      "elkjs/lib/elk-api",
      "fflate",
      "hono",
      "jsonc-parser",
      "@rgrove/parse-xml",
      "viem",
      "@ethereumjs/common",
      "@ethereumjs/evm",
      "@ethereumjs/util",
    ],
  },
  build: {
    outDir: "dist/site",
    target: "es2023",
    // Monaco is one large chunk, loaded after the graph.
    chunkSizeWarningLimit: 4_500,
    modulePreload: { polyfill: false },
    // What the first graph needs compresses better, and arrives sooner, as one file.
    rolldownOptions: { output: { codeSplitting: { groups: [{ name: "start", tags: ["$initial"] }] } } },
  },
  plugins: [
    react(),
    securityPolicy,
    notices.collector(),
    notices.writer(),
    VitePWA({
      injectRegister: false,
      workbox: {
        globPatterns: ["**/*.{html,js,css,svg,png,ttf,txt}"],
        maximumFileSizeToCacheInBytes: 2 * soljsonBytes,
        clientsClaim: true,
        runtimeCaching: [
          {
            urlPattern: /\/assets\//,
            handler: "CacheFirst",
            options: { cacheName: EARLIER_FILES, matchOptions: { ignoreVary: true } },
          },
        ],
      },
      manifest: {
        name: "BTW Studio",
        short_name: "BTW Studio",
        theme_color: "#3451d1",
        background_color: "#ffffff",
        icons: [
          { src: "icon.svg", sizes: "any", type: "image/svg+xml" },
          { src: "icon-512.png", sizes: "512x512", type: "image/png" },
        ],
      },
    }),
  ],
});
