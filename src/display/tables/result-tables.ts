import type { Overview } from "../../analysis/pictures/overview.ts";
import type { Analysis } from "../../analysis/result.ts";
import type { TermMean } from "../../base/means-results.ts";
import type { Contrast, Estimate, JointTest } from "../../base/results.ts";
import { decimalsFor, formatPercent } from "../format.ts";
import { type TableField, type TableModel, tableOf } from "./table-model.ts";

export type EstimateRow = Omit<Contrast, "weights">;

export function estimatesTable(
  title: string,
  rows: readonly EstimateRow[],
  level: number,
  pLabel = "Large-sample p",
): TableModel {
  const decimals = decimalsFor(rows.map(({ se }) => se));
  const tested = rows.some(({ frt }) => frt);
  return tableOf(title, rows, [
    { label: "Effect", kind: "text", value: (row) => row.label },
    { label: "Estimate", kind: "number", decimals, value: (row) => row.estimate },
    { label: "Std. error", kind: "number", decimals, value: (row) => row.se },
    {
      label: "df",
      kind: "number",
      decimals: 1,
      hint: "Degrees of freedom of the t reference",
      value: (row) => row.df,
      when: rows.some(({ df }) => df !== null),
    },
    { label: `${formatPercent(level)} interval`, kind: "interval", decimals, value: (row) => row.ci },
    { label: pLabel, kind: "p", hint: "From the estimate and its standard error", value: (row) => row.p },
    {
      label: "Randomization p",
      kind: "p",
      hint: "From redrawing the treatments",
      value: (row) => row.frt?.p,
      when: tested,
    },
    {
      label: "Adjusted p",
      kind: "p",
      hint: "The randomization p, allowing for all the rows of this table (an extension of the paper)",
      value: (row) => row.frt?.pAdjusted,
      when: tested,
    },
    {
      label: "Randomization interval",
      kind: "interval",
      decimals,
      value: (row) => row.frt?.ci,
      when: rows.some(({ frt }) => frt?.ci),
    },
  ]);
}

export function jointTable(tests: readonly (JointTest & { label: string })[]): TableModel {
  return tableOf("Joint tests", tests, [
    { label: "Term", kind: "text", value: (test) => test.label },
    {
      label: "T²",
      kind: "number",
      decimals: 2,
      hint: "The Wald statistic of all the term’s effects together",
      value: (test) => test.statistic,
    },
    { label: "df", kind: "count", value: (test) => test.df },
    {
      label: "Denominator df",
      kind: "number",
      decimals: 1,
      value: (test) => test.denominatorDf,
      when: tests.some((test) => test.denominatorDf !== null),
    },
    { label: "Large-sample p", kind: "p", value: (test) => test.p },
    { label: "Randomization p", kind: "p", value: (test) => test.frt?.p, when: tests.some(({ frt }) => frt) },
  ]);
}

/** A mean at each combination of the two sides, the inner one running fastest. */
export type SideMeans = readonly Pick<Estimate, "estimate" | "se" | "ci">[];

/** The reported ones. Null unless the design has two factors and every such mean has an estimate. */
export function sideMeansOf({ layout }: Overview, { cellMeans }: Pick<Analysis, "cellMeans">): SideMeans | null {
  const means = cellMeans?.filter((mean): mean is TermMean & { estimate: number } => mean.estimate !== null);
  return layout.isClassic && means?.length === layout.cells.length ? means : null;
}

export function meansTable(
  { sides: [outer, inner], outcomeName }: Overview,
  means: SideMeans,
  level: number,
): TableModel {
  const [decimals, count] = [decimalsFor(means.map(({ se }) => se)), inner.levels.length];
  return tableOf(
    `Mean ${outcomeName} under each treatment`,
    [...means.keys()],
    [
      { label: outer.name, kind: "text", value: (cell) => outer.levels[Math.floor(cell / count)] },
      { label: inner.name, kind: "text", value: (cell) => inner.levels[cell % count] },
      { label: "Mean", kind: "number", decimals, value: (cell) => means[cell].estimate },
      { label: "Std. error", kind: "number", decimals, value: (cell) => means[cell].se },
      { label: `${formatPercent(level)} interval`, kind: "interval", decimals, value: (cell) => means[cell].ci },
    ],
  );
}

const MOST_LEVEL_COLUMNS = 12;

export function wholePlotsTable(design: Overview): TableModel {
  const { wholePlots, blocks, dimensions } = design;
  const [outer, inner] = design.sides;
  const perLevel = inner.levels.length > MOST_LEVEL_COLUMNS ? [] : inner.levels;
  const plots = [...wholePlots.labels.keys()];
  return tableOf("Whole-plots", plots, [
    { label: "Whole-plot", kind: "text", value: (plot) => wholePlots.labels[plot] },
    {
      label: blocks?.name ?? "",
      kind: "text",
      value: (plot) => blocks?.labels[design.plotBlock[plot]],
      when: !!blocks,
    },
    { label: outer.name, kind: "text", value: (plot) => outer.levels[design.plotLevel[plot]] },
    { label: "Units", kind: "count", value: (plot) => dimensions.plotSize[plot] },
    ...perLevel.map(
      (level, b): TableField<number> => ({
        label: `At ${inner.name} ${level}`,
        kind: "count",
        value: (plot) => dimensions.groupSize[plot * inner.levels.length + b],
      }),
    ),
  ]);
}
