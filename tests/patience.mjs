/** How long any one wait may take. It only ends a test that hangs, and is far beyond what a slow machine needs. */
export const PATIENCE_MS = 600_000;
