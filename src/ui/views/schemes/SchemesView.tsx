import type { ReactNode } from "react";
import { keyOf } from "../../../analysis/settings/settings-table.ts";
import { Refusal } from "../../../base/note.ts";
import type { SchemeError, SchemeResult } from "../../../base/results.ts";
import type { SchemeName } from "../../../base/settings.ts";
import { listOf } from "../../../base/text.ts";
import { applicableSchemes } from "../../../estimation/design-based/scheme.ts";
import { GlossaryLink } from "../../kit/GlossaryLink.tsx";
import { Message } from "../../kit/Notes.tsx";
import { Section } from "../../kit/Section.tsx";
import { WithTask } from "../../kit/States.tsx";
import { ask } from "../../state/analysis-worker.ts";
import { useStore } from "../../state/store.ts";
import { latestValue } from "../../state/task.ts";
import { useTask } from "../../state/use-task.ts";
import { SchemeControls } from "../../workspace/SchemeControls.tsx";
import { Comparison } from "./Comparison.tsx";

type Outcome = SchemeResult | SchemeError;

function Refused({ outcomes }: { outcomes: Outcome[] }): ReactNode {
  const errors = outcomes.filter((outcome) => "error" in outcome);
  return [...new Set(errors.map(({ error }) => error))].map((message) => (
    <Message key={message} tone="info">
      <strong>
        {listOf(
          errors.filter(({ error }) => error === message).map(({ scheme }) => scheme),
          21,
        )}
      </strong>{" "}
      left out. {message}
    </Message>
  ));
}

export function SchemesView(): ReactNode {
  const chosen = useStore((state) => state.settings);
  const first = useStore((state) => latestValue(state.analysis)?.results[0]);
  const refused = first && "error" in first ? first : null;
  // Neither the scheme in use nor the contrasts change this view's numbers.
  const settings = { ...chosen, scheme: "auto" as const, contrasts: [], contrastSets: [] };

  const [task, retry] = useTask<Outcome[]>(
    refused ? null : keyOf("estimates", settings),
    async ({ signal, report }) => {
      const { covariateNames, dimensions } = await ask((worker) => worker.design(settings), signal);
      const schemes = applicableSchemes(covariateNames.length > 0, dimensions.equalSizes);
      const estimateOne = (scheme: SchemeName): Promise<Outcome> =>
        ask((worker) => worker.scheme(settings, scheme), signal).catch((error: unknown) => {
          if (error instanceof Refusal) return { scheme, error: error.message };
          throw error;
        });
      const outcomes: Outcome[] = [];
      // One at a time, so that new settings can cut in.
      for (const scheme of schemes) {
        outcomes.push(await estimateOne(scheme));
        report(outcomes.length / schemes.length);
      }
      return outcomes;
    },
  );

  return (
    <Section
      title="Does the answer depend on the method?"
      lead={
        <>
          Every <GlossaryLink id="scheme">estimator</GlossaryLink> that applies to this design, side by side. Choose one
          for its properties, before looking at the results, and report that one.
        </>
      }
    >
      {refused ? (
        <Message tone="info" fixes={refused.fixes}>
          None of the paper’s estimators applies, so there are none to compare.{" "}
          {refused.error.replace(/^Scheme \S+ does not apply\. /, "")}
        </Message>
      ) : (
        <SchemeControls />
      )}
      <WithTask task={task} label="Estimating every scheme" onRetry={retry}>
        {(outcomes) => {
          const results = outcomes.filter((outcome): outcome is SchemeResult => !("error" in outcome));
          return (
            <div className="stack">
              {results.length > 0 && <Comparison results={results} />}
              <Refused outcomes={outcomes} />
            </div>
          );
        }}
      </WithTask>
    </Section>
  );
}
