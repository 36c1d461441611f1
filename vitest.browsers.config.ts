import { defineConfig } from "vitest/config";

// Tests that need Firefox and WebKit. They fail without them, so plain `npm test` leaves them out.
export default defineConfig({ test: { include: ["test/browsers/*.check.ts"], testTimeout: 300_000 } });
