import { type ReactNode, useState } from "react";
import { asReported } from "../../../analysis/reported/merge.ts";
import type { Analysis } from "../../../analysis/result.ts";
import type { MemberResult } from "../../../analysis/series/result.ts";
import { keyOf } from "../../../analysis/settings/settings-table.ts";
import { isSeries } from "../../../base/settings.ts";
import { Button } from "../../kit/Button.tsx";
import { Empty, WithTask } from "../../kit/States.tsx";
import { ask } from "../../state/analysis-worker.ts";
import { awaitsDraws } from "../../state/results.ts";
import { keyOfSeries } from "../../state/series-draws.ts";
import { type SeriesWithMeans, seriesWithMeans } from "../../state/series-means.ts";
import { specificationsOf } from "../../state/specifications.ts";
import { useStore } from "../../state/store.ts";
import { useTask } from "../../state/use-task.ts";
import { RunBar } from "../../workspace/randomization/RunBar.tsx";

export interface Analysed {
  members: MemberResult[];
  /** Of one outcome: the other columns of the journal's table. */
  specifications?: Analysis[];
}

interface Props {
  children: (analysed: Analysed) => ReactNode;
}

/** A p-value that is still moving must not be copied into a paper, so the table waits for the draws. */
function OneOutcome({ children }: Props): ReactNode {
  const settings = useStore((state) => state.settings);
  const isDrawing = useStore(({ test }) => test.status === "running" || awaitsDraws({ test }));
  const key = isDrawing
    ? null
    : JSON.stringify([
        keyOf("draws", settings),
        settings.curves,
        settings.priceRatio,
        settings.predict,
        settings.best,
        useStore.getState().test.summary?.draws,
      ]);
  const [task, retry] = useTask<Analysed>(key, async ({ signal }) => {
    const { summary } = useStore.getState().test;
    const { notes } = await ask((worker) => worker.design(settings), signal);
    const fitted = await ask((worker) => worker.withModelBased(settings), signal);
    const analysis = asReported(fitted, notes, summary);
    const outcome = analysis.scale?.column ?? analysis.design.outcome;
    const specifications = await specificationsOf(settings, analysis, signal);
    return { members: [{ outcome, group: settings.group, analysis }], specifications };
  });
  if (isDrawing) return <RunBar />;
  return (
    <WithTask task={task} label="Comparing the means" onRetry={retry}>
      {children}
    </WithTask>
  );
}

function ManyOutcomes({ children }: Props): ReactNode {
  const settings = useStore((state) => state.settings);
  const key = keyOfSeries(settings);
  const [stopped, stop] = useState<string>();
  const [task, retry] = useTask<SeriesWithMeans>(stopped === key ? null : key, ({ signal, report }) =>
    seriesWithMeans(settings, signal, (done, all) => report(done / all)),
  );
  const isWorking = task.status === "working";
  return (
    <>
      <WithTask task={task} label="Analysing every outcome" onRetry={retry}>
        {({ members }) => children({ members })}
      </WithTask>
      {task.status === "idle" && (
        <Empty title="Stopped">The table needs every outcome. Those done so far are kept.</Empty>
      )}
      {(isWorking || task.status === "idle") && (
        <Button className="manuscript-stop" onClick={() => stop(isWorking ? key : undefined)}>
          {isWorking ? "Stop" : "Continue"}
        </Button>
      )}
    </>
  );
}

/** Shows its children once every outcome has its means and its final p-values. */
export function WithMembers(props: Props): ReactNode {
  return useStore(({ settings }) => isSeries(settings)) ? <ManyOutcomes {...props} /> : <OneOutcome {...props} />;
}
