import type { Overview } from "../../analysis/pictures/overview.ts";
import type { Analysis } from "../../analysis/result.ts";
import type { TermMean } from "../../base/means-results.ts";
import type { Contrast, Estimate, JointTest, OpenInterval } from "../../base/results.ts";
import { decimalsFor, formatPercent } from "../format.ts";
import { DF_COLUMN, type TableField, type TableModel, tableOf } from "./table-model.ts";

export type EstimateRow = Omit<Contrast, "weights">;

export const T_DF_COLUMN = { ...DF_COLUMN, hint: "Degrees of freedom of the t reference" };

export function estimatesTable(
  title: string,
  rows: readonly (Omit<EstimateRow, "ci"> & { ci: OpenInterval | null })[],
  level: number,
  pLabel = "Large-sample p",
): TableModel {
  const decimals = decimalsFor(rows.map(({ se }) => se));
  const drawn = { kind: "p", when: rows.some(({ frt }) => frt) } as const;
  return tableOf(title, rows, [
    { label: "Effect", kind: "text", value: (row) => row.label },
    { label: "Estimate", kind: "number", decimals, value: (row) => row.estimate },
    { label: "Std. error", kind: "number", decimals, value: (row) => row.se },
    { ...T_DF_COLUMN, value: (row) => row.df, when: rows.some(({ df }) => df !== null) },
    { label: `${formatPercent(level)} interval`, kind: "interval", decimals, value: (row) => row.ci },
    { label: pLabel, kind: "p", hint: "From the estimate and its standard error", value: (row) => row.p },
    { ...drawn, label: "Randomization p", hint: "From redrawing the treatments", value: (row) => row.frt?.p },
    {
      ...drawn,
      label: "Adjusted p",
      hint: "The randomization p, allowing for all the rows of this table (an extension of the paper)",
      value: (row) => row.frt?.pAdjusted,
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
  const hasDenominator = tests.some((test) => test.denominatorDf !== null);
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
    { ...DF_COLUMN, label: "Denominator df", value: (test) => test.denominatorDf, when: hasDenominator },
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

export function meansTable({ sides, outcomeName }: Overview, means: SideMeans, level: number): TableModel {
  const [outer, inner] = sides;
  const decimals = decimalsFor(means.map(({ se }) => se));
  const names = outer.levels.flatMap((first) => inner.levels.map((second) => ({ first, second })));
  const rows = means.map((mean, cell) => ({ ...mean, ...names[cell] }));
  return tableOf(`Mean ${outcomeName} under each treatment`, rows, [
    { label: outer.name, kind: "text", value: ({ first }) => first },
    { label: inner.name, kind: "text", value: ({ second }) => second },
    { label: "Mean", kind: "number", decimals, value: ({ estimate }) => estimate },
    { label: "Std. error", kind: "number", decimals, value: ({ se }) => se },
    { label: `${formatPercent(level)} interval`, kind: "interval", decimals, value: ({ ci }) => ci },
  ]);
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
