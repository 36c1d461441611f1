import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { defineConfig } from "@playwright/test";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

/** From CHROMIUM_PATH or PATH. Otherwise Playwright uses the one that it installs. */
function findChromium(): string | undefined {
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return process.env.CHROMIUM_PATH || onPath.find((path) => existsSync(path));
}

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
    launchOptions: {
      executablePath: findChromium(),
      args: [
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--disable-quic",
        "--no-first-run",
      ],
    },
  },
  webServer: { command: `node e2e/serve.mjs ${baseURL}`, url: baseURL },
});
