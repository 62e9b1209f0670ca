import { defineConfig } from "vitest/config";
import { PATIENCE_MS } from "./tests/patience.mjs";

export default defineConfig({
  test: {
    include: ["tests/**/*.test.ts"],
    // Each file simulates tissue on every core that it can get.
    fileParallelism: false,
    testTimeout: 3 * PATIENCE_MS,
    hookTimeout: PATIENCE_MS,
    expect: { poll: { timeout: PATIENCE_MS, interval: 100 } },
  },
});
