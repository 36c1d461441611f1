// The size, coverage and power of the verdicts in trials of villages, where the effect of B varies between them.
import { CLUSTER_TRIALS, villageRates } from "../test/cluster-trials.ts";
import { printHead, printRow } from "./common.mjs";
import { chosenRows } from "./rates.mjs";

const [IDLE, ACTIVE] = [Number(process.env.TRIALS ?? 2000), 200];
const LETTERS = { studentized: "S", anova: "F", classical: "C" };

/** Every term has an effect, which shrinks with the root of the number of villages so that no power is near 0 or 1. */
function withEffects(trial) {
  const size = 6 / Math.sqrt(trial.blocks.flat().length);
  const last = (trial.shares?.length ?? 2) - 1;
  return { ...trial, mean: (a, b) => size * ((a === last ? 0.6 : 0) + (b === 1 ? (a === last ? 1.1 : 0) : 0)) };
}

const figures = (rates, key, decimals) => rates.map((rate) => (100 * rate[key]).toFixed(decimals)).join(" / ");

printHead(["Trial", "Leads", "Size", "Coverage", "Power"]);
for (const [name, trial] of chosenRows(Object.entries(CLUSTER_TRIALS))) {
  const [idle, active] = [await villageRates(trial, IDLE), await villageRates(withEffects(trial), ACTIVE)];
  const leads = idle.map(({ lead }) => LETTERS[lead]).join(" / ");
  printRow([name, leads, figures(idle, "found", 1), figures(idle, "covered", 1), figures(active, "found", 0)]);
}
