// The other columns of the journal's table, drawn once for the view and the reports.
import { otherSpecifications } from "../../analysis/clusters/specifications.ts";
import { withRandomization } from "../../analysis/reported/merge.ts";
import type { Analysis } from "../../analysis/result.ts";
import { keyOf } from "../../analysis/settings/settings-table.ts";
import { Refusal } from "../../base/note.ts";
import type { Settings } from "../../base/settings.ts";
import { ask } from "./analysis-worker.ts";
import { drawnUnder } from "./series-draws.ts";
import { type Source, useStore } from "./store.ts";

let kept: { source: Source | null; key: string; others: Analysis[] } | undefined;

/** They get as many draws as `analysis` has had. A scheme that cannot be estimated has no column. */
export async function specificationsOf(own: Settings, analysis: Analysis, signal: AbortSignal): Promise<Analysis[]> {
  const { frt } = analysis;
  const shared = {
    ...own,
    frtIntervals: false,
    draws: frt?.exact ? Math.max(own.draws, frt.draws) : (frt?.draws ?? 0),
  };
  const [{ source }, key] = [useStore.getState(), JSON.stringify([keyOf("draws", shared), shared.draws])];
  if (kept?.source === source && kept.key === key) return kept.others;
  const others: Analysis[] = [];
  for (const scheme of otherSpecifications(analysis)) {
    const settings = { ...shared, scheme };
    try {
      const estimates = await ask((worker) => worker.analysis(settings), signal);
      others.push(withRandomization(estimates, await drawnUnder(settings, signal)));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  }
  kept = { source, key, others };
  return others;
}
