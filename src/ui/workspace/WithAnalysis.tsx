import { type ReactNode, useState } from "react";
import type { Analysis } from "../../analysis/result.ts";
import type { Fix, Problem } from "../../base/note.ts";
import type { SchemeResult } from "../../base/results.ts";
import type { Settings } from "../../base/settings.ts";
import type { DesignView } from "../../workers/browser/analysis.worker.ts";
import { Failed, Staged } from "../kit/States.tsx";
import { resume } from "../state/pipeline.ts";
import { resultOf } from "../state/results.ts";
import { readyValue } from "../state/stage.ts";
import { useStore } from "../state/store.ts";

export interface Analysed {
  design: DesignView;
  analysis: Analysis;
  result: SchemeResult;
}

/** A way back for a refusal that brings none. */
function waysOut(problem: Problem, scheme: Settings["scheme"]): Fix[] {
  if (problem.fixes?.length) return problem.fixes;
  return scheme === "auto" ? [] : [{ label: "Use the automatic scheme", change: { scheme: "auto" } }];
}

/** Shows its children once the chosen scheme is estimated, and the working or failed state until then. */
export function WithAnalysis({ children }: { children: (analysed: Analysed) => ReactNode }): ReactNode {
  const stage = useStore((state) => state.analysis);
  const scheme = useStore((state) => state.settings.scheme);
  // While new estimates are on their way, the old ones stay with the design that they belong to.
  const matching = useStore((state) => (state.analysis.status === "ready" ? readyValue(state.design) : undefined));
  const [kept, keep] = useState(matching);
  if (matching && matching !== kept) keep(matching);
  const design = matching ?? kept;

  if (stage.status === "failed") {
    return <Failed problem={{ ...stage.problem, fixes: waysOut(stage.problem, scheme) }} onRetry={resume} />;
  }
  return (
    <Staged<Analysis> stage={design ? stage : { status: "working" }} label="Estimating the effects">
      {(analysis) => design && children({ design, analysis, result: resultOf(analysis) })}
    </Staged>
  );
}
