import type { ReactNode } from "react";
import { keyOf } from "../../../analysis/settings-table.ts";
import type { ModelBased } from "../../../estimation/model-based/result.ts";
import type { NotedOverview } from "../../../workers/browser/analysis.worker.ts";
import { Notes } from "../../kit/Notes.tsx";
import { WithTask } from "../../kit/States.tsx";
import { ask } from "../../state/analysis-worker.ts";
import { useStore } from "../../state/store.ts";
import { useTask } from "../../state/use-task.ts";
import { GuessNotes } from "../../workspace/GuessNotes.tsx";
import "./classical.css";

export interface Modelled {
  design: NotedOverview;
  models: ModelBased;
  level: number;
}

/** Shows its children once the ANOVA and the mixed model are fitted, under any doubts about the table. */
export function WithModelBased({ children }: { children: (modelled: Modelled) => ReactNode }): ReactNode {
  const settings = useStore((state) => state.settings);
  const [task, retry] = useTask<Modelled>(keyOf("estimates", settings), async ({ signal }) => ({
    design: await ask((worker) => worker.design(settings), signal),
    models: await ask((worker) => worker.modelBased(settings), signal),
    level: settings.level,
  }));
  return (
    <WithTask task={task} label="Fitting the ANOVA and the mixed model" onRetry={retry}>
      {(modelled) => (
        <>
          <div className="notes classical-notes">
            <GuessNotes />
            <Notes notes={modelled.design.notes.filter(({ severity }) => severity === "warning")} />
          </div>
          {children(modelled)}
        </>
      )}
    </WithTask>
  );
}
