import { useMemo, useState } from "react";
import { withRandomization } from "../../analysis/reported/merge.ts";
import type { Analysis } from "../../analysis/result.ts";
import { notesInSeries } from "../../analysis/series/members.ts";
import type { Note } from "../../base/note.ts";
import type { SchemeResult } from "../../base/results.ts";
import { isSeries, type Settings } from "../../base/settings.ts";
import { hasValidP } from "../../randomization/draws.ts";
import type { TestSummary } from "../../randomization/summary-types.ts";
import { type State, useStore } from "./store.ts";
import { latestValue } from "./task.ts";

/** The page estimates one scheme. Null where the design-based schemes do not apply. */
export function schemeResultOf({ results: [result] }: Analysis): SchemeResult | null {
  return "error" in result ? null : result;
}

/** The ANOVA's view has no use for the first, and says the second itself, beside its half-normal plots. */
const NOT_FOR_ANOVA = ["few-whole-plots", "no-error-left"];

/** What the table, the design and the analysis have to say, with or without the notes on the paper's scheme. */
export function useNotes(severity: Note["severity"], ofScheme = true): Note[] {
  const [table, design, analysis] = [
    useStore((state) => latestValue(state.table)),
    useStore((state) => latestValue(state.design)),
    useStore((state) => latestValue(state.analysis)),
  ];
  const outcomes = useStore((state) => state.settings.outcomes);
  const steps = [table, design, analysis, ofScheme && analysis ? schemeResultOf(analysis) : null];
  const notes = notesInSeries(
    steps.flatMap((step) => step?.notes ?? []),
    outcomes,
  );
  return notes.filter((note) => note.severity === severity && (ofScheme || !NOT_FOR_ANOVA.includes(note.code)));
}

/** Draws were asked for, and have given no p yet. A formula's verdict must not stand in for theirs. */
export function awaitsDraws({ test }: Pick<State, "test">): boolean {
  return (test.status === "running" || test.status === "stopped") && !hasValidP(test.summary);
}

export function useWithDraws(analysis: Analysis, summary: TestSummary | undefined): Analysis {
  return useMemo(() => withRandomization(analysis, summary), [analysis, summary]);
}

/** With the randomization p-values so far. Its caller renders about ten times a second during a run. */
export function useTestedAnalysis(analysis: Analysis): Analysis {
  return useWithDraws(
    analysis,
    useStore((state) => state.test.summary),
  );
}

/** As it stood when the draws last stopped. What is laid out from this holds still while they stream. */
export function useSettledAnalysis(analysis: Analysis): Analysis {
  const ended = useStore(({ test }) => (test.status === "running" ? undefined : test.summary));
  const [kept, keep] = useState({ analysis, summary: ended });
  if (ended && ended !== kept.summary) keep({ analysis, summary: ended });
  return useWithDraws(analysis, ended ?? (kept.analysis === analysis ? kept.summary : undefined));
}

/** The draws of a stopped sample, which is a whole shorter run. Undefined for any other test. */
export function drawsAtStop({ status, summary }: State["test"]): number | undefined {
  return status !== "running" && hasValidP(summary) && !summary.exact ? summary.draws : undefined;
}

/** With these settings, a link, a project file and the command line give the page's numbers. */
export function settingsAsRun({ settings, test }: Pick<State, "settings" | "test">): Settings {
  return isSeries(settings) ? settings : { ...settings, draws: drawsAtStop(test) ?? settings.draws };
}
