// Holds the open file, and does all reading and fitting for the page. Each job names the settings it is for.

import { expose } from "comlink";
import { scriptExtras } from "../../analysis/clusters/script-extras.ts";
import { classicalFits } from "../../analysis/fits/classical-fits.ts";
import { fieldOf } from "../../analysis/pictures/field.ts";
import { factorOutlines, tryLayout } from "../../analysis/pictures/layout-trial.ts";
import { type Overview, overviewOf } from "../../analysis/pictures/overview.ts";
import { residualPlots } from "../../analysis/pictures/residual-plots.ts";
import { Pipeline } from "../../analysis/pipeline.ts";
import { rehearse } from "../../analysis/rehearse.ts";
import { withCurves } from "../../analysis/reported/curves.ts";
import { withSurface } from "../../analysis/reported/surface.ts";
import { planSeries } from "../../analysis/series/plan.ts";
import { carryOver } from "../../analysis/settings/carry-over.ts";
import { type Note, type Problem, Refusal } from "../../base/note.ts";
import type { SchemeResult } from "../../base/results.ts";
import type { SchemeName, Settings } from "../../base/settings.ts";
import { buildDesign } from "../../design/build-design.ts";
import { findCoordinates } from "../../design/guess/survey.ts";
import type { ColumnAccount } from "../../design/roles/accounts.ts";
import { groupsOf } from "../../design/rows/keep-rows.ts";
import { designBasedRows } from "../../display/tables/term-tables.ts";
import {
  describeFile,
  describeTable,
  indexOfFileRow,
  previewFileRows,
  previewRows,
} from "../../intake/describe-table.ts";
import { compileRegion } from "../../randomization/region.ts";

/** A refusal crosses to the page as data. */
export type Answer<Value> = { value: Value } | { problem: Problem };

export interface NotedOverview extends Overview {
  notes: Note[];
  columns: ColumnAccount[];
}

type OnProgress = (share: number) => void;

function job<Inputs extends unknown[], Value>(
  work: (...inputs: Inputs) => Promise<Value>,
): (...inputs: Inputs) => Promise<Answer<Value>> {
  return async (...inputs) => {
    try {
      return { value: await work(...inputs) };
    } catch (error) {
      if (error instanceof Refusal) return { problem: error.toProblem() };
      throw error;
    }
  };
}

let pipeline: Pipeline;

const api = {
  rehearse,
  open(bytes: Uint8Array, name: string): void {
    pipeline = new Pipeline(bytes, name);
  },
  table: job(async (settings: Settings, onProgress?: OnProgress) =>
    describeTable(await pipeline.table(settings, onProgress)),
  ),
  guess: job(async (settings: Settings, given?: Partial<Settings>) => pipeline.guess(settings, given)),
  carryOver: job((old: Settings, rows: number) => carryOver(pipeline, old, rows)),
  cell: job((settings: Settings, column: string, row: number) => pipeline.file.cell(settings, column, row)),
  tryLayout: job(async (settings: Settings) => tryLayout(await pipeline.table(settings), settings)),
  outlines: job(async (settings: Settings) =>
    factorOutlines(buildDesign(await pipeline.table(settings), settings).design),
  ),
  coordinates: job(
    async (settings: Settings) => findCoordinates(await pipeline.table(settings))?.map(({ name }) => name) ?? null,
  ),
  field: job(async (settings: Settings, axes: [string, string]) =>
    fieldOf(await pipeline.table(settings), await pipeline.design(settings), axes),
  ),
  preview: job(async (settings: Settings, from: number, count: number) =>
    previewRows(await pipeline.table(settings), from, count),
  ),
  indexOfRow: job(async (settings: Settings, number: number) => indexOfFileRow(await pipeline.table(settings), number)),
  file: job(async (settings: Settings) => describeFile(await pipeline.file.rows(settings))),
  previewFile: job(async (settings: Settings, from: number, count: number) =>
    previewFileRows(await pipeline.file.rows(settings), from, count),
  ),
  design: job(async (settings: Settings): Promise<NotedOverview> => {
    const fitted = await pipeline.design(settings);
    return { ...overviewOf(fitted), notes: fitted.notes, columns: fitted.columns };
  }),
  designWithUnits: job(async (settings: Settings) => (await pipeline.design(settings)).design),
  scriptExtras: job((settings: Settings) => scriptExtras(pipeline, settings)),
  analysis: job((settings: Settings) => pipeline.estimates(settings)),
  scheme: job(async (settings: Settings, scheme: SchemeName) => {
    const { results, terms, design } = await pipeline.unchecked(settings, [scheme]);
    // A scheme's own effects compare combinations, which only for two factors are those of the terms.
    const effects = terms.flatMap(designBasedRows).map((row) => ({ ...row, a: null, b: null }));
    return design.twoFactor || effects.length === 0 ? results[0] : { ...results[0], effects };
  }),
  classical: job(async (settings: Settings) => {
    const fitted = await pipeline.design(settings);
    return classicalFits(fitted, withCurves(fitted, await pipeline.estimates(settings), settings));
  }),
  surface: job(async (settings: Settings) =>
    withSurface(await pipeline.design(settings), await pipeline.estimates(settings), settings),
  ),
  means: job((settings: Settings, term: number) => pipeline.means(settings, term)),
  /** The analysis with the mixed model and the means of every term. */
  withModelBased: job(async (settings: Settings) => pipeline.modelBased(settings, await pipeline.estimates(settings))),
  groups: job(
    async (settings: Settings, by: string[]) => groupsOf(await pipeline.table(settings), settings, by).groups,
  ),
  series: job((settings: Settings) => planSeries(pipeline, settings)),
  residuals: job(async (settings: Settings) => residualPlots(await pipeline.design(settings))),
  compileTest: job(async (settings: Settings) => pipeline.test(settings, await pipeline.estimates(settings))),
  compileRegion: job(async (settings: Settings, result: SchemeResult, effects: [number, number]) =>
    compileRegion((await pipeline.design(settings)).design, result, effects, settings),
  ),
};

export type AnalysisWorker = typeof api;

expose(api);
