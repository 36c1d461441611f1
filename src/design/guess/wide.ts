import { splitList } from "../../base/lists.ts";
import type { Fix } from "../../base/note.ts";
import type { Roles } from "../../base/settings.ts";
import type { Column } from "../../intake/column.ts";
import { indexOfName } from "../../intake/find-column.ts";
import { crossGroups } from "../../intake/labels.ts";
import { nameScore, nameSuggests } from "../../intake/name-hints.ts";
import { areTimes, tellingNames } from "../../intake/stack.ts";
import type { Table } from "../../intake/table.ts";
import { quoteAll } from "../../intake/wording.ts";
import { splitOf } from "../roles/two-factor.ts";
import { candidateOf } from "./candidates.ts";

const namesReplicate = (name: string): boolean =>
  nameSuggests(name, "block") || nameSuggests(name, "replicate") || /^R ?(\d+|[IVX]+)$/.test(name);

/** Numbers with little repetition, under a name that does not belong to the layout. */
function isMeasurement({ name, kind, distinct, tally }: Column): boolean {
  // "Rep 1" holds the outcome in the first replicate, but "Rep" holds the replicates' numbers.
  const isLayout = namesReplicate(name)
    ? !/(\d|\b[IVX]+)$/.test(name)
    : nameScore(name, { wholePlot: 1, position: 1, serial: 1 }) > 0;
  const countsOff = !tally.fractional && tally.least <= 1 && tally.most - tally.least + 1 === distinct;
  return kind === "number" && !isLayout && !countsOff && (distinct === null || distinct > 0.5 * tally.numbers);
}

/** "Week 1", "Week 2" and so on. They are one outcome, whatever else the table holds. */
export function timeColumnsOf({ columns }: Table): string[] {
  const names = columns.filter(({ kind }) => kind === "number").map(({ name }) => name);
  const families = [...Map.groupBy(names, (name) => name.replace(/[\d.,]+$/, "")).values()];
  return (
    families.filter((family) => family.length > 1 && areTimes(family)).sort((x, y) => y.length - x.length)[0] ?? []
  );
}

/** The columns that seem to hold one outcome at several levels: those named alike, or else those of like size. */
function wideColumnsOf(table: Table): string[] {
  const numbers = table.columns.filter(isMeasurement);
  const isSummary = ({ name }: Column): boolean => nameSuggests(name, "summary");
  // A total beside the levels is none of them, but "mean_N0" and "mean_N60" are levels.
  const measures = numbers.every(isSummary) ? numbers : numbers.filter((column) => !isSummary(column));
  if (measures.length < 2) return [];
  // Each row of a wide table is a whole-plot, so its labels set it apart from the others.
  const labels = table.columns.filter((column) => !numbers.includes(column)).slice(0, 10);
  const named = labels.map((column) => candidateOf(table, column)).filter(({ codes }) => !codes.includes(-1));
  if (named.length === 0) return [];
  const areApart = crossGroups(named).count >= 0.9 * table.rowCount;
  const largestFamily = (keyOf: (column: Column) => string): string[] => {
    const families = new Map<string, string[]>();
    for (const column of measures) families.set(keyOf(column), [...(families.get(keyOf(column)) ?? []), column.name]);
    return [...families.values()].sort((x, y) => y.length - x.length)[0] ?? [];
  };
  const times = timeColumnsOf(table);
  if (times.length > 0) return times;
  const byName = largestFamily(({ name }) => name.replace(/[_ :-].*|\.\D.*|[\d.,]+.*/, ""));
  // With no names for its rows, only one factor beside columns that are named alike makes a table wide.
  if (!areApart) return named.length === 1 && byName.length >= 2 ? byName : [];
  const all = measures.map(({ name }) => name);
  if (byName.length >= 2) return splitList(tellingNames(all, []).factor).length > 1 ? all : byName;
  const sizes = measures.map((column) =>
    column.numbers().subarray(0, 200).filter(Number.isFinite).map(Math.abs).sort(),
  );
  const medians = sizes.map((values) => values[values.length >> 1]);
  const last = medians[medians.length - 1];
  const alike = measures.filter((_, at) => medians[at] <= 4 * last && last <= 4 * medians[at]);
  return alike.length >= 2 ? alike.map(({ name }) => name) : [];
}

/** The offer to stack a wide table, under the names that the user has already asked for, if any. */
export function stackingOffer(table: Table, wanted: Partial<Roles>): { message: string; fix: Fix } | null {
  const wideColumns = table.options.wideColumns.length > 0 ? [] : wideColumnsOf(table);
  if (wideColumns.length === 0) return null;
  const names = table.columns.map(({ name }) => name);
  const usual = tellingNames(
    wideColumns,
    names.filter((name) => !wideColumns.includes(name)),
  );
  const unused = (name?: string | null): string | undefined =>
    name && indexOfName(name, names) < 0 ? name : undefined;
  const areBlocks = wideColumns.every(namesReplicate);
  const factor =
    (areBlocks ? (unused(wanted.block?.[0]) ?? unused("block")) : unused(splitOf(wanted)[1].factors[0])) ??
    usual.factor;
  const outcome = unused(wanted.outcome) ?? (areBlocks ? unused("value") : undefined) ?? usual.outcome;
  const where = areBlocks
    ? `in ${wideColumns.length} blocks`
    : `at ${wideColumns.length} ${areTimes(wideColumns) ? "times" : "levels of a sub-plot factor"}`;
  return {
    message: `The table looks wide: ${quoteAll(wideColumns)} may be one outcome ${where}. The analysis needs a row for each measurement, so stack these columns.`,
    fix: {
      label: "Stack these columns",
      change: {
        wideColumns,
        wideFactor: factor,
        wideOutcome: outcome,
        outcome,
        ...(areBlocks && { block: [factor] }),
      },
    },
  };
}
