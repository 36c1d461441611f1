// The population of Zhao and Ding's section S5. The second argument of their N(m, s) is read as a variance.
import { Random } from "../base/random.ts";
import { type Population, populationOf } from "./population.ts";

const WHOLE_PLOTS = 300;
const TREATED = 90;

function poisson(random: Random, mean: number): number {
  let count = 0;
  for (let product = random.uniform(); product > Math.exp(-mean); product *= random.uniform()) count++;
  return count;
}

export function paperPopulation(seed: number, covariateVaries: boolean): Population {
  // The variation within whole-plots has a stream of its own, so that the two presets share everything else.
  const [random, within] = [new Random(seed), new Random(seed, 1)];
  const sizes = Array.from({ length: WHOLE_PLOTS }, () => [5, 3].map((mean) => Math.max(2, poisson(random, mean))));
  const largest = Math.max(...sizes.map(([control, treated]) => control + treated));
  return populationOf(
    sizes.map(([control, treated], plot) => {
      const plotCovariate = random.normal(0.2, Math.sqrt(0.5));
      const theta = random.normal((2 * (control + treated)) / largest, Math.sqrt(0.2));
      const units = Array.from({ length: control + treated }, (_, unit) => {
        const x = plotCovariate + (covariateVaries ? within.normal(0, Math.sqrt(0.5)) : 0);
        const noise = 2 * random.uniform() - 1;
        const means = [
          theta + 0.5 + 2 * x * x,
          -0.5 * theta + 1 + x * x,
          0.5 * theta + 1 - x * x,
          theta + 2 + 2 * x * x,
        ];
        return { level: Number(unit >= control), covariates: [x], outcomes: means.map((mean) => mean + noise) };
      });
      return { block: 0, level: Number(plot < TREATED), units };
    }),
  );
}
