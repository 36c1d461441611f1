// usage, after `npm run build:kernel`: node studies/run.mjs STUDY
// Prints the tables behind docs/evidence.md.
import { fileURLToPath } from "node:url";
import { runnerImport } from "vite";

const STUDIES = [
  "auto-precision",
  "auto-coverage",
  "auto-splitting",
  "block-errors",
  "blocks",
  "clusters",
  "counts",
  "layouts",
  "own-errors",
  "planned-clusters",
  "planned-layouts",
  "verdict-checks",
  "verdict-power",
  "verdicts",
  "wild-values",
];

const [name] = process.argv.slice(2);
if (!STUDIES.includes(name)) {
  console.error(`The studies are ${STUDIES.join(", ")}.`);
  process.exit(2);
}
// Vite lets the studies import the engine's TypeScript as it is.
await runnerImport(fileURLToPath(new URL(`${name}.mjs`, import.meta.url)));
