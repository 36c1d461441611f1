import { Pipeline } from "../src/analysis/pipeline.ts";
import { prepare } from "../src/analysis/prepare.ts";
import { DEFAULT_SETTINGS } from "../src/analysis/settings/settings-table.ts";
import { Refusal } from "../src/base/note.ts";
import { Random } from "../src/base/random.ts";
import type { Settings } from "../src/base/settings.ts";
import { buildDesign } from "../src/design/build-design.ts";
import type { Experiment } from "../src/estimation/design-based/experiment.ts";
import { twoStageView } from "../src/estimation/design-based/experiment.ts";
import { OpenFile } from "../src/intake/read-table.ts";
import type { Table } from "../src/intake/table.ts";

export type Rows = (string | number)[][];
export type File = string | Uint8Array | Rows;

export const TRIAL_ROLES = { outcome: "yield", wholePlot: ["plot"], factorA: "water", factorB: "seed" };

/** A simulated, unbalanced trial: 9 whole-plots in 3 blocks, under a header. The first data row is row 2 of its file. */
export function trial(): Rows {
  const random = new Random(7);
  const rows: Rows = [["block", "plot", "water", "seed", "before", "yield"]];
  for (let plot = 0; plot < 9; plot++) {
    for (let unit = 0; unit < 4 + (plot % 4); unit++) {
      const [before, outcome] = [random.normal(), random.normal(20, 3)].map((value) => Number(value.toFixed(3)));
      rows.push([
        `B${Math.floor(plot / 3) + 1}`,
        `p${plot + 1}`,
        ["dry", "mist", "wet"][plot % 3],
        unit % 2 ? "old" : "new",
        before,
        outcome,
      ]);
    }
  }
  return rows;
}

/** Changes one column of the data rows. `row` is numbered as in the file. */
export function edit(rows: Rows, column: string, change: (cell: string, row: number) => string | number): Rows {
  const at = rows[0].indexOf(column);
  return rows.map((cells, index) => (index === 0 ? cells : cells.with(at, change(String(cells[at]), index + 1))));
}

export function setCells(rows: Rows, column: string, cells: Record<number, string | number>): Rows {
  return edit(rows, column, (cell, row) => cells[row] ?? cell);
}

export const asText = (rows: Rows, separator = ",", lineEnd = "\n"): string =>
  rows.map((row) => row.join(separator) + lineEnd).join("");

export function read(file: File, settings: Partial<Settings> = {}): Promise<Table> {
  const bytes =
    file instanceof Uint8Array ? file : new TextEncoder().encode(typeof file === "string" ? file : asText(file));
  return new OpenFile(bytes, "trial").table({ ...DEFAULT_SETTINGS, ...settings });
}

export async function build(file: File, settings: Partial<Settings> = {}) {
  const table = await read(file, settings);
  const { notes, ...built } = buildDesign(table, { ...DEFAULT_SETTINGS, ...TRIAL_ROLES, ...settings });
  const all = [...table.notes, ...notes];
  return { ...built, experiment: twoStageView(built.design), notes: all, codes: all.map(({ code }) => code) };
}

/** The refusal, or the gap that keeps the table from being a complete split-plot. */
export async function refusalOf(file: File, settings: Partial<Settings> = {}) {
  const outcome = await build(file, settings).catch((error) => error);
  if (outcome.gap) return outcome.gap;
  if (outcome instanceof Refusal) return outcome;
  throw outcome instanceof Error ? outcome : new Error("The table was accepted.");
}

/** The experiment after taking one of the ways out that the refusal offers. */
export async function mended(file: File, settings: Partial<Settings> = {}, fix = 0): Promise<Experiment> {
  const { fixes = [] } = await refusalOf(file, settings);
  return (await build(file, { ...settings, ...fixes[fix].change })).experiment;
}

/** A file as the command line takes it, with the open roles guessed. */
export async function opened(bytes, name, given) {
  const pipeline = new Pipeline(bytes, name);
  const prepared = await prepare(pipeline, given);
  const fitted = await pipeline.design(prepared.settings);
  return { ...fitted, ...prepared, experiment: twoStageView(fitted.design), fitted, pipeline };
}

/** Every cell as it is shown, row by row. */
export const textsOf = ({ rowCount, columns }: Table): string[][] =>
  Array.from({ length: rowCount }, (_, row) => columns.map((column) => column.text(row)));
