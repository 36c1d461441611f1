// usage: node bench/checks.mjs
// The processor time that the checks for wild values and skew add to a million simulated rows.
import { fileURLToPath } from "node:url";
import { runnerImport } from "vite";

await runnerImport(fileURLToPath(new URL("engine/checks.mjs", import.meta.url)));
