import { dot, range, sum } from "../../base/algebra.ts";
import { levelsOf } from "../../design/design.ts";
import { crossGroups } from "../../intake/labels.ts";
import type { AnovaModel } from "./model.ts";

/**
 * Greenhouse and Geisser's (1959) ε = tr(S)² / (d · tr(S²)), where S is the covariance, over the subjects, of a
 * stratum's errors at the repeated levels. Null unless the stratum compares three or more levels that were not randomized.
 */
export function sphericity(model: AnovaModel, errors: Float64Array[], index: number): number | null {
  const { factors, stages, strata, units } = model.design;
  const stratum = strata[index];
  const innermost = stratum.stages.filter(
    (stage) => !stratum.stages.some((other) => stages[other].within.includes(stage)),
  );
  const repeated = innermost
    .map((stage) => ({ stage, fixed: stages[stage].factors.filter((factor) => !factors[factor].randomized) }))
    .filter(({ fixed }) => fixed.length > 0);
  if (repeated.length === 0) return null;
  const occasions = repeated.map(({ fixed }) => crossGroups(fixed.map((factor) => levelsOf(factors[factor]))));
  const subjects = crossGroups([
    stages[0].holders,
    ...stratum.stages.flatMap((stage) =>
      repeated.some((one) => one.stage === stage)
        ? stages[stage].factors
            .filter((factor) => factors[factor].randomized)
            .map((factor) => levelsOf(factors[factor]))
        : [stages[stage].units],
    ),
  ]);
  const times = crossGroups(occasions);
  const isShared = repeated.some(({ stage, fixed }) => fixed.length < stages[stage].factors.length);
  const df = isShared ? times.count - 1 : occasions.reduce((product, { count }) => product * (count - 1), 1);
  if (df < 2 || subjects.count < 2 || subjects.count * times.count !== stratum.units.count) return null;

  const rows = range(subjects.count).map(() => new Float64Array(times.count));
  for (let unit = 0; unit < units; unit++) rows[subjects.codes[unit]][times.codes[unit]] = errors[index][unit];
  const products = new Float64Array(times.count ** 2);
  for (const row of rows) {
    const mean = sum(row) / row.length;
    for (let i = 0; i < row.length; i++)
      for (let j = 0; j < row.length; j++) products[i * row.length + j] += (row[i] - mean) * (row[j] - mean);
  }
  const trace = sum(range(times.count).map((time) => products[time * times.count + time]));
  return trace > 0 ? Math.min(1, trace ** 2 / (df * dot(products, products))) : null;
}
