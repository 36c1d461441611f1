// What kernel/assembly/fill.ts needs to fill the gaps in any draw, as estimation/anova/fill.ts does in one.
import { betweenGaps } from "../../estimation/anova/fill.ts";
import type { AnovaModel } from "../../estimation/anova/model.ts";
import { splitByStratum } from "../../estimation/anova/strata.ts";
import { termFits } from "../../estimation/anova/treatments.ts";
import type { FillTables } from "../kernel/spec.ts";

/** By stratum: its projection between the gaps. */
export function gapProjections({ design, fill: { gaps } }: AnovaModel): number[][][] {
  return betweenGaps(design, gaps, (values) => splitByStratum(design, values)).map((matrix) => matrix.to2DArray());
}

/** The projection on a stratum's terms between two units, which depends only on their treatments. */
function fittedTable({ treatments, termStrata }: AnovaModel, stratum: number): Float64Array {
  const { counts } = treatments;
  const table = new Float64Array(counts.length ** 2);
  for (const [row, units] of counts.entries()) {
    const means = new Float64Array(counts.length);
    means[row] = 1 / units;
    for (const fit of termFits(treatments, means).filter((_, term) => termStrata[term] === stratum))
      for (let at = 0; at < fit.length; at++) table[row * counts.length + at] += fit[at];
  }
  return table;
}

export function fillTablesOf(model: AnovaModel, columns: Float64Array[]): FillTables[] {
  const { gaps, steps } = model.fill;
  const projections = gapProjections(model);
  return steps.map(({ stratum, basis }) => ({
    directions: basis.length,
    basis: Float64Array.from(basis.flat()),
    betweenGaps: Float64Array.from(projections[stratum].flat()),
    fitted: fittedTable(model, stratum),
    atGaps: columns.map((column) => {
      const part = splitByStratum(model.design, column)[stratum];
      return Float64Array.from(gaps, (gap) => part[gap]);
    }),
  }));
}
