// Simulated designs whose blocks are strata, for the tests and for the figures in the docs.
import { Random } from "../src/base/random.ts";
import { factorialEffects, rowsOfTerm } from "../src/estimation/design-based/cell-weights.ts";
import { specify } from "../src/estimation/design-based/model.ts";
import { sampleOf } from "../src/estimation/design-based/sample.ts";
import { parseScheme } from "../src/estimation/design-based/scheme.ts";
import { waldEstimate, waldJoint } from "../src/estimation/design-based/wald.ts";
import { experimentOf, unitsOf } from "./experiments.ts";

/** Log-normal sizes about 8, with covariates and noise both between and within whole-plots. No treatment acts. */
export function blockedTrial(seed, { blocks, covariates, sizeSpread }) {
  const random = new Random(seed, 2);
  const plots = blocks.flatMap((arms, block) =>
    random.shuffle(arms.flatMap((count, a) => Array(count).fill(a))).map((a) => {
      const half = Math.max(1, Math.round(4 * Math.exp(sizeSpread * random.normal())));
      return { a, block, sizes: [half, half] };
    }),
  );
  const experiment = experimentOf(plots, { seed });
  const units = unitsOf(experiment);
  const clustered = () => {
    const ofPlot = plots.map(() => random.normal());
    return Float64Array.from(units, ({ plot }) => ofPlot[plot] + random.normal());
  };
  const columns = Array.from({ length: covariates }, (_, j) => ({
    name: `x${j}`,
    column: `x${j}`,
    values: clustered(),
  }));
  const outcome = clustered().map(
    (noise, unit) =>
      noise + plots[units[unit].plot].block / 2 + columns.reduce((total, { values }) => total + values[unit] / 2, 0),
  );
  return { ...experiment, outcome, covariates: columns };
}

/** For each way of fitting: how often the 95% intervals of A, B and AB cover, and then the joint test of A keeps. */
export function coverages(design, scheme, fits, reps) {
  const covered = fits.map(() => [0, 0, 0, 0]);
  for (let seed = 1; seed <= reps; seed++) {
    const experiment = blockedTrial(seed, design);
    const effects = factorialEffects(experiment);
    const model = specify(sampleOf(experiment, "units"), parseScheme(scheme));
    for (const [way, fitOf] of fits.entries()) {
      const fit = fitOf(model);
      const ps = ["A", "B", "AB"].map((term) => waldEstimate(fit, rowsOfTerm(effects, term)[0], 0.95).p);
      const ofA = rowsOfTerm(effects, "A");
      ps.push(ofA.length > 1 ? (waldJoint(fit, ofA).p ?? 1) : ps[0]);
      for (const [at, p] of ps.entries()) covered[way][at] += Number(p > 0.05);
    }
  }
  return covered.map((counts) => counts.map((count) => count / reps));
}
