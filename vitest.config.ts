import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    projects: [
      { test: { name: "unit", include: ["src/**/*.test.ts"], testTimeout: 120_000 } },
      { test: { name: "chain", include: ["test/*.test.ts"], testTimeout: 900_000, hookTimeout: 120_000 } },
    ],
  },
});
