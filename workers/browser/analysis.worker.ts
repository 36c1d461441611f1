// Holds the open file, and does all reading and fitting for the page. Each job names the settings it is for.
import { expose } from "comlink";
import { estimate } from "../../src/analysis/estimate.ts";
import { type Overview, overviewOf } from "../../src/analysis/overview.ts";
import { residualPlots } from "../../src/analysis/residual-plots.ts";
import type { SchemeResult } from "../../src/analysis/result.ts";
import { type Note, type Problem, Refusal } from "../../src/core/note.ts";
import type { SchemeName, Settings } from "../../src/core/settings.ts";
import { buildExperiment } from "../../src/design/build-experiment.ts";
import { anovaRows, modelBased } from "../../src/estimation/model-based/model-based.ts";
import {
  describeFile,
  describeTable,
  indexOfFileRow,
  previewFileRows,
  previewRows,
} from "../../src/intake/describe-table.ts";
import { guessRoles } from "../../src/intake/guess-roles.ts";
import { OpenFile } from "../../src/intake/read-table.ts";
import { planTest } from "../../src/randomization/plan.ts";
import { planRegion } from "../../src/randomization/region.ts";
import { analysisKey, designKey, modelBasedKey, tableKey } from "../../src/ui/state/keys.ts";

/** A refusal crosses to the page as data. */
export type Answer<Value> = { value: Value } | { problem: Problem };

export interface DesignView extends Overview {
  notes: Note[];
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

/** Keeps the last result of a step, so that only the steps after a changed setting are redone. */
function step<Value>(
  keyOf: (settings: Settings) => string,
  work: (settings: Settings, onProgress?: OnProgress) => Promise<Value>,
): typeof work {
  let last: { key: string; value: Value } | undefined;
  return async (settings, onProgress) => {
    const key = keyOf(settings);
    if (last?.key !== key) {
      // Frees a large table before its successor is built.
      last = undefined;
      last = { key, value: await work(settings, onProgress) };
    }
    return last.value;
  };
}

let file: OpenFile;

const tableFor = step(tableKey, (settings, onProgress) => file.table(settings, onProgress));
const designFor = step(designKey, async (settings) => buildExperiment(await tableFor(settings), settings));
const analysisFor = step(analysisKey, async (settings) => estimate((await designFor(settings)).experiment, settings));

const modelBasedFor = step(modelBasedKey, async (settings) =>
  modelBased((await designFor(settings)).experiment, settings.level),
);

const api = {
  open(bytes: Uint8Array, name: string): void {
    file = new OpenFile(bytes, name);
  },
  table: job(async (settings: Settings, onProgress?: OnProgress) =>
    describeTable(await tableFor(settings, onProgress)),
  ),
  guess: job(async (settings: Settings) => guessRoles(await tableFor(settings))),
  preview: job(async (settings: Settings, from: number, count: number) =>
    previewRows(await tableFor(settings), from, count),
  ),
  indexOfRow: job(async (settings: Settings, number: number) => indexOfFileRow(await tableFor(settings), number)),
  file: job(async (settings: Settings) => describeFile(await file.rows(settings))),
  previewFile: job(async (settings: Settings, from: number, count: number) =>
    previewFileRows(await file.rows(settings), from, count),
  ),
  design: job(async (settings: Settings): Promise<DesignView> => {
    const { experiment, notes } = await designFor(settings);
    return { ...overviewOf(experiment), notes };
  }),
  experiment: job(async (settings: Settings) => (await designFor(settings)).experiment),
  analysis: job((settings: Settings) => analysisFor(settings)),
  scheme: job(
    async (settings: Settings, scheme: SchemeName) =>
      estimate((await designFor(settings)).experiment, settings, [scheme]).results[0],
  ),
  modelBased: job((settings: Settings) => modelBasedFor(settings)),
  residuals: job(async (settings: Settings) => residualPlots((await designFor(settings)).experiment)),
  planTest: job(async (settings: Settings) => {
    const { experiment } = await designFor(settings);
    const { results } = await analysisFor(settings);
    return planTest(experiment, { results, modelBased: { anova: anovaRows(experiment) } }, settings);
  }),
  planRegion: job(async (settings: Settings, result: SchemeResult, effects: [number, number]) =>
    planRegion((await designFor(settings)).experiment, result, effects, settings),
  ),
};

export type AnalysisWorker = typeof api;

expose(api);
