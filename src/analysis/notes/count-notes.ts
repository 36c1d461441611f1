// Offers the model of counts where an outcome looks counted, and says what that model means.

import type { Note } from "../../base/note.ts";
import type { Settings } from "../../base/settings.ts";
import { listOf } from "../../base/text.ts";
import { chosenFor } from "../../design/rows/by-outcome.ts";
import { asMeasuredFix, withFamily } from "../../design/rows/counts.ts";
import { withoutExtremes } from "../../estimation/counts/extremes.ts";
import type { Column } from "../../intake/column.ts";
import type { Table } from "../../intake/table.ts";
import type { FittedDesign } from "../fits/fitted-design.ts";
import type { Analysis } from "../result.ts";

const NAMES_A_COUNT = /count|number|^(n|no|num|nb)[\W_]/i;
const NAMES_A_TOTAL = /total|sown|planted|trials|tested|examined|exposed|out.?of|^n$/i;
const NAMES_A_SCORE = /score|rating|grade|scale|%|per ?cent|pct/i;
/** Measurements in whole units seldom come this near to 0, as a share of the largest. */
const NEAR_ZERO = 0.1;
/** A column is taken for the totals only if the outcome comes this near to it somewhere. */
const LEAST_FULLNESS = 0.5;

function couldBeTotals(column: Column, rows: number[], counts: Float64Array): boolean {
  if (column.kind !== "number" || column.tally.fractional) return false;
  let [fullest, isConstant] = [0, true];
  for (const row of rows) {
    const total = Number(column.cell(row));
    if (!(total >= counts[row])) return false;
    fullest = Math.max(fullest, counts[row] / (total || 1));
    isConstant &&= column.cell(row) === column.cell(rows[0]);
  }
  return NAMES_A_TOTAL.test(column.name) || fullest === 1 || (isConstant && fullest >= LEAST_FULLNESS);
}

/** It is a warning where the interval of a mean leaves what can be counted. */
function offer(analysis: Analysis, fitted: FittedDesign, table: Table, settings: Settings): Note[] {
  const { column, measured, unit, scale } = fitted.measurements;
  const isChosen = chosenFor(settings.family, column) ?? chosenFor(settings.transform, column);
  if (scale || isChosen || fitted.design.yesNo || settings.weights || NAMES_A_SCORE.test(column)) return [];
  if (measured.some((value, row) => unit[row] >= 0 && !(Number.isInteger(value) && value >= 0))) return [];
  const rows = [...unit.keys()].filter((row) => unit[row] >= 0);
  const [least, most] = [Math.min, Math.max].map((pick) =>
    rows.reduce((end, row) => pick(end, measured[row]), measured[rows[0]]),
  );
  const totals = table.columns
    .filter((other, at) => other.name !== column && ["measurement", "unused", "unit"].includes(fitted.columns[at].part))
    .filter((other) => couldBeTotals(other, rows, measured))
    .slice(0, 2);
  if (totals.length === 0 && least > NEAR_ZERO * most && !NAMES_A_COUNT.test(column)) return [];
  const isBelow = analysis.cellMeans?.some(({ ci }) => ci && ci[0] < 0);
  const kind = totals.length > 0 ? `so many out of ${totals[0].name}` : "counts";
  const harm = isBelow
    ? "Analysed as a measurement, its means have intervals that reach below 0"
    : "It is analysed as a measurement";
  return [
    {
      code: "looks-counted",
      severity: isBelow ? "warning" : "info",
      message: `${column} looks like ${kind}. ${harm}. A model of counts lets the spread follow the mean, and gives effects as ratios.`,
      place: { column },
      fixes: [
        ...totals.map(({ name }) => ({
          label: `Analyse ${column} out of ${name}`,
          change: withFamily(settings, column, "proportion", name),
        })),
        { label: `Analyse ${column} as counts`, change: withFamily(settings, column, "count") },
        asMeasuredFix(settings, column),
      ],
    },
  ];
}

function meaning({ design, measurements: { scale, column } }: FittedDesign): Note[] {
  if (!design.counts || !scale?.counts) return [];
  const { family, per, check } = scale.counts;
  const means = family === "count" ? `counts${per ? ` per unit of ${per}` : ""}` : "shares";
  const notes: Note[] = [
    {
      code: "counted",
      severity: "info",
      message: `${column} is analysed with a model of ${family}s. Means on the original scale are the ${means} of a typical plot, and effects are ${scale.ratio}s. The ANOVA, the paper's schemes and the draws are checks, and work on ${check.label}.`,
      place: { column },
    },
  ];
  const { extremes } = withoutExtremes(design, design.counts);
  if (extremes.length === 0) return notes;
  const found = [false, true].flatMap((isFull) => {
    const labels = extremes.filter((one) => one.isFull === isFull).map(({ label }) => `(${label})`);
    return labels.length > 0 ? `${isFull ? "at its total" : "0"} in every unit of ${listOf(labels, 4)}` : [];
  });
  const message = `${column} is ${found.join(", and ")}. Half a count is allowed to each such group, so that its estimates are finite. The direction of a ratio to it can be trusted, but the true ratio may be far more extreme.`;
  return [{ code: "only-zeros", severity: "warning", message, place: { column } }, ...notes];
}

export function countNotes(analysis: Analysis, fitted: FittedDesign, table: Table, settings: Settings): Note[] {
  return [...offer(analysis, fitted, table, settings), ...meaning(fitted)];
}
