import type { ReactNode } from "react";
import type { ClassicalFits } from "../../../analysis/fits/classical-fits.ts";
import type { Analysis } from "../../../analysis/result.ts";
import { keyOf } from "../../../analysis/settings/settings-table.ts";
import type { TestSummary } from "../../../randomization/summary-types.ts";
import type { NotedOverview } from "../../../workers/browser/analysis.worker.ts";
import { WithTask } from "../../kit/States.tsx";
import { ask } from "../../state/analysis-worker.ts";
import { useWithDraws } from "../../state/results.ts";
import { useStore } from "../../state/store.ts";
import { useTask } from "../../state/use-task.ts";
import "./classical.css";

export interface Modelled extends ClassicalFits {
  design: NotedOverview;
  /** Of the settings that it belongs to. */
  settingsKey: string;
}

/** The draws so far. For a moment after a change they belong to other settings than the fit does, and are held back. */
export function useDraws({ settingsKey }: Modelled): TestSummary | undefined {
  return useStore(({ settings, test }) => (keyOf("estimates", settings) === settingsKey ? test.summary : undefined));
}

/** The analysis with its randomization p-values. Its caller renders about ten times a second during a run. */
export function useRedrawn(modelled: Modelled): Analysis {
  return useWithDraws(modelled.analysis, useDraws(modelled));
}

/** Shows its children once the ANOVA and the mixed model are fitted. */
export function WithModelBased({ children }: { children: (modelled: Modelled) => ReactNode }): ReactNode {
  const settings = useStore((state) => state.settings);
  const settingsKey = keyOf("estimates", settings);
  const [task, retry] = useTask<Modelled>(
    settingsKey + JSON.stringify([settings.curves, settings.priceRatio, settings.best]),
    async ({ signal }) => ({
      design: await ask((worker) => worker.design(settings), signal),
      ...(await ask((worker) => worker.classical(settings), signal)),
      settingsKey,
    }),
  );
  return (
    <WithTask task={task} label="Fitting the ANOVA and the mixed model" onRetry={retry}>
      {children}
    </WithTask>
  );
}
