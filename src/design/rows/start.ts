// A plot's first measurement, taken before the treatments, as a covariate for its later ones.
import { Refusal } from "../../base/note.ts";
import { forward, type Scale } from "../../base/scale.ts";
import type { DesignOptions } from "../../base/settings.ts";
import { findColumn, indexOfName } from "../../intake/find-column.ts";
import { crossGroups, type Labels } from "../../intake/labels.ts";
import type { Table } from "../../intake/table.ts";
import { resolveRoles } from "../roles/roles.ts";
import { findLevel } from "../structure/factors.ts";
import { type Build, leaveOut } from "./build.ts";
import { leaveOutGaps } from "./measurements.ts";
import { settleLabels } from "./settle-labels.ts";
import { leaveOutValues } from "./single-values.ts";
import { readOutcome } from "./yes-no.ts";

/** Arrays run over the table's rows. */
export interface Start {
  /** "weight at week 0". */
  column: string;
  /** NaN where the row's plot has no first measurement. */
  values: Float64Array;
  isStart: (row: number) => boolean;
  /** The column of the times, if only one other is left in it. */
  emptied: string[];
}

const NO_START = { label: "Keep it as an outcome", change: { start: {} } };

export function readStart(table: Table, options: DesignOptions): Start | null {
  const [chosen, ...more] = Object.entries(options.start);
  if (!chosen) return null;
  const build: Build = { table, options, notes: [], kept: new Int32Array(table.rowCount) };
  const [roles, time] = [resolveRoles(table, options), findColumn(table.columns, chosen[0], () => [NO_START])];
  const stage = roles.stages.slice(1).find(({ factors }) => factors.includes(time));
  if (!stage || more.length > 0 || indexOfName(time.name, options.notRandomized) < 0) {
    const message = `The first measurement needs one factor of times, at which the same plots were measured again. ${more.length > 0 ? "Name only one." : `Put ${time.name} in a later stage of the layout, and mark it as not randomized.`}`;
    throw new Refusal("bad-start", message, { place: { column: time.name }, fixes: [NO_START] });
  }
  const labels = settleLabels(build, roles);
  const { names, codes, count } = labels.get(time) as Labels;
  const first = findLevel(time.name, chosen[1], names, NO_START);
  leaveOutValues(build, roles.outcome.name);
  const measured = readOutcome(build, roles.outcome).values;
  const plots = crossGroups([...labels].flatMap(([one, own]) => (one === time || stage.ids.includes(one) ? [] : own)));
  const [totals, sizes] = [new Float64Array(plots.count), new Float64Array(plots.count)];
  // Sorted, so that the order of the rows leaves no trace in a mean.
  const rows = [...codes.keys()].filter(
    (row) => codes[row] === first && build.kept[row] === 0 && !Number.isNaN(measured[row]),
  );
  for (const row of rows.sort((one, other) => measured[one] - measured[other])) {
    totals[plots.codes[row]] += measured[row];
    sizes[plots.codes[row]]++;
  }
  return {
    column: `${roles.outcome.name} at ${time.name} ${names[first]}`,
    values: Float64Array.from(plots.codes, (plot) => totals[plot] / sizes[plot]),
    isStart: (row) => codes[row] === first,
    emptied: count === 2 ? [time.name] : [],
  };
}

export function leaveOutStart(build: Build, { column, isStart }: Start): void {
  leaveOut(build, isStart);
  const message = `Each plot's ${column} is a covariate for its later measurements, and no longer an outcome.`;
  build.notes.push({ code: "start-as-covariate", severity: "info", message, fixes: [NO_START] });
}

export function leaveOutLackingStart(build: Build, { column, values }: Start): void {
  if (build.options.missingCovariates !== "drop") return;
  const fill = { label: "Keep the rows and fill in the mean", change: { missingCovariates: "mean" as const } };
  leaveOutGaps(build, column, "missing-covariate", (row) => Number.isNaN(values[row]), [fill, NO_START]);
}

/** On the outcome's scale, where every value has a place on it. */
export function startOn(scale: Scale | null, { column, values }: Start): Pick<Start, "column" | "values"> {
  const scaled = scale && scale.kind !== "rank" ? values.map((value) => forward(scale, value)) : values;
  const fits = scaled.every((value, row) => Number.isFinite(value) || Number.isNaN(values[row]));
  return { column, values: fits ? scaled : values };
}
