// The level, coverage and power of the model of counts, for the tests and the study.
import { range } from "../src/base/algebra.ts";
import { COUNTED, countRows, countTable } from "./count-rows.ts";
import { analysed } from "./engine.ts";

export const COUNT_TRIALS = {
  "rare (mean 1)": { mean: 1 },
  "rare (mean 2), negative binomial": { mean: 2, shape: 2 },
  "mean 8": { mean: 8 },
  "mean 8, negative binomial": { mean: 8, shape: 2 },
  "common (mean 40), overdispersed": { mean: 40, unitSd: 0.5 },
  "3 blocks, mean 5, overdispersed": { mean: 5, unitSd: 0.5, blocks: 3 },
  "20% of 20, overdispersed": { mean: 0.25, unitSd: 0.5, outOf: 20 },
};

export const modelOf = ({ outOf = 0 }) => (outOf ? { outOf: String(outOf) } : { family: "count" });

/** B has a real effect throughout, so that the means differ while A and the interaction are idle. */
export async function countRates(trial, reps) {
  const found = { main: 0, interaction: 0, coveredA: 0, coveredB: 0, gaveWay: 0, zeros: 0, power: 0, powerOfLogs: 0 };
  for (const seed of range(reps)) {
    const text = countTable(countRows(trial, seed, (_, b) => 0.3 * (b - 1)));
    const { terms, notes } = await analysed(text, { ...COUNTED, ...modelOf(trial) });
    const logs = await analysed(text, { ...COUNTED, transform: "log+1" });
    const covers = (term, truth) => {
      const [low, high] = terms[term].effects[1].reported.ci;
      return low <= truth && truth <= high;
    };
    const has = (wanted) => notes.some(({ code }) => code === wanted);
    const [main, power, interaction] = terms.map(({ verdict }) => verdict.found);
    const own = {
      main,
      interaction,
      power,
      coveredA: covers(0, 0),
      coveredB: covers(1, 0.6),
      gaveWay: has("counts-not-fitted"),
      zeros: has("only-zeros"),
      powerOfLogs: logs.terms[1].verdict.found,
    };
    for (const [key, holds] of Object.entries(own)) found[key] += holds / reps;
  }
  return found;
}
