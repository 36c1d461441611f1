import type { ReactNode } from "react";
import type { Analysis } from "../../../analysis/result.ts";
import { keyOf } from "../../../analysis/settings/settings-table.ts";
import { Section } from "../../kit/Section.tsx";
import { ask } from "../../state/analysis-worker.ts";
import { useStore } from "../../state/store.ts";
import { latestValue } from "../../state/task.ts";
import { useTask } from "../../state/use-task.ts";
import { CurveFigures } from "../../workspace/curves/CurveFigures.tsx";

/** The curves that were asked for. Where they differ between the levels of another factor, each level has its own. */
export function DoseCurves(): ReactNode {
  const settings = useStore((state) => state.settings);
  const { curves, priceRatio, best } = settings;
  const isAsked = Object.keys(curves).length > 0;
  const key = isAsked ? JSON.stringify([keyOf("estimates", settings), curves, priceRatio, best]) : null;
  const [task] = useTask<Analysis>(
    key,
    async ({ signal }) => (await ask((worker) => worker.classical(settings), signal)).analysis,
  );
  const analysis = isAsked ? latestValue(task) : undefined;
  return analysis?.curves?.map((response) => {
    const differs = (by: string | null): boolean =>
      analysis.terms.some(
        ({ factors, verdict }) =>
          verdict.found && factors.length === 2 && [by, response.factor].every((name) => factors.includes(name ?? "")),
      );
    const set = response.sets.find(({ by }) => differs(by)) ?? response.sets.at(0);
    return (
      set && (
        <Section
          key={response.factor}
          title={`The best dose of ${response.factor}`}
          tools={<a href="#/means">Change the curve</a>}
        >
          <CurveFigures {...{ analysis, response, set }} />
        </Section>
      )
    );
  });
}
