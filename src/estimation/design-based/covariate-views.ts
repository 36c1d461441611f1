// An experiment with parts of its covariates in their place. Each is kept, so that its sample is remembered.

import type { CovariateParts } from "../../base/results.ts";
import { type Parted, partCovariates } from "../../design/rows/covariate-parts.ts";
import type { Experiment } from "./experiment.ts";

const known = new WeakMap<Experiment, Parted & { views: Partial<Record<CovariateParts, Experiment>> }>();

export function covariatePartsOf(experiment: Experiment): NonNullable<ReturnType<typeof known.get>> {
  const { covariates, plotStart, plotBlock, byBlocks } = experiment;
  const parted = known.get(experiment) ?? {
    ...partCovariates(covariates, plotStart, byBlocks === "sites" ? null : plotBlock),
    views: {},
  };
  known.set(experiment, parted);
  return parted;
}

export function withCovariateParts(experiment: Experiment, parts: CovariateParts): Experiment {
  const parted = covariatePartsOf(experiment);
  const covariates = parts === "both" ? [...parted.between, ...parted.within] : parted[parts];
  parted.views[parts] ??= { ...experiment, covariates };
  return parted.views[parts];
}
