import { availableParallelism } from "node:os";
import { defineConfig } from "@playwright/test";
import { launchOptions } from "./scripts/chromium.mjs";

const port = Number(process.env.E2E_PORT || 4319);
// A sub-path, as on GitHub Pages, so that any absolute address in the site fails.
const baseURL = `http://127.0.0.1:${port}/some/sub-path/`;

export default defineConfig({
  testDir: "e2e",
  // Each page also starts a worker for every core, so more than four would only get in each other's way.
  workers: Math.min(availableParallelism(), 4),
  fullyParallel: true,
  // Only a failing test waits these out, so they leave room for a slow and busy machine.
  timeout: 180_000,
  expect: { timeout: 60_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    baseURL,
    viewport: { width: 1440, height: 900 },
    launchOptions: launchOptions(),
    // Caching the whole site for every test would only slow them. offline.spec.ts allows it.
    serviceWorkers: "block",
  },
  webServer: { command: `node e2e/serve.mjs ${baseURL}`, url: baseURL },
});
