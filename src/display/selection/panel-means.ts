// The means behind an interaction plot of any layout, and which factors to draw.

import type { LayoutOverview } from "../../analysis/pictures/layout-overview.ts";
import type { Analysis } from "../../analysis/result.ts";
import { range } from "../../base/algebra.ts";
import type { Interval } from "../../base/results.ts";
import type { TermResult } from "../../base/term-results.ts";
import { listOf } from "../../base/text.ts";
import { decimalsFor } from "../format.ts";
import { type TableField, type TableModel, tableOf } from "../tables/table-model.ts";
import { prose } from "../words/sentences.ts";

/** Factors, by index. All others are averaged over. */
export interface PanelRoles {
  across: number;
  lines?: number;
  panels?: number;
}

export interface PanelMean {
  /** The levels of the factors in `PanelRoles`; 0 for a role that no factor has. */
  across: number;
  line: number;
  panel: number;
  mean: number;
  /** Only over time, and where nothing is averaged over. */
  ci?: Interval | null;
  units: number;
}

/** Past this many, lines share colours. */
const MOST_LINES = 8;

const drawnFactors = ({ across, lines, panels }: PanelRoles): number[] =>
  [panels, lines, across].filter((factor) => factor !== undefined);

/** The factors of the fullest term with evidence, and then of the next, up to three. Time runs across. */
export function usualRoles({ factors, stages }: LayoutOverview, terms: readonly TermResult[]): PanelRoles {
  const found = terms
    .filter(({ verdict }) => verdict.found)
    .sort((one, other) => other.factors.length - one.factors.length || (one.verdict.p ?? 1) - (other.verdict.p ?? 1));
  const named = found.flatMap((term) => term.factors.map((name) => factors.findIndex((one) => one.name === name)));
  const wanted = [...new Set([...named, ...range(factors.length)])].slice(0, 3);
  const chosen = wanted.toSorted((one, other) => one - other);
  // An interaction of two factors is seen best inside each panel.
  const pair = new Set(found[0]?.factors).size === 2 ? wanted.slice(0, 2) : chosen;
  const size = (factor: number): number => factors[factor].levels.length;
  const bySize = chosen.toSorted((one, other) => size(one) - size(other));
  const largest = bySize[bySize.length - 1];
  const repeated = chosen.find((factor) => factors[factor].stage && !factors[factor].randomized);
  const treatments = pair.filter((factor) => factors[factor].stage !== null);
  const across = size(largest) > MOST_LINES ? largest : (repeated ?? treatments.at(-1) ?? largest);
  const others = chosen.filter((factor) => factor !== across);
  const fitting = others.filter((factor) => size(factor) <= MOST_LINES);
  const paired = fitting.filter((factor) => pair.includes(factor));
  // The first stage's factor keeps the colours that it has in every other chart.
  const lines =
    paired.find((factor) => factor === stages[0].factors[0]) ?? paired.at(-1) ?? fitting.at(-1) ?? others.at(-1);
  return { across, lines, panels: others.find((factor) => factor !== lines) };
}

/** With the means that its effects are differences of, where the analysis gives them all, in the place of the data's. */
export function withReportedMeans(
  layout: LayoutOverview,
  { cellMeans = [] }: Pick<Analysis, "cellMeans">,
): LayoutOverview & { isReported?: boolean } {
  const { factors } = layout;
  const reported = new Map(
    cellMeans.map((mean) => [JSON.stringify(factors.map(({ name }) => mean.levels[name])), mean]),
  );
  const cells = layout.cells.flatMap((cell) => {
    const mean = reported.get(JSON.stringify(cell.levels.map((level, at) => factors[at].levels[level])));
    return mean?.estimate == null ? [] : { ...cell, mean: mean.estimate, ci: mean.ci };
  });
  return cells.length === layout.cells.length ? { ...layout, cells, isReported: true } : layout;
}

/** Each is the plain average of the means of its combinations that have data. */
export function panelMeans({ cells, factors, courses }: LayoutOverview, roles: PanelRoles): PanelMean[] {
  const hasIntervals = courses?.factor === roles.across && drawnFactors(roles).length === factors.length;
  const means = new Map<string, PanelMean & { cells: number }>();
  for (const { levels, mean, ci, units } of cells) {
    const [across, line, panel] = [roles.across, roles.lines, roles.panels].map((factor) =>
      factor === undefined ? 0 : levels[factor],
    );
    const key = [across, line, panel].join();
    const own = means.get(key) ?? { across, line, panel, mean: 0, units: 0, cells: 0 };
    means.set(key, {
      ...own,
      ...(hasIntervals && ci && { ci }),
      mean: own.mean + (mean - own.mean) / (own.cells + 1),
      units: own.units + units,
      cells: own.cells + 1,
    });
  }
  return [...means.values()]
    .map(({ cells: _, ...mean }) => mean)
    .sort((one, other) => one.panel - other.panel || one.line - other.line || one.across - other.across);
}

export function meansDecimals(means: readonly PanelMean[]): number {
  const values = means.map(({ mean }) => mean);
  return decimalsFor([Math.max(...values) - Math.min(...values)]);
}

export function panelMeansTable(layout: LayoutOverview, roles: PanelRoles): TableModel {
  const means = panelMeans(layout, roles);
  const column = (factor: number | undefined, key: "panel" | "line" | "across"): TableField<PanelMean>[] =>
    factor === undefined
      ? []
      : [{ label: layout.factors[factor].name, kind: "text", value: (row) => layout.factors[factor].levels[row[key]] }];
  return tableOf(`Mean ${layout.outcomeName}`, means, [
    ...column(roles.panels, "panel"),
    ...column(roles.lines, "line"),
    ...column(roles.across, "across"),
    { label: "Mean", kind: "number", decimals: meansDecimals(means), value: ({ mean }) => mean },
    { label: "Units", kind: "count", value: ({ units }) => units },
  ]);
}

/** How to read `panelsChart`. */
export function panelsCaption(layout: ReturnType<typeof withReportedMeans>, roles: PanelRoles): string {
  const { factors, cells, lostUnits, isFilled, hasCovariates, isReported } = layout;
  const drawn = drawnFactors(roles);
  const averaged = factors.filter((_, factor) => !drawn.includes(factor)).map(({ name }) => name);
  const isNested = factors.some(({ nestedIn }) => nestedIn.length > 0);
  const isPartial = !isNested && cells.length < factors.reduce((count, { levels }) => count * levels.length, 1);
  const over = `, averaged over ${listOf(averaged)}${isPartial ? " in the combinations that have data" : ""}`;
  return prose([
    `${isReported ? "Estimated means" : "Means of the data"}${averaged.length > 0 ? over : ""}${hasCovariates && !isReported ? ", not adjusted for covariates" : ""}.`,
    lostUnits > 0 &&
      !isReported &&
      (isFilled ? "A lost plot counts at the value that the others predict for it." : "Lost plots are left out."),
    panelMeans(layout, roles).some(({ ci }) => ci) && "Bars are their confidence intervals.",
    roles.lines !== undefined && "Parallel lines mean no interaction.",
    roles.panels !== undefined && "A pattern that changes from panel to panel is an interaction too.",
  ]);
}
