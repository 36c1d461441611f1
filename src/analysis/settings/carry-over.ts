// The settings of one file that still fit another, as they do a corrected copy.
import { Refusal } from "../../base/note.ts";
import { onlyWhere } from "../../base/records.ts";
import type { Settings } from "../../base/settings.ts";
import { levelsByColumn, statedStages } from "../../design/roles/two-factor.ts";
import { relabelled } from "../../design/rows/settle-labels.ts";
import { columnNamed } from "../../intake/find-column.ts";
import type { Table } from "../../intake/table.ts";
import type { Pipeline } from "../pipeline.ts";
import { withColumnsRenamed } from "./column-settings.ts";
import { defaultsOf } from "./settings-table.ts";

export interface Carried {
  settings: Settings;
  /** What could not be kept, in words. */
  lost: string[];
}

const BY_ROW: Partial<Settings> = { lastRow: null, skipRows: [], leaveOutValues: {}, keepValues: {} };
const OF_FORMAT: Partial<Settings> = { sheet: null, encoding: null, separator: null, decimal: null, headerRow: null };

const differs = (settings: Settings, change: Partial<Settings>): boolean =>
  JSON.stringify({ ...settings, ...change }) !== JSON.stringify(settings);

/** Null unless it has the outcome and every column of the design. */
async function tableThatFits(pipeline: Pipeline, settings: Settings): Promise<Table | null> {
  const { outcome, site, block, crossBlock } = settings;
  const needed = [
    outcome ?? "",
    ...site,
    ...block,
    crossBlock ?? [],
    statedStages(settings).flatMap(({ factors, ids }) => [...factors, ...ids]),
  ].flat();
  try {
    const table = await pipeline.table(settings);
    return needed.every((name) => columnNamed(table.columns, name)) ? table : null;
  } catch (error) {
    if (error instanceof Refusal) return null;
    throw error;
  }
}

/** Forgets the columns and the levels that the table lacks. */
function within(table: Table, given: Settings, lost: Set<string>): Settings {
  const known = [...table.columns, ...given.wideColumns.map((name) => ({ name }))];
  const settings = withColumnsRenamed(given, (name) =>
    columnNamed(known, name) || !lost.add(`the column ${name}`) ? name : null,
  );
  const has = (name: string, level: string): boolean => {
    const column = columnNamed(table.columns, name);
    const isThere = !column || relabelled({ table, options: settings }, column).names.includes(level);
    if (!isThere) lost.add(`${name} = ${level}`);
    return isThere;
  };
  const single = (record: Record<string, string>): Record<string, string> =>
    onlyWhere(record, (name) => has(name, record[name]));
  const lists = (record: Record<string, string[]>): Record<string, string[]> =>
    Object.fromEntries(
      Object.entries(record).map(([name, levels]) => [name, levels.filter((level) => has(name, level))]),
    );
  const { baseline, levels, ...cleared } = levelsByColumn(settings);
  const { leaveOut, keep, group, start } = settings;
  const fitting = {
    baseline: single(baseline),
    levels: lists(levels),
    leaveOut: lists(leaveOut),
    keep: lists(keep),
    group: single(group),
    start: single(start),
  };
  return lost.size > 0 ? { ...settings, ...cleared, ...fitting } : settings;
}

/** Null where the new file is of another experiment. `rows` counts those of the old table. */
export async function carryOver(pipeline: Pipeline, old: Settings, rows: number): Promise<Carried | null> {
  const plain = { ...old, corrections: [] };
  for (const change of [{}, OF_FORMAT, { ...OF_FORMAT, ...BY_ROW }, { ...defaultsOf("table"), ...BY_ROW }]) {
    const table = await tableThatFits(pipeline, { ...plain, ...change });
    if (!table) continue;
    const lost = new Set<string>();
    // Rows are known by their numbers, which another count of rows may have shifted. A last row would hide added ones.
    const hasMoved = table.rowCount !== rows || "skipRows" in change || old.lastRow !== null;
    if (hasMoved && differs(old, BY_ROW)) lost.add("the choices of single rows");
    const settings = { ...plain, ...change, ...(hasMoved && BY_ROW) };
    const corrections: Settings["corrections"] = [];
    for (const correction of old.corrections) {
      const corrected = await tableThatFits(pipeline, { ...settings, corrections: [...corrections, correction] });
      if (
        corrected &&
        !corrected.notes.some(({ code }) => code === "correction-unused") &&
        !(hasMoved && correction.row !== null)
      )
        corrections.push(correction);
      else lost.add("corrections that no longer apply");
    }
    const final = { ...settings, corrections };
    return { settings: within(await pipeline.table(final), final, lost), lost: [...lost] };
  }
  return null;
}
