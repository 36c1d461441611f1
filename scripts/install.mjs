// Installs what a fresh clone lacks: the npm packages, and with --chromium a browser for the tests.
import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { findChromium } from "./chromium.mjs";

const run = (command) => spawnSync(command, { stdio: "inherit", shell: true }).status === 0;
const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function fail(message) {
  console.error(message);
  process.exit(1);
}

// npm writes its own lockfile inside node_modules last, so an older one means that the packages are out of date.
if (modified("node_modules/.package-lock.json") < modified("package-lock.json")) {
  // --global=false: installing this package globally from git would otherwise pass that setting down.
  if (!run("npm ci --global=false --include=dev --ignore-scripts --no-audit --no-fund"))
    fail("The npm packages could not be installed.");
}

if (process.argv.includes("--chromium") && !findChromium()) {
  const sudo = process.getuid?.() === 0 ? "" : "sudo ";
  const hasApt = modified("/usr/bin/apt-get") > 0;
  const fromApt = `${sudo}apt-get update && ${sudo}env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends chromium`;
  if (!((hasApt && run(fromApt)) || run("npx playwright install chromium"))) {
    fail("Chromium could not be installed. Install it yourself, and put it on PATH or name it in CHROMIUM_PATH.");
  }
}
