// The split-plot ANOVA. Sums of squares are sequential, in the order of the rows, as in R's aov.
// The strata are those of the oats analysis in Venables and Ripley (2002). It is not in Zhao and Ding.

import { range, sum } from "../../base/algebra.ts";
import { fTail } from "../../base/distributions.ts";
import { termLabel } from "../design-based/cell-weights.ts";
import { blockArmOf } from "../design-based/dimensions.ts";
import type { Sample } from "../design-based/sample.ts";
import type { AnovaRow, AnovaSource, AnovaSummary } from "./result.ts";
import { anovaDf, contrastsAfterBlocks, type Squares, squaresFloor } from "./squares.ts";

export const ERROR_OF = { A: "whole-plot error", B: "sub-plot error", AB: "sub-plot error" } as const;

function sumsOfSquares({ experiment, dimensions }: Sample, totals: Squares): Record<AnovaSource, number> {
  const { levelsA, levelsB, armSize, wholePlots, groupSize, plotSize } = dimensions;
  const projections = contrastsAfterBlocks(dimensions).map((weights) =>
    sum(totals.plotMeans.map((mean, plot) => mean * weights[blockArmOf(experiment, plot)])),
  );
  const A = plotSize[0] * sum(projections.map((value) => value * value));

  // How far each level of B lies from its whole-plot's mean, on average in a cell and overall.
  const [inCell, overall] = [new Float64Array(dimensions.cells), new Float64Array(levelsB)];
  for (const [group, mean] of totals.groupMeans.entries()) {
    const [plot, b] = [Math.floor(group / levelsB), group % levelsB];
    const a = experiment.plotLevel[plot];
    inCell[a * levelsB + b] += (mean - totals.plotMeans[plot]) / armSize[a];
    overall[b] += (mean - totals.plotMeans[plot]) / wholePlots;
  }
  const B = groupSize[0] * wholePlots * sum(overall.map((gap) => gap * gap));
  const AB =
    groupSize[0] *
    sum(
      range(levelsA).flatMap((a) =>
        range(levelsB).map((b) => armSize[a] * (inCell[a * levelsB + b] - overall[b]) ** 2),
      ),
    );
  return {
    block: totals.betweenBlocks,
    A,
    "whole-plot error": totals.betweenPlots - A,
    B,
    AB,
    "sub-plot error": totals.withinPlots - B - AB,
  };
}

export function anovaOf(sample: Sample, totals: Squares): { rows: AnovaRow[]; summary: AnovaSummary } {
  const { experiment, dimensions, outcome } = sample;
  const df = anovaDf(dimensions);
  const squares = sumsOfSquares(sample, totals);
  // Dropping the last digits, which are rounding, lets 7968.75 print as 7968.8 and not 7968.7.
  const ss = (source: AnovaSource): number =>
    squares[source] > squaresFloor(dimensions) ? Number((squares[source] * outcome.scale ** 2).toPrecision(13)) : 0;
  const ms = (source: AnovaSource): number => ss(source) / df[source];
  const rows = (Object.keys(df) as AnovaSource[])
    .filter((source) => df[source] > 0)
    .map((source): AnovaRow => {
      const row = { source, label: source as string, df: df[source], ss: ss(source), ms: ms(source), f: null, p: null };
      if (source === "block") return { ...row, label: experiment.blocks?.name ?? source };
      if (source !== "A" && source !== "B" && source !== "AB") return row;
      const error = ERROR_OF[source];
      const f = ms(error) > 0 ? ms(source) / ms(error) : null;
      return {
        ...row,
        label: termLabel(experiment, source),
        f,
        p: f === null ? null : fTail(f, df[source], df[error]),
      };
    });
  const cv = (error: AnovaSource): number | null =>
    outcome.centre > 1e-9 * outcome.scale ? (100 * Math.sqrt(ms(error))) / outcome.centre : null;
  return {
    rows,
    summary: { grandMean: outcome.centre, wholePlotCv: cv("whole-plot error"), subPlotCv: cv("sub-plot error") },
  };
}
