import { defineConfig } from "vitest/config";
import { PATIENCE_MS } from "./tests/patience.mjs";

export default defineConfig({
  test: {
    include: ["tests/**/*.test.ts"],
    // A file's page takes more than one core at times, and none while it waits.
    maxWorkers: "100%",
    testTimeout: 3 * PATIENCE_MS,
    hookTimeout: PATIENCE_MS,
    expect: { poll: { timeout: PATIENCE_MS, interval: 100 } },
  },
});
