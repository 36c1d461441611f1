import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{src,test}/**/*.test.ts"],
    setupFiles: ["test/setup.ts"],
    testTimeout: 120_000,
    // The default leaves a core idle.
    maxWorkers: "100%",
    // Files share a process, so the engine is loaded and optimised once. A test must put back what it changes.
    isolate: false,
  },
});
