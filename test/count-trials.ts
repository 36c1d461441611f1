// Simulated counts in a small blocked split-plot, for the tests and the study.
import { range } from "../src/base/algebra.ts";
import { Random } from "../src/base/random.ts";
import { analysed } from "./engine.ts";

export const COUNTED = { outcome: "y", layout: "A / B", block: ["block"] };

export function poisson(random, mean) {
  let [count, left] = [-1, mean];
  while (left > 0) [count, left] = [count + 1, left + Math.log(random.uniform())];
  return count;
}

/** A factor with a mean of 1, which makes Poisson counts negative binomial. */
const gamma = (random, shape) => -range(shape).reduce((total) => total + Math.log(random.uniform()), 0) / shape;

/** `mean` is that of a typical plot, or with `outOf` its odds. Effects are on the log or logit scale. */
export function countRows(
  { mean, blocks = 4, plotSd = 0.3, unitSd = 0, shape = 0, outOf = 0 },
  seed,
  effect = (_a, _b) => 0,
) {
  const random = new Random(seed, 23);
  return range(blocks).flatMap((block) => {
    const ofBlock = random.normal(0, 0.3);
    return range(3).flatMap((a) => {
      const ofPlot = random.normal(ofBlock, plotSd);
      return range(3).map((b) => {
        const rate = mean * Math.exp(random.normal(ofPlot, unitSd) + effect(a, b)) * (shape ? gamma(random, shape) : 1);
        const y = outOf
          ? range(outOf).filter(() => random.uniform() < rate / (1 + rate)).length
          : poisson(random, rate);
        return [`r${block}`, `a${a}`, `b${b}`, y];
      });
    });
  });
}

export const countTable = (rows, ...more) => [["block", "A", "B", "y", ...more], ...rows].join("\n");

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
