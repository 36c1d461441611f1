import { defineConfig } from "@playwright/test";
import { launchOptions } from "./scripts/chromium.mjs";

const port = Number(process.env.E2E_PORT || 4319);
// A sub-path, as on GitHub Pages, so that any absolute address in the site fails.
const baseURL = `http://127.0.0.1:${port}/some/sub-path/`;

export default defineConfig({
  testDir: "e2e",
  // Each page takes every core for its draws.
  workers: 1,
  timeout: 90_000,
  expect: { timeout: 30_000 },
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
