// Simulated trials whose covariate has one slope between whole-plots and another within them.
import { dot } from "../src/base/algebra.ts";
import { Random } from "../src/base/random.ts";
import { autoChoices } from "../src/estimation/design-based/auto.ts";
import { factorialEffects } from "../src/estimation/design-based/cell-weights.ts";
import { modelOf } from "../src/estimation/design-based/model.ts";
import { regressionsOf, solve } from "../src/estimation/design-based/regression.ts";
import { sampleOf } from "../src/estimation/design-based/sample.ts";
import { experimentOf, unitsOf } from "./experiments.ts";

/** The sizes are the same under every seed. The covariate and the noise have SD 1 at both levels. No treatment acts. */
export function twoSlopeTrial(seed, { perLevel, half, slopes: [between, within], sizeSpread = 0, blocks = 1 }) {
  const [sizer, random] = [new Random(1, 3), new Random(seed, 4)];
  const perBlock = (2 * perLevel) / blocks;
  const plots = Array.from({ length: blocks }, (_, block) =>
    random.shuffle(Array.from({ length: perBlock }, (_, at) => at % 2)).map((a) => {
      const size = Math.max(1, Math.round(half * Math.exp(sizeSpread * sizer.normal())));
      return { a, block, sizes: [size, size] };
    }),
  ).flat();
  const experiment = experimentOf(plots, { seed });
  const units = unitsOf(experiment);
  const [levels, noise, ofBlock] = [0, 1, 2].map(() => plots.map(() => random.normal()));
  const values = Float64Array.from(units, ({ plot }) => levels[plot] + random.normal());
  const means = plots.map(() => 0);
  for (const { unit, plot, size } of units) means[plot] += values[unit] / size;
  const outcome = values.map((x, unit) => {
    const { plot } = units[unit];
    return (
      between * means[plot] + within * (x - means[plot]) + ofBlock[plots[plot].block] + noise[plot] + random.normal()
    );
  });
  return { ...experiment, outcome, covariates: [{ name: "x", column: "x", values }] };
}

/** The estimates alone, which cost far less than their standard errors. */
function effectsOf(experiment, name) {
  const model = modelOf(experiment, { ...name, average: "units" });
  const means = [];
  for (const regression of regressionsOf(model)) {
    const { coefficients } = solve(
      regression,
      regression.pieces.map(({ response }) => response),
    );
    for (const [at, cell] of regression.cells.entries()) means[cell] = coefficients[at];
  }
  return factorialEffects(experiment).map(({ weights }) => dot(weights, means) * model.sample.outcome.scale);
}

/** For A, B and AB: the root mean squared error over that of `wls`, with its Monte Carlo error by the delta method. */
export function errorRatios(design, reps, named = undefined) {
  const name = named ?? autoChoices(sampleOf(twoSlopeTrial(1, design), "units"))[0];
  const runs = Array.from({ length: reps }, (_, rep) => {
    const experiment = twoSlopeTrial(rep + 1, design);
    return [name, { scheme: "wls" }].map((one) => effectsOf(experiment, one).map((error) => error ** 2));
  });
  const mean = (of) => runs.reduce((total, run) => total + of(run), 0) / reps;
  const ratios = [0, 1, 2].map((effect) => {
    const [own, plain] = [0, 1].map((at) => mean((run) => run[at][effect]));
    const ratio = Math.sqrt(own / plain);
    const spread = mean((run) => (run[0][effect] / own - run[1][effect] / plain) ** 2);
    return { ratio, error: (ratio / 2) * Math.sqrt(spread / reps) };
  });
  return { name, ratios };
}
