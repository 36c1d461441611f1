// Simulated counts in a small blocked split-plot.
import { range } from "../src/base/algebra.ts";
import { Random } from "../src/base/random.ts";

export const COUNTED = { outcome: "y", layout: "A / B", block: ["block"] };

function poisson(random, mean) {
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
