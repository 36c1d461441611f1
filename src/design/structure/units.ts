import { countOf, listOf } from "../../base/text.ts";
import type { Column } from "../../intake/column.ts";
import { bucketed, crossGroups, firstRows, type Groups, groupSizes, type Labels, spread } from "../../intake/labels.ts";
import { nameRows, placeOf } from "../../intake/wording.ts";
import { parseLayout, withRowsAsUnits, writeLayout } from "../notation/notation.ts";
import type { RoleColumns } from "../roles/roles.ts";
import { spellSplit } from "../roles/two-factor.ts";
import { type Build, fileRowsWhere } from "../rows/build.ts";
import { countingOf } from "../rows/counts.ts";
import type { Arrangement } from "./grouping.ts";

/** Parallel arrays, a place for each unit. `values` is the outcome, the covariates and any weights. */
export interface Units {
  plots: Groups;
  level: Int32Array;
  values: Float64Array[];
  /** A row of the table that belongs to it. */
  row: Int32Array;
  /** Over the table's rows, where those are not the units themselves: the unit of each, or −1. */
  unit?: Int32Array;
}

/** The units grouped by whole-plot and sorted by level and values, so that the file's own order leaves no trace. */
function canonicalOrder({ plots, level, values }: Units): Int32Array {
  const { starts: plotStart, members: order } = bucketed(plots.codes, plots.count);
  const compare = (x: number, y: number): number => {
    let difference = level[x] - level[y];
    for (let at = 0; difference === 0 && at < values.length; at++) difference = values[at][x] - values[at][y];
    return difference;
  };
  for (let plot = 0; plot < plots.count; plot++) order.subarray(plotStart[plot], plotStart[plot + 1]).sort(compare);
  return order;
}

export function sortUnits(units: Units): Required<Pick<Units, "row" | "values" | "unit">> {
  const order = canonicalOrder(units);
  const values = units.values.map((column) => new Float64Array(order.length).map((_, at) => column[order[at]]));
  const place = new Int32Array(units.level.length).fill(-1);
  for (let at = 0; at < order.length; at++) place[order[at]] = at;
  return {
    row: order.map((unit) => units.row[unit]),
    values,
    unit: units.unit?.map((unit) => place[unit] ?? -1) ?? place,
  };
}

/** Measurements of one sub-plot were not randomized apart, so their mean is the unit. */
export function averageRepeats(
  build: Build,
  rows: Units,
  { b, plots }: Arrangement,
  roles: RoleColumns,
  labels: Map<Column, Labels>,
): Units {
  const later = roles.stages.slice(1);
  const columns = later[0]?.namedBy ?? [...roles.b, ...later.flatMap((stage) => stage.ids)];
  const names = listOf(columns.map(({ name }) => name));
  const named = crossGroups([plots, ...columns.map((column) => labels.get(column) as Labels)]);
  const subPlots = crossGroups([named, b]);
  if (subPlots.count > named.count) {
    const levels = spread(named, b);
    const mixed = fileRowsWhere(build, (row) => levels[named.codes[row]] > 1);
    const message = `Rows with the same ${names} have different levels of ${b.name} in ${nameRows(mixed)}. A sub-plot has one level, so they count as separate sub-plots. Check these labels.`;
    build.notes.push({ code: "sub-plot-has-two-levels", severity: "warning", message, place: placeOf(mixed, b.name) });
  }
  const sizes = groupSizes(subPlots);
  const [plot, level] = [new Int32Array(subPlots.count), new Int32Array(subPlots.count)];
  const sums = rows.values.map(() => new Float64Array(subPlots.count));
  const order = canonicalOrder(rows);
  for (const row of order) {
    const unit = subPlots.codes[row];
    [plot[unit], level[unit]] = [rows.plots.codes[row], rows.level[row]];
    for (let at = 0; at < sums.length; at++) sums[at][unit] += rows.values[at][row];
  }
  if (order.length > subPlots.count) {
    const [alike, noun] = later.length > 0 ? [`${names} in a whole-plot`, "sub-plot"] : [plots.name, "plot"];
    const layout = withRowsAsUnits(parseLayout(roles.layout));
    const change = roles.stages[0].namedBy ? spellSplit({}, { ids: [] }) : layout && { layout: writeLayout(layout) };
    const joined = countingOf(build.options, roles.outcome.name) ? "added up" : "averaged";
    build.notes.push({
      code: "repeats-averaged",
      severity: "info",
      message: `Rows with the same ${alike} are repeated measurements, so ${countOf(order.length, "row")} are ${joined} into ${countOf(subPlots.count, noun)}.`,
      fixes: change ? [{ label: "Treat each row as a unit", change }] : [],
    });
  }
  return {
    plots: { codes: plot, count: plots.count },
    level,
    row: firstRows(subPlots),
    unit: subPlots.codes,
    values: sums.map((column) => column.map((sum, unit) => sum / sizes[unit])),
  };
}
