import { type ReactNode, useState } from "react";
import type { Analysis } from "../../analysis/result.ts";
import type { Fix, Problem } from "../../base/note.ts";
import type { SchemeResult } from "../../base/results.ts";
import type { Settings } from "../../base/settings.ts";
import type { NotedOverview } from "../../workers/browser/analysis.worker.ts";
import { Failed, WithTask } from "../kit/States.tsx";
import { resume } from "../state/pipeline.ts";
import { schemeResultOf } from "../state/results.ts";
import { useStore } from "../state/store.ts";
import { readyValue } from "../state/task.ts";

export interface Analysed {
  design: NotedOverview;
  analysis: Analysis;
  /** Null where the design-based schemes do not apply. */
  result: SchemeResult | null;
}

export interface Estimated extends Analysed {
  result: SchemeResult;
}

/** A way back for a refusal that brings none. */
function waysOut(problem: Problem, scheme: Settings["scheme"]): Fix[] {
  if (problem.fixes?.length) return problem.fixes;
  return scheme === "auto" ? [] : [{ label: "Use the automatic scheme", change: { scheme: "auto" } }];
}

/** Shows its children once the analysis is ready, and the working or failed state until then. */
export function WithAnalysis({ children }: { children: (analysed: Analysed) => ReactNode }): ReactNode {
  const task = useStore((state) => state.analysis);
  const scheme = useStore((state) => state.settings.scheme);
  // While new estimates are on their way, the old ones stay with the design that they belong to.
  const matching = useStore((state) => (state.analysis.status === "ready" ? readyValue(state.design) : undefined));
  const [kept, keep] = useState(matching);
  if (matching && matching !== kept) keep(matching);
  const design = matching ?? kept;

  if (task.status === "failed") {
    return <Failed problem={{ ...task.problem, fixes: waysOut(task.problem, scheme) }} onRetry={resume} />;
  }
  return (
    <WithTask<Analysis> task={design ? task : { status: "working" }} label="Estimating the effects">
      {(analysis) => design && children({ design, analysis, result: schemeResultOf(analysis) })}
    </WithTask>
  );
}
