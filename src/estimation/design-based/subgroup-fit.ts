// The weighted fit with a mean for each cell in each subgroup. Every unit keeps the weight that it has in the whole
// analysis, so a subgroup's effects average over its own units, and the scores give the covariance between subgroups.

import { orRefusal, Refusal } from "../../base/note.ts";
import type { Design } from "../../design/design.ts";
import type { Groups } from "../../intake/labels.ts";
import { clustersByCell, dimensionsOf } from "./dimensions.ts";
import { type Experiment, twoStageView } from "./experiment.ts";
import { parseScheme, schemeName } from "./scheme.ts";
import { type CellFit, cellFitOf, type SchemeChoice } from "./scheme-fit.ts";

export interface SubgroupFit extends CellFit {
  /** Weights on the experiment's own cells, taken in one subgroup. Null where a cell has under two clusters there. */
  within(weights: number[], subgroup: number): number[] | null;
}

function splitBy(experiment: Experiment, { codes, count }: Groups): Experiment {
  const { factorB, unitLevel, plotStart } = experiment;
  const levels = factorB.levels.flatMap((level) => Array.from({ length: count }, () => level));
  const split = {
    ...experiment,
    factorB: { ...factorB, levels },
    unitLevel: unitLevel.map((b, unit) => b * count + codes[unit]),
  };
  const [whole, parts] = [dimensionsOf(experiment), dimensionsOf(split)];
  const weights = new Float64Array(unitLevel.length);
  for (let plot = 0; plot < whole.wholePlots; plot++) {
    for (let unit = plotStart[plot]; unit < plotStart[plot + 1]; unit++) {
      const share =
        parts.groupSize[plot * parts.levelsB + split.unitLevel[unit]] /
        whole.groupSize[plot * whole.levelsB + unitLevel[unit]];
      weights[unit] = share * (experiment.weights?.[unit] ?? 1);
    }
  }
  return { ...split, weights };
}

/** It adjusts as the scheme does, but additively, and not at all where the subgroups leave no room for slopes. */
export function subgroupFit(design: Design, groups: Groups, choice: SchemeChoice): SubgroupFit {
  const split = splitBy(twoStageView(design), groups);
  const se = choice.se === "design" ? "CR2" : choice.se;
  const scheme = schemeName({ ...parseScheme(choice.scheme), fit: "wls", form: "F" });
  const adjusted = orRefusal(() => cellFitOf(split, { ...choice, scheme, se }));
  const fit = adjusted instanceof Refusal ? cellFitOf(split, { ...choice, scheme: "wls", se }) : adjusted;
  const holders = clustersByCell(split, fit.model.sample.dimensions);
  return {
    ...fit,
    within(weights, subgroup) {
      const row = holders.map((_, cell) =>
        cell % groups.count === subgroup ? weights[Math.floor(cell / groups.count)] : 0,
      );
      return row.every((weight, cell) => weight === 0 || holders[cell] >= 2) ? row : null;
    },
  };
}
