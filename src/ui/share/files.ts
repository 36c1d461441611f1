// The files that the Share panel offers, each made from the work as it stands.

import { proxy } from "comlink";
import { asReported } from "../../analysis/reported/merge.ts";
import { memberLabel, notesInSeries } from "../../analysis/series/members.ts";
import type { Member } from "../../analysis/series/result.ts";
import { Refusal } from "../../base/note.ts";
import { isSeries, type Settings } from "../../base/settings.ts";
import type { Design } from "../../design/design.ts";
import { distributionCsv } from "../../export/distribution.ts";
import { PROJECT_EXTENSION } from "../../export/project-name.ts";
import type { ReportFormat } from "../../export/report/document-for.ts";
import type { ReportInput, SeriesInput } from "../../export/report/input.ts";
import { hasValidP } from "../../randomization/draws.ts";
import { ask } from "../state/analysis-worker.ts";
import { settingsInSeries } from "../state/by-member.ts";
import { currentPath } from "../state/navigation.ts";
import { awaitsDraws, settingsAsRun } from "../state/results.ts";
import { seriesWithMeans } from "../state/series-means.ts";
import { specificationsOf } from "../state/specifications.ts";
import { type State, standingGuess, type Work } from "../state/store.ts";
import { readyValue, type Task } from "../state/task.ts";
import { useViewSettings } from "../state/view-settings.ts";
import { exporting, fileOf } from "./export-worker.ts";
import { rasterize } from "./rasterize.ts";

type OpenState = State & Work;

export interface Making {
  /** Aborted when the offer leaves the screen. */
  signal: AbortSignal;
  /** Tells the user how far the work is. */
  say: (words: string) => void;
}

export interface Offer {
  title: string;
  about: string;
  /** What follows the data file's name. */
  ending: string;
  /** Why it cannot be made now, if it cannot. */
  hindrance?: (state: State) => string | undefined;
  make: (state: OpenState, making: Making) => Promise<BlobPart>;
}

function required<Value>(value: Value | undefined): Value {
  if (value === undefined) throw new Error("The analysis is not ready.");
  return value;
}

function waitingFor(task: Task<unknown>): string | undefined {
  if (task.status === "ready") return undefined;
  return task.status === "working" ? "Waiting for the analysis…" : "This needs a valid analysis first.";
}

async function oneOutcome(state: OpenState, { signal }: Making): Promise<ReportInput> {
  const { source, settings, test } = state;
  const design = required(readyValue(state.design));
  const earlier = [readyValue(state.table), standingGuess(state), design].flatMap((step) => step?.notes ?? []);
  const estimates = await ask((worker) => worker.withModelBased(settings));
  const { summary } = test;
  const analysis = asReported(estimates, earlier, summary);
  const file = await fileOf(source);
  const specifications = await specificationsOf(settings, analysis, signal);
  return { file, settings: settingsAsRun(state), design, analysis, summary, specifications };
}

async function manyOutcomes(state: OpenState, { signal, say }: Making): Promise<SeriesInput> {
  const { source, settings } = state;
  const { notes, members } = await seriesWithMeans(settings, signal, (done, all) =>
    say(`Analysing ${done + 1} of ${all}…`),
  );
  say("Writing…");
  const earlier = [readyValue(state.table), standingGuess(state)].flatMap((step) => step?.notes ?? []);
  return {
    file: await fileOf(source),
    settings,
    notes: notesInSeries([...earlier, ...notes], settings.outcomes),
    members,
  };
}

/** Of many outcomes, it does not wait for the one that is open. */
function reportOffer(format: ReportFormat): Pick<Offer, "hindrance" | "make"> {
  return {
    hindrance: ({ settings, table, analysis, test }) =>
      isSeries(settings)
        ? waitingFor(table)
        : (waitingFor(analysis) ??
          (test.status === "running" ? "Waiting for the randomization test to end or be stopped…" : undefined) ??
          (awaitsDraws({ test })
            ? "The test was stopped before it had a p. Continue it, or set Draws to 0."
            : undefined)),
    async make(state, making) {
      const input = await (isSeries(state.settings) ? manyOutcomes(state, making) : oneOutcome(state, making));
      let pictures = 0;
      const counted: typeof rasterize = (...picture) => {
        making.signal.throwIfAborted();
        making.say(`Drawing picture ${++pictures}…`);
        return rasterize(...picture);
      };
      return exporting<BlobPart>((worker) => worker.writeReport(input, format, proxy(counted)));
    },
  };
}

async function project(state: OpenState): Promise<BlobPart> {
  const [{ source }, view] = [state, currentPath() || "results"];
  const snapshot = {
    view,
    file: await fileOf(source),
    settings: settingsAsRun(state),
    views: useViewSettings.getState(),
  };
  return exporting((worker) => worker.writeProject({ snapshot, data: source.bytes }));
}

/** Does something for each outcome and group. One that is refused gives its reason. */
async function forEachMember<Value>(
  all: Settings,
  { signal, say }: Making,
  work: (settings: Settings) => Promise<Value>,
): Promise<[Member, Value | { reason: string }][]> {
  const { members } = await ask((worker) => worker.series(all), signal);
  const done: [Member, Value | { reason: string }][] = [];
  for (const member of members) {
    signal.throwIfAborted();
    say(`Writing ${done.length + 1} of ${members.length}…`);
    const value = await work(settingsInSeries(all, member)).catch((error) => {
      if (error instanceof Refusal) return { reason: error.message };
      throw error;
    });
    done.push([member, value]);
  }
  return done;
}

const designOf = (settings: Settings): Promise<Design> => ask((worker) => worker.designWithUnits(settings));

async function script({ source, settings: all }: OpenState, making: Making): Promise<string> {
  const file = await fileOf(source);
  const scriptOf = async (settings: Settings): Promise<string> => {
    const analysis = await ask((worker) => worker.withModelBased(settings));
    const [design, extras] = [await designOf(settings), await ask((worker) => worker.scriptExtras(settings))];
    return exporting((worker) => worker.rScript(design, analysis, file, extras));
  };
  if (!isSeries(all)) return scriptOf(all);
  const members = (await forEachMember(all, making, scriptOf)).map(([member, own]) => ({
    label: memberLabel(member),
    script: own,
  }));
  return exporting((worker) => worker.seriesScript(members));
}

async function tidied({ settings }: OpenState, making: Making): Promise<string> {
  if (!isSeries(settings)) {
    const design = await designOf(settings);
    return exporting((worker) => worker.tidyCsv(design));
  }
  const members = (await forEachMember(settings, making, designOf)).flatMap(([{ group }, design]) =>
    "reason" in design ? [] : { group, design },
  );
  return exporting((worker) => worker.tidySeriesCsv(members));
}

export const REPORT: Offer = {
  title: "Report",
  about: "To read or print, with charts and a methods paragraph.",
  ending: "-report.html",
  ...reportOffer("html"),
};

export const MANUSCRIPT_OFFERS: Offer[] = [
  {
    title: "Word document",
    about: "The report, with tables and figures to edit and paste into a manuscript.",
    ending: "-report.docx",
    ...reportOffer("word"),
  },
  {
    title: "Workbook",
    about: "Every table, with its numbers at full precision.",
    ending: "-tables.xlsx",
    ...reportOffer("workbook"),
  },
];

export const OTHER_OFFERS: Offer[] = [
  {
    title: "Project file",
    about: "The whole data file and every setting. Drop it on this page to go on.",
    ending: PROJECT_EXTENSION,
    make: project,
  },
  {
    title: "R script",
    about: "Holds the data, and reproduces the estimates, the ANOVA, the mixed model and the means.",
    ending: ".R",
    hindrance: ({ settings, table, analysis }) => waitingFor(isSeries(settings) ? table : analysis),
    make: script,
  },
  {
    title: "Tidied data",
    about: "One row for each unit, as it was analysed.",
    ending: "-tidy.csv",
    hindrance: ({ settings, table, design }) => waitingFor(isSeries(settings) ? table : design),
    make: tidied,
  },
  {
    title: "Randomization distribution",
    about: "The draws of every test, counted in bins.",
    ending: "-randomization.csv",
    hindrance: ({ analysis, test }) =>
      waitingFor(analysis) ?? (hasValidP(test.summary) ? undefined : "This needs the draws of a randomization test."),
    make: async ({ analysis, test }) => distributionCsv(required(readyValue(analysis)), required(test.summary)),
  },
];
