import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    // Vitest would leave a core idle. Each file that compiles keeps a solc of its own in memory, hence the limit.
    maxWorkers: Math.min(availableParallelism(), 8),
    projects: [
      // These share no state, so they can share their modules.
      { test: { name: "unit", include: ["src/**/*.test.ts"], testTimeout: 120_000, isolate: false } },
      {
        test: {
          name: "chain",
          include: ["test/*.test.ts"],
          testTimeout: 900_000,
          hookTimeout: 120_000,
          isolate: false,
        },
      },
    ],
  },
});
