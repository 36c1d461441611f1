import { Refusal } from "../../base/note.ts";
import { formatCount } from "../../base/text.ts";
import type { Column } from "../../intake/column.ts";
import { crossGroups, firstRows, groupSizes, type Labels, naturalOrder } from "../../intake/labels.ts";
import { LIMITS } from "../../intake/limits.ts";
import { nameRows, placeOf, quoteAll } from "../../intake/wording.ts";
import type { Covariate } from "../design.ts";
import { splitOf } from "../roles/two-factor.ts";
import { type Build, countRows, fileRowsWhere } from "./build.ts";
import { categoryEvidence } from "./label-evidence.ts";
import { leaveOutGaps, readNumbers } from "./measurements.ts";
import { settleColumn } from "./settle-labels.ts";

/** A covariate over the table's rows, before the rows of the analysis are known. */
export type RawCovariate = { column: string; values: Float64Array } | { column: string; labels: Labels };

const isGap = (raw: RawCovariate, row: number): boolean =>
  "values" in raw ? Number.isNaN(raw.values[row]) : raw.labels.codes[row] < 0;

function readCovariate(build: Build, column: Column): RawCovariate {
  // Decimals among the text mean measurements with faults in them, which must not pass for categories.
  const isMeasured =
    column.kind === "number" ||
    (column.tally.text > 0 && column.tally.fractional && (column.distinct ?? Number.POSITIVE_INFINITY) > 10);
  return isMeasured && !column.declaredLabels
    ? { column: column.name, values: readNumbers(build, column) }
    : { column: column.name, labels: settleColumn(build, column, categoryEvidence) };
}

/** The column that names the whole-plots, or a running number: 1, 2, 3 and so on, in any order. */
function isIdentifier({ options }: Build, raw: RawCovariate): boolean {
  const [{ ids }] = splitOf(options);
  if (ids.length === 1 && ids[0] === raw.column) return true;
  if (!("values" in raw) || !raw.values.every(Number.isInteger)) return false;
  return raw.values.toSorted().every((value, at, sorted) => value === sorted[0] + at);
}

export function readCovariates(build: Build, columns: Column[]): RawCovariate[] {
  checkCount(
    build,
    columns.map(({ name }) => ({ column: name, width: 1 })),
  );
  return columns.map((column) => {
    const raw = readCovariate(build, column);
    const without = {
      label: `Do not adjust for ${column.name}`,
      change: { covariates: columns.filter((other) => other !== column).map(({ name }) => name) },
    };
    if (build.kept.every((kept, row) => kept < 0 || isGap(raw, row))) {
      throw new Refusal("no-values", `The covariate ${column.name} has no values.`, {
        place: { column: column.name },
        fixes: [without],
      });
    }
    if (isIdentifier(build, raw)) {
      build.notes.push({
        code: "covariate-is-identifier",
        severity: "warning",
        message: `${column.name} seems to name or number the rows, and to measure nothing. Adjusting for such a column can hide an effect or invent one. Keep it only if it records something fixed before the treatments.`,
        place: { column: column.name },
        fixes: [without],
      });
    }
    if (build.options.missingCovariates === "drop") {
      const fill = { label: "Keep the rows and fill in the mean", change: { missingCovariates: "mean" as const } };
      leaveOutGaps(build, column.name, "missing-covariate", (row) => isGap(raw, row), [fill, without]);
    }
    return raw;
  });
}

function checkCount({ options }: Build, widths: { column: string; width: number }[]): void {
  const total = widths.reduce((sum, { width }) => sum + width, 0);
  if (total <= LIMITS.covariateColumns) return;
  const { column, width } = widths.toSorted((x, y) => y.width - x.width)[0];
  const cause =
    width > 1 ? ` ${column} is text, and needs ${formatCount(width)}: one for each label but the first.` : "";
  const covariates = options.covariates.filter((name) => name !== column);
  throw new Refusal(
    "too-many-covariates",
    `The covariates make ${formatCount(total)} columns, and the limit is ${LIMITS.covariateColumns}.${cause} Choose fewer.`,
    width > 1 ? { place: { column }, fixes: [{ label: `Do not adjust for ${column}`, change: { covariates } }] } : {},
  );
}

/** The mean ignores the treatments, so filling it in leaves the randomization test exact. */
function fillWithMean({ kept }: Build, values: Float64Array): Float64Array {
  if (!values.some((value, row) => kept[row] === 0 && Number.isNaN(value))) return values;
  const known = values.filter((value, row) => kept[row] === 0 && !Number.isNaN(value)).sort();
  const mean = known.reduce((sum, value) => sum + value, 0) / Math.max(1, known.length);
  return values.map((value) => (Number.isNaN(value) ? mean : value));
}

/** A category of one row fits that row exactly, and is most often a slip. */
function warnOfLoneLabels(build: Build, column: string, labels: Labels): void {
  const sizes = groupSizes({ ...labels, codes: labels.codes.map((code, row) => (build.kept[row] < 0 ? -1 : code)) });
  const rows = fileRowsWhere(build, (row) => sizes[labels.codes[row]] === 1);
  if (rows.length === 0) return;
  const lone = labels.names.filter((_, code) => sizes[code] === 1);
  const message = `In ${column}, ${quoteAll(lone)} ${lone.length > 1 ? "each occur" : "occurs"} only once (${nameRows(rows)}), and so ${lone.length > 1 ? "make categories of their" : "makes a category of its"} own. Check the spelling.`;
  build.notes.push({ code: "lone-category", severity: "warning", message, place: placeOf(rows, column) });
}

/** Columns of numbers over the table's rows. Text gives an indicator for each label but the first. */
export function expandCovariates(build: Build, raws: RawCovariate[]): Covariate[] {
  const categories = raws.map((raw) => {
    if ("values" in raw) return [];
    const rows = firstRows(crossGroups([{ codes: build.kept, count: 1 }, raw.labels]));
    return Array.from(rows, (row) => raw.labels.names[raw.labels.codes[row]]);
  });
  checkCount(
    build,
    raws.map(({ column }, at) => ({ column, width: Math.max(1, categories[at].length - 1) })),
  );
  return raws.flatMap((raw, at) => {
    const { column } = raw;
    const gaps = fileRowsWhere(build, (row) => isGap(raw, row));
    if (gaps.length > 0) {
      build.notes.push({
        code: "covariate-filled",
        severity: "info",
        message: `${column} is missing in ${countRows(gaps)}. ${"values" in raw ? "Its mean stands" : "The shares of its labels stand"} in there, so no outcome is lost.`,
        place: placeOf(gaps, column),
        fixes: [{ label: "Leave those rows out instead", change: { missingCovariates: "drop" } }],
      });
    }
    if ("values" in raw) return { name: column, column, values: fillWithMean(build, raw.values) };
    warnOfLoneLabels(build, column, raw.labels);
    // A column with one label keeps its constant indicator, so that the estimation reports it as left out.
    return naturalOrder(categories[at])
      .slice(categories[at].length > 1 ? 1 : 0)
      .map((label) => {
        const [code, { codes }] = [raw.labels.names.indexOf(label), raw.labels];
        const values = new Float64Array(codes.length).map((_, row) =>
          codes[row] < 0 ? Number.NaN : Number(codes[row] === code),
        );
        return { name: `${column} = ${label}`, column, values: fillWithMean(build, values) };
      });
  });
}
