// Reads an outcome as counts, or as so many out of a total.
import { sum } from "../../base/algebra.ts";
import { type Fix, Refusal } from "../../base/note.ts";
import { type Counted, type Family, forward, type Scale, scaleOf, shifted } from "../../base/scale.ts";
import type { DesignOptions } from "../../base/settings.ts";
import { findColumn } from "../../intake/find-column.ts";
import { nameRows, placeOf } from "../../intake/wording.ts";
import type { Counts } from "../design.ts";
import { type Build, countRows, fileRowsWhere, leaveOut } from "./build.ts";
import { chosenFor, withChoice } from "./by-outcome.ts";
import { leaveOutGaps, readNumbers } from "./measurements.ts";
import { transformFix } from "./transform.ts";
import { WITHOUT_WEIGHTS } from "./weights.ts";

type Choices = Pick<DesignOptions, "family" | "outOf" | "exposure" | "transform">;

/** Over the table's rows. */
export interface CountedRows extends Counts, Pick<Counted, "per"> {
  column: string;
}

/** Null for an outcome that is analysed as a measurement. */
export function countingOf(options: Choices, column: string): Pick<Counted, "family" | "per"> | null {
  const [total, exposure] = [chosenFor(options.outOf, column), chosenFor(options.exposure, column)];
  const family = chosenFor(options.family, column) ?? (total ? "proportion" : exposure ? "count" : "none");
  return family === "none" ? null : { family, per: (family === "count" ? exposure : total) ?? null };
}

/** The settings that give one outcome this model. It takes the place of any transformation. */
export function withFamily(options: Choices, column: string, family: Family, per: string | null = null): Choices {
  const isTransformed = family !== "none" && chosenFor(options.transform, column);
  return {
    family: withChoice(options.family, column, family),
    outOf: withChoice(options.outOf, column, family === "proportion" ? per : null),
    exposure: withChoice(options.exposure, column, family === "count" ? per : null),
    transform: isTransformed ? withChoice(options.transform, column, "none") : options.transform,
  };
}

export function asMeasuredFix({ family }: Choices, column: string): Fix {
  return { label: `Analyse ${column} as a measurement`, change: { family: withChoice(family, column, "none") } };
}

function refuseRows(
  build: Build,
  column: string,
  fixes: Fix[],
  isBad: (row: number) => boolean,
  say: (rows: string) => string,
): void {
  const rows = fileRowsWhere(build, isBad);
  if (rows.length > 0) throw new Refusal("not-counts", say(nameRows(rows)), { place: placeOf(rows, column), fixes });
}

function readSizes(build: Build, column: string, per: string, isTotal: boolean, fixes: Fix[]): Float64Array {
  const { table } = build;
  if (/^[1-9]\d*$/.test(per) && !table.columns.some(({ name }) => name === per))
    return new Float64Array(table.rowCount).fill(Number(per));
  const found = findColumn(table.columns, per, () => fixes);
  if (found.name === column)
    throw new Refusal("role-twice", `${column} cannot be counted against itself. Choose another column.`, { fixes });
  const sizes = readNumbers(build, found);
  leaveOutGaps(build, found.name, "missing-size", (row) => Number.isNaN(sizes[row]));
  const isBad = (row: number): boolean => sizes[row] < 0 || (isTotal && !Number.isInteger(sizes[row]));
  const needs = isTotal ? "A total is a whole number" : "An area or a time is a number";
  refuseRows(
    build,
    found.name,
    fixes,
    isBad,
    (rows) => `${needs} of 0 or more, and ${found.name} is not in ${rows}. Correct it, or choose another column.`,
  );
  return sizes;
}

/** Null for a measurement. Rows with no total or exposure are left out. */
export function readCounts(build: Build, column: string, values: Float64Array): CountedRows | null {
  const { options } = build;
  const counting = countingOf(options, column);
  if (!counting) return null;
  const [{ family, per }, fixes] = [counting, [asMeasuredFix(options, column)]];
  if ((chosenFor(options.transform, column) ?? "none") !== "none")
    throw new Refusal(
      "counts-transformed",
      `${column} is given both a model of counts and a transformation. Choose one.`,
      {
        fixes: [{ ...transformFix(options.transform, column, "none"), label: "Use the model of counts" }, ...fixes],
      },
    );
  if (options.weights)
    throw new Refusal(
      "weights-do-not-apply",
      "The model of counts takes no sampling weights. Do without one of them.",
      {
        fixes: [...fixes, WITHOUT_WEIGHTS],
      },
    );
  const isBad = (row: number): boolean => values[row] < 0 || !Number.isInteger(values[row]);
  refuseRows(
    build,
    column,
    fixes,
    isBad,
    (rows) =>
      `A count is a whole number of 0 or more, and ${column} is not in ${rows}. Give the counts themselves rather than means or percentages, or analyse it as a measurement.`,
  );
  const isTotal = family === "proportion";
  const sizes = per ? readSizes(build, column, per, isTotal, fixes) : values.map(() => 1);
  refuseRows(
    build,
    column,
    fixes,
    (row) => values[row] > sizes[row] && (isTotal || sizes[row] === 0),
    (rows) =>
      per
        ? `${column} is more than ${per} allows in ${rows}. Correct one of them, or choose another column.`
        : `${column} is above 1 in ${rows}, so a proportion needs its totals. Name their column, or their one number, as what it is out of.`,
  );
  const empty = leaveOut(build, (row) => sizes[row] === 0);
  if (empty.length > 0) {
    const message = `Left out because ${per} is 0: ${countRows(empty)}.`;
    build.notes.push({ code: "zero-size", severity: "info", message, place: placeOf(empty, column) });
  }
  return { family, per, column, values, sizes };
}

/**
 * The units' counts, with subsamples added up, and their scale. `unit` gives each row's unit. The fixed transformation
 * adds one to a unit of the average size, or a half to each side of its total.
 */
export function countsOfUnits(
  { family, per, column, ...rows }: CountedRows,
  unit: Int32Array,
  units: number,
): { counts: Counts; scale: Scale; outcome: Float64Array; byRow: Float64Array } {
  const [values, sizes] = [rows.values, rows.sizes].map((all) => {
    const totals = new Float64Array(units);
    for (const [row, own] of unit.entries()) if (own >= 0) totals[own] += all[row];
    return totals;
  });
  const kind = family === "count" ? "log" : "logit";
  const shift = Number((((kind === "log" ? 1 : 0.5) * units) / sum(sizes)).toPrecision(2));
  const name = per ? `${column} / ${per}` : column;
  const check = { ...(scaleOf(shifted(kind, shift), name) as Scale), column };
  const onCheck = (counted: Float64Array, out: Float64Array): Float64Array =>
    counted.map((value, at) => forward(check, value / out[at]));
  return {
    counts: { family, values, sizes },
    scale: { ...(scaleOf(kind, name) as Scale), column, counts: { family, per, check } },
    outcome: onCheck(values, sizes),
    byRow: onCheck(rows.values, rows.sizes),
  };
}
