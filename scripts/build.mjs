// Writes dist/: the command line and library with their types, and the site.
import { execSync } from "node:child_process";
import { copyFileSync, rmSync } from "node:fs";
import { addNotices } from "./notices.mjs";

rmSync("dist", { recursive: true, force: true });
for (const part of ["kernel", "node", "site", "library", "types"])
  execSync(`npm run --silent build:${part}`, { stdio: "inherit" });
addNotices();
// The site's own list misses what only its workers use, which is the engine that the command line bundles too.
copyFileSync("dist/THIRD-PARTY-LICENSES.md", "dist/site/THIRD-PARTY-LICENSES-engine.md");
