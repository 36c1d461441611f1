// Narrows a table to the rows at some levels, and lists the groups that it can be analysed by.

import { type Fix, Refusal } from "../../base/note.ts";
import { without } from "../../base/records.ts";
import type { DesignOptions } from "../../base/settings.ts";
import { countOf, formatCount, listOf } from "../../base/text.ts";
import type { Column } from "../../intake/column.ts";
import { fillDownQuestion } from "../../intake/fill-down.ts";
import { findColumn } from "../../intake/find-column.ts";
import { crossGroups, firstRows, type Labels, naturalOrder } from "../../intake/labels.ts";
import type { Table } from "../../intake/table.ts";
import { quoteAll } from "../../intake/wording.ts";
import { findLevel, leaveOutLevels } from "../structure/factors.ts";
import { type Build, fileRowsWhere, leaveOut } from "./build.ts";
import { relabelled } from "./settle-labels.ts";

/** A label that stands once above blank cells would select one row of its many. */
function selectingColumn({ table }: Build, written: string, undo: Fix): Column {
  const column = findColumn(table.columns, written, () => [undo]);
  if (!column.writtenOnce) return column;
  const { code, message, ...details } = fillDownQuestion(table.columns);
  throw new Refusal(code, message, details);
}

/** Leaves out the rows that `keep` and `group` do not name, and says so. */
export function keepRows(build: Build, labels: Map<Column, Labels>): void {
  const { table, options } = build;
  const chosen = (["keep", "group"] as const).flatMap((key) =>
    Object.entries<string | string[]>(options[key]).map(([written, some]) => ({ key, written, levels: [some].flat() })),
  );
  const stated: string[] = [];
  const fixes: Fix[] = [];
  for (const { key, written, levels } of chosen.filter((one) => one.levels.length > 0)) {
    const undo = { label: `Keep every ${written}`, change: { [key]: without<unknown>(options[key], written) } };
    const column = selectingColumn(build, written, undo);
    const { names, codes } = labels.get(column) ?? relabelled(build, column);
    const kept = new Set(levels.map((level) => findLevel(column.name, level, names, undo)));
    leaveOut(build, (row) => !kept.has(codes[row]));
    stated.push(`${column.name} = ${quoteAll([...kept].map((level) => names[level]))}`);
    fixes.push(undo);
  }
  if (stated.length === 0) return;
  const rows = build.kept.filter((code) => code === 0).length;
  if (rows === 0) throw new Refusal("no-values", `No row has ${listOf(stated)}. Keep more of them.`, { fixes });
  const message = `Only the rows with ${listOf(stated)} are analysed: ${formatCount(rows)} of ${countOf(table.rowCount, "row")}.`;
  build.notes.push({ code: "rows-kept", severity: "info", message, fixes });
}

export interface TableGroups {
  /** The columns' exact names. */
  by: string[];
  /** In natural order. Without columns there is one, which names nothing. */
  groups: Record<string, string>[];
  /** The file's rows that are in no group, since a label is blank. */
  strays: number[];
}

/** The combinations of some columns' levels that occur in the rows that are kept. */
export function groupsOf(table: Table, options: DesignOptions, by: string[]): TableGroups {
  if (by.length === 0) return { by, groups: [{}], strays: [] };
  const build: Build = { table, options: { ...options, group: {} }, notes: [], kept: new Int32Array(table.rowCount) };
  const found = by.map((written) => {
    const change = { by: by.filter((other) => other !== written) };
    return selectingColumn(build, written, { label: `Do not analyse by ${written}`, change });
  });
  const columns = [...new Set(found)];
  const parts = columns.map((column) => relabelled(build, column));
  const labels = new Map(columns.map((column, at) => [column, parts[at]]));
  keepRows(build, labels);
  leaveOutLevels(build, labels);
  const crossed = crossGroups([{ codes: build.kept, count: 1 }, ...parts]);
  const ranks = parts.map(({ names }) => new Map(naturalOrder(names).map((name, rank) => [name, rank])));
  const rankOf = (levels: string[], at: number): number => ranks[at].get(levels[at]) as number;
  const groups = Array.from(firstRows(crossed), (row) => parts.map(({ names, codes }) => names[codes[row]]))
    .sort((left, right) => left.map((_, at) => rankOf(left, at) - rankOf(right, at)).find(Boolean) ?? 0)
    .map((levels) => Object.fromEntries(columns.map(({ name }, at) => [name, levels[at]])));
  return { by: columns.map(({ name }) => name), groups, strays: fileRowsWhere(build, (row) => crossed.codes[row] < 0) };
}
