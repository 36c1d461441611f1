import type { ReactNode } from "react";
import { withRedrawnLetters } from "../../../analysis/reported/redrawn-letters.ts";
import type { Analysis } from "../../../analysis/result.ts";
import { keyOf } from "../../../analysis/settings/settings-table.ts";
import type { TermMeans } from "../../../base/means-results.ts";
import type { Applied } from "../../../base/note.ts";
import { Message } from "../../kit/Notes.tsx";
import { WithTask } from "../../kit/States.tsx";
import { ask } from "../../state/analysis-worker.ts";
import { useStore } from "../../state/store.ts";
import { useTask } from "../../state/use-task.ts";

interface WithMeansProps {
  analysis: Analysis;
  /** Indices into its terms. */
  terms: number[];
  /** While other means are on their way, it is given the last ones. */
  children: (means: TermMeans[]) => ReactNode;
}

/** Asks only for the means that are shown, since a term of many levels has very many pairs. */
export function WithMeans({ analysis, terms, children }: WithMeansProps): ReactNode {
  const settings = useStore((state) => state.settings);
  const labels = terms.map((term) => analysis.terms[term].label);
  const key = JSON.stringify([keyOf("estimates", settings), settings.compare, terms, labels]);
  // Only these letters follow the draws, which report about ten times a second.
  const summary = useStore(({ test }) => (settings.compare === "randomization" ? test.summary : undefined));
  const [task, retry] = useTask<Applied<TermMeans>[]>(key, ({ signal }) =>
    Promise.all(terms.map((term) => ask((worker) => worker.means(settings, term), signal))),
  );
  return (
    <WithTask task={task} label="Comparing the means" onRetry={retry}>
      {(all) => {
        const lacking = all.find((means) => "reason" in means);
        if (lacking) return <Message tone="warning">{lacking.reason}</Message>;
        // The last means may be those of another term, and must not take this one's draws.
        const draws = task.status === "ready" ? summary : undefined;
        const lettered = (all as TermMeans[]).map((means, at) =>
          withRedrawnLetters(means, draws, terms[at], settings.level),
        );
        return <div className="stack">{children(lettered)}</div>;
      }}
    </WithTask>
  );
}
