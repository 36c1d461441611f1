// Coverage of both blocked covariances where effects vary, and the level of the randomization test in blocks.
import { meanOf } from "../src/simulation/population.ts";
import { inBlocks, rejectionRates, VARYING } from "../test/blocked-studies.ts";
import { byEffect, overPopulations, printHead, printRow } from "./common.mjs";

const POPULATIONS = 10;
const REPS = 200;

async function level(shape) {
  const rates = [];
  for (let seed = 1; seed <= POPULATIONS; seed++) rates.push(await rejectionRates(shape, seed, REPS));
  return byEffect((effect) => 100 * meanOf(rates.map((rate) => rate[effect])), 1);
}

printHead([
  "Blocks × whole-plots",
  "Blocks are",
  "wls covers",
  "ag covers",
  "Rejects, sharp null",
  "Rejects, weak null",
]);
for (const [blocks, perBlock] of [
  [3, 4],
  [8, 6],
  [6, 2],
  [20, 2],
]) {
  const population = inBlocks(blocks, perBlock, { ...VARYING, effectA: 0.5, effectB: 0.5, interaction: 0.3 });
  const mean = overPopulations(POPULATIONS, { population, schemes: ["wls", "ag"], se: "CR2", reps: REPS });
  const covers = (scheme) => byEffect((effect) => 100 * mean(scheme, effect, ({ coverage }) => coverage), 1);
  printRow([
    `${blocks} × ${perBlock}`,
    perBlock > 2 ? "strata" : "clusters",
    covers("wls"),
    covers("ag"),
    await level(inBlocks(blocks, perBlock)),
    await level(inBlocks(blocks, perBlock, VARYING)),
  ]);
}
