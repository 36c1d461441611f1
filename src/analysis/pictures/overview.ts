import { covariatePartsOf } from "../../design/rows/covariate-parts.ts";
import { type Dimensions, dimensionsOf } from "../../estimation/design-based/dimensions.ts";
import type { Experiment } from "../../estimation/design-based/experiment.ts";
import { type LayoutOverview, layoutOverviewOf } from "./layout-overview.ts";

/** An experiment without its units: enough to draw it, and small enough to send to the page. */
export interface Overview extends Omit<Experiment, "plotStart" | "unitLevel" | "outcome" | "covariates"> {
  dimensions: Dimensions;
  covariateNames: string[];
  /** Every outcome is 0 or 1. */
  isBinary: boolean;
  /** The mean outcome of whole-plot w at level b, at w · levelsB + b. */
  groupMean: Float64Array;
}

export function overviewOf(experiment: Experiment): Overview {
  const { plotStart, unitLevel, outcome, covariates, ...rest } = experiment;
  const dimensions = dimensionsOf(experiment);
  const groupMean = new Float64Array(dimensions.groupSize.length);
  for (let plot = 0; plot < dimensions.wholePlots; plot++) {
    for (let unit = plotStart[plot]; unit < plotStart[plot + 1]; unit++) {
      const group = plot * dimensions.levelsB + unitLevel[unit];
      groupMean[group] += outcome[unit] / dimensions.groupSize[group];
    }
  }
  const isBinary = outcome.every((value) => value === 0 || value === 1);
  return { ...rest, dimensions, isBinary, covariateNames: covariates.map(({ name }) => name), groupMean };
}

/** The two-stage view, and the layout that it is a view of. */
export interface DesignOverview extends Overview {
  layout: LayoutOverview;
  /** Some covariate varies both between and within whole-plots. */
  hasMixedCovariate: boolean;
}

export function designOverviewOf(
  fitted: Parameters<typeof layoutOverviewOf>[0] & { experiment: Experiment },
): DesignOverview {
  return {
    ...overviewOf(fitted.experiment),
    layout: layoutOverviewOf(fitted),
    hasMixedCovariate: covariatePartsOf(fitted.experiment).mixed.length > 0,
  };
}
