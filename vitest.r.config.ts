import { defineConfig } from "vitest/config";

// Tests that need Rscript, with estimatr, lmerTest and pbkrtest. They fail without them, so plain `npm test` leaves them out.
export default defineConfig({ test: { include: ["test/r/*.check.ts"], testTimeout: 300_000 } });
