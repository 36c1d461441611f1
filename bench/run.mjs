// usage, after a build: node bench/run.mjs [PART...]     with no part, all of them

import { cpus } from "node:os";
import { benchBlocks } from "./blocks.mjs";
import { benchChecks } from "./checks.mjs";
import { benchDraws } from "./draws.mjs";
import { benchFirstChart } from "./first-chart.mjs";
import { benchGaps } from "./gaps.mjs";
import { benchMixed } from "./mixed.mjs";
import { benchPage } from "./page.mjs";
import { benchSeries } from "./series.mjs";
import { benchSimulation } from "./simulation.mjs";
import { benchSize } from "./size.mjs";

const PARTS = {
  draws: benchDraws,
  mixed: benchMixed,
  gaps: benchGaps,
  blocks: benchBlocks,
  "first-chart": benchFirstChart,
  page: benchPage,
  series: benchSeries,
  size: benchSize,
  checks: benchChecks,
  simulation: benchSimulation,
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
if (chosen.some((name) => !(name in PARTS))) {
  console.error(`The parts are ${Object.keys(PARTS).join(", ")}.`);
  process.exit(2);
}
console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}`);
for (const name of chosen) await PARTS[name]();
