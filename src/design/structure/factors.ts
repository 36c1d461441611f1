// From the labels of a column to a factor: the order of its levels, its baseline, and its part in the model.

import { type Fix, Refusal } from "../../base/note.ts";
import { without } from "../../base/records.ts";
import { nearestName } from "../../base/spelling.ts";
import type { Column } from "../../intake/column.ts";
import { columnNamed, findColumn, indexOfName } from "../../intake/find-column.ts";
import { crossGroups, type Labels } from "../../intake/labels.ts";
import { amountsIn, areSerialNames, centred } from "../../intake/level-amounts.ts";
import { parseNumber } from "../../intake/numbers.ts";
import { timeOrders } from "../../intake/time-order.ts";
import { placeOf, quote, quoteAll } from "../../intake/wording.ts";
import type { DesignFactor, Factor } from "../design.ts";
import type { RoleColumns } from "../roles/roles.ts";
import { assignLevels, levelsByColumn } from "../roles/two-factor.ts";
import { type Build, countRows, leaveOut } from "../rows/build.ts";
import { relabelled } from "../rows/settle-labels.ts";
import { hasTwoAnswers } from "../rows/yes-no.ts";
import { levelsByCode, noteOtherBaseline } from "./code-order.ts";
import type { Grouping } from "./grouping.ts";

/** From the surest sign of a control to the least. */
const CONTROLS = [
  /^(control[eo]?|ctrl|ctl|kontrolle|testemunha|testigo|t[ée]moin)$/i,
  // "Rainfed (control)", but not "weed control".
  /\((control|check|untreated|kontrolle|testemunha|testigo|t[ée]moin)\b[^)]*\)/i,
  /^(untreated|placebo|vehicle|sham|mock|check|baseline|reference|none|nil|wt|wild[ -]?type)$/i,
  /^(pre|before)[ _-]?(test|treatment|intervention)?$/i,
  /^(no|false|off|absent|without|standard|0)$/i,
];

function controlAmong(levels: string[]): number {
  const found = CONTROLS.map((pattern) => levels.findIndex((level) => pattern.test(level)));
  return found.find((level) => level >= 0) ?? 0;
}

/** "0.50" and "0,5" both find the level 0.5. */
function indexOfLevel(wanted: string, levels: string[]): number {
  const byName = indexOfName(wanted, levels);
  const values = [parseNumber(wanted, "."), parseNumber(wanted, ",")];
  return byName >= 0 ? byName : levels.findIndex((level) => parseNumber(level, ".") === values.find(Number.isFinite));
}

/** The entries of a setting by column, with each column's exact name. Those of other columns are passed over. */
function forColumn<Value>(
  { table }: Build,
  byColumn: Record<string, Value>,
  name: string,
): [string, Value] | undefined {
  return Object.entries(byColumn).find(([written]) => columnNamed(table.columns, written)?.name === name);
}

/** The level's index among `levels`. */
export function findLevel(column: string, wanted: string, levels: string[], fix: Fix): number {
  const found = indexOfLevel(wanted, levels);
  if (found >= 0) return found;
  const nearest = nearestName(wanted, levels);
  const hint = nearest === undefined ? "" : ` Did you mean ${quote(nearest)}?`;
  const message = `${column} has no level ${quote(wanted)}.${hint} Its levels are ${quoteAll(levels, 12)}.`;
  throw new Refusal("unknown-level", message, { place: { column }, fixes: [fix] });
}

/** Leaves out the rows at the levels that the settings name, and says so. */
export function leaveOutLevels(build: Build, labels: Map<Column, Labels>): void {
  const { table, options } = build;
  for (const [written, levels] of Object.entries(options.leaveOut).filter(([, some]) => some.length > 0)) {
    const undo = { label: "Leave no level of it out", change: { leaveOut: without(options.leaveOut, written) } };
    const column = findColumn(table.columns, written, () => [undo]);
    const { names, codes } = labels.get(column) ?? column.labels();
    const gone = new Set(levels.map((level) => findLevel(column.name, level, names, undo)));
    const rows = leaveOut(build, (row) => gone.has(codes[row]));
    const which = `${column.name} = ${quoteAll([...gone].map((level) => names[level]))}`;
    if (!build.kept.includes(0))
      throw new Refusal("no-values", `Leaving out ${which} leaves no rows. Keep some of them.`, { fixes: [undo] });
    const message = `Left out as asked: ${which}, with ${countRows(rows)}.`;
    build.notes.push({
      code: "levels-left-out",
      severity: "info",
      message,
      place: placeOf(rows, column.name),
      fixes: [undo],
    });
  }
}

/** Null unless the levels are dates or months. It asks where day and month could trade places, unless `isChosen`. */
function inOrderOfTime(build: Build, { name, names, firstRow }: Grouping, isChosen: boolean): string[] | null {
  const asWritten = names.map((label, at) => ({ label, row: firstRow[at] })).sort((x, y) => x.row - y.row);
  const [likeliest, other] = timeOrders(asWritten.map(({ label }) => label));
  if (other && !isChosen) {
    build.notes.push({
      code: "day-or-month",
      severity: "warning",
      message: `The dates in ${name} can be read in two ways, which put them in different orders. They are read as ${likeliest.spelling}: ${quoteAll(likeliest.labels, 4)}.`,
      place: { column: name },
      fixes: [likeliest, other].map(({ spelling, labels }) => ({
        label: `They are written as ${spelling}`,
        change: { levels: { ...build.options.levels, [name]: labels } },
      })),
    });
  }
  return likeliest?.labels ?? null;
}

/** Orders the levels and picks the baseline: the one chosen, or else the lowest code, a control or the first. */
function orderLevels(build: Build, grouping: Grouping, layout: string): Factor {
  const { name, names } = grouping;
  const options = { ...build.options, layout };
  const byColumn = levelsByColumn(options);
  const [orderOf, order] = forColumn(build, byColumn.levels, name) ?? [name, []];
  const [baselineOf, chosen] = forColumn(build, byColumn.baseline, name) ?? [name, null];
  const natural = { label: "Use the natural order", change: assignLevels(options, "levels", orderOf, null) };
  const usual = { label: "Use the usual baseline", change: assignLevels(options, "baseline", baselineOf, null) };
  const leftOut = forColumn(build, options.leaveOut, name)?.[1] ?? [];
  // An order is given for the whole table, and the rows that are kept may lack some of its levels.
  const isNarrowed = Object.keys({ ...options.keep, ...options.group }).length > 0;
  const isPresent = (level: string): boolean =>
    !leftOut.includes(level) && (!isNarrowed || indexOfLevel(level, names) >= 0);
  const first = order.filter(isPresent);
  const byCode = levelsByCode(build, grouping);
  const coded = options.levelOrder === "codes" ? byCode : null;
  const inTime = inOrderOfTime(build, grouping, order.length > 0);
  const levels = [
    ...new Set([
      ...first.map((wanted) => names[findLevel(name, wanted, names, natural)]),
      ...(coded ?? inTime ?? names),
    ]),
  ];
  if (chosen !== null) return { name, levels, baseline: findLevel(name, chosen, levels, usual) };
  const baseline = coded ? levels.indexOf(coded[0]) : controlAmong(levels);
  if (byCode && byCode[0] !== levels[baseline]) noteOtherBaseline(build, name, levels[baseline], byCode[0]);
  return { name, levels, baseline };
}

/** The exact names of the factors that a setting lists. Refuses a name that is no factor. */
export function factorsNamed(
  { table, options }: Build,
  key: "notRandomized" | "amounts" | "baseline" | "levels",
  factors: Grouping[],
): string[] {
  const [value, names] = [options[key], factors.map(({ name }) => name)];
  // Periods that cross the blocks come in their own order, though they are no factor.
  if (key === "notRandomized" && options.crossBlock) names.push(options.crossBlock);
  return (Array.isArray(value) ? value : Object.keys(value)).flatMap((written) => {
    const found = names[indexOfName(written, names)];
    if (found !== undefined) return found;
    // The baseline of a yes-or-no column says which answer counts, whichever outcome has its turn.
    const column = key === "baseline" && columnNamed(table.columns, written);
    if (column && hasTwoAnswers(column, relabelled({ table, options }, column))) return [];
    const rest = Array.isArray(value) ? value.filter((other) => other !== written) : without<unknown>(value, written);
    const message = `${quote(written)} is no factor of this layout, whose factors are ${quoteAll(names, 12)}. Correct the name, or add the column to the layout.`;
    throw new Refusal("unknown-factor", message, {
      fixes: [{ label: `Pass over ${quote(written)}`, change: { [key]: rest } }],
    });
  });
}

function amountsOf({ options }: Build, { name, levels }: Factor): number[] {
  const values = amountsIn(levels);
  if (!values) {
    const message = `An amount needs numbers for its levels, but those of ${name} are ${quoteAll(levels)}. Write them as numbers, or take ${name} as categories.`;
    const amounts = options.amounts.filter((other) => indexOfName(other, [name]) < 0);
    throw new Refusal("levels-not-numeric", message, {
      place: { column: name },
      fixes: [{ label: "Take it as categories", change: { amounts } }],
    });
  }
  return centred(values);
}

/** The factors, with codes over the table's rows. */
export function factorsOf(build: Build, roles: RoleColumns, groupings: Grouping[]): DesignFactor[] {
  const [unrandomized, amounts] = (["notRandomized", "amounts", "baseline", "levels"] as const).map((key) =>
    factorsNamed(build, key, groupings),
  );
  const stages = [
    ...roles.site.map(() => null),
    ...roles.stages.flatMap(({ factors }, stage) => factors.map(() => stage)),
  ];
  // A surface with no amounts named takes every factor whose levels are numbers.
  const takesAll = build.options.quadratic && amounts.length === 0;
  const numeric = groupings.filter(
    ({ names }, at) => takesAll && stages[at] !== null && amountsIn(names) && !areSerialNames(names),
  );
  const isCategory = (grouping: Grouping): boolean => !amounts.includes(grouping.name) && !numeric.includes(grouping);
  return groupings.map((grouping, index) => {
    const { name, names, codes, count } = grouping;
    const stage = stages[index];
    const factor = orderLevels(build, grouping, roles.layout);
    const place = new Map(factor.levels.map((level, at) => [level, at]));
    const places = names.map((level) => place.get(level) as number);
    const holds = (other: Grouping): boolean =>
      other !== grouping &&
      other.count <= count &&
      [grouping, other].every(isCategory) &&
      crossGroups([grouping, other]).count === count;
    return {
      ...factor,
      codes: codes.map((code) => (code < 0 ? -1 : places[code])),
      stage,
      randomized: stage !== null && !unrandomized.includes(name),
      amounts: isCategory(grouping) ? null : amountsOf(build, factor),
      nestedIn: [...groupings.keys()].filter((other) => holds(groupings[other])),
    };
  });
}
