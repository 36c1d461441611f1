// The paper's three estimators and their covariances (Zhao and Ding, sections 3 and 4.3), with no regression.

import { range } from "../../base/algebra.ts";
import type { FitKind } from "../../base/settings.ts";
import type { Sample } from "./sample.ts";
import type { Score } from "./scores.ts";

export type MeanEstimator = "sample-mean" | "hajek" | "horvitz-thompson";

/** What each unadjusted fit equals (Proposition 2). */
export const ESTIMATOR_OF_FIT: Record<FitKind, MeanEstimator> = {
  ols: "sample-mean",
  wls: "hajek",
  ag: "horvitz-thompson",
};

/** In the outcome's units. For designs without blocks. */
export function designBased(sample: Sample, estimator: MeanEstimator): { means: number[]; scores: Score[] } {
  const { experiment, dimensions, plotShare, outcome } = sample;
  const { levelsB, armSize, groupSize } = dimensions;
  const isRatio = estimator !== "horvitz-thompson";
  const shareOf = (group: number): number =>
    estimator === "sample-mean" ? groupSize[group] : plotShare[Math.floor(group / levelsB)];
  const cellOf = (group: number): number =>
    experiment.plotLevel[Math.floor(group / levelsB)] * levelsB + (group % levelsB);
  // A ratio follows a shift of the outcome, so it can work on deviations and keep their digits.
  const shift = isRatio ? outcome.centre : 0;
  const groupMeans = sample.groupRows.map(
    ([row]) => (row[row.length - 1] / row[0]) * outcome.scale + (outcome.centre - shift),
  );

  const totals = new Float64Array(dimensions.cells);
  const shares = new Float64Array(dimensions.cells);
  for (const [group, mean] of groupMeans.entries()) {
    totals[cellOf(group)] += shareOf(group) * mean;
    shares[cellOf(group)] += shareOf(group);
  }
  const means = range(dimensions.cells).map(
    (cell) => totals[cell] / (isRatio ? shares[cell] : armSize[Math.floor(cell / levelsB)]),
  );

  const scores = range(dimensions.wholePlots).map((plot): Score => {
    const count = armSize[experiment.plotLevel[plot]];
    const groups = range(levelsB).map((level) => plot * levelsB + level);
    const values = groups.map((group) => {
      const [share, mean, cell] = [shareOf(group), groupMeans[group], cellOf(group)];
      // The paper gives no covariance for the sample mean; this is Hajek's, with the group sizes scaled to mean 1.
      const scale = estimator === "sample-mean" ? count / shares[cell] : 1;
      const deviation = isRatio ? scale * share * (mean - means[cell]) : share * mean - means[cell];
      return deviation / Math.sqrt(count * (count - 1));
    });
    return { cells: groups.map(cellOf), values };
  });
  return { means: means.map((mean) => mean + shift), scores };
}
