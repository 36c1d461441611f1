import { type ReactNode, useEffect, useState } from "react";
import type { Analysis } from "../../../analysis/result.ts";
import { withEnds } from "../../../display/charts/p-curve.ts";
import { decimalsFor, formatPercent } from "../../../display/format.ts";
import { tableOf } from "../../../display/tables/table-model.ts";
import { designBasedRows, effectsTable, isAllDesignBased } from "../../../display/tables/term-tables.ts";
import { onScale } from "../../../display/words/scale-words.ts";
import { intervalSourceWords } from "../../../display/words/term-words.ts";
import { hasValidP } from "../../../randomization/draws.ts";
import { DataTable } from "../../kit/DataTable.tsx";
import { SelectField } from "../../kit/Fields.tsx";
import { GlossaryLink } from "../../kit/GlossaryLink.tsx";
import { Message } from "../../kit/Notes.tsx";
import { Section } from "../../kit/Section.tsx";
import { Empty, Working } from "../../kit/States.tsx";
import { resultOf, useTestedAnalysis } from "../../state/results.ts";
import { changeSettings, useStore } from "../../state/store.ts";
import { NoSchemes } from "../../workspace/NoSchemes.tsx";
import { KeepHeight } from "../../workspace/randomization/KeepHeight.tsx";
import { RunBar } from "../../workspace/randomization/RunBar.tsx";
import { type Estimated, WithAnalysis } from "../../workspace/WithAnalysis.tsx";
import { CurveFigure } from "./CurveFigure.tsx";
import { RegionSection } from "./RegionSection.tsx";
import "./intervals.css";

/** Intervals restart the test, so a longer run than this is not thrown away unasked. */
const MOST_DRAWS_RESTARTED = 1_000_000;

function Inverted({ design, analysis }: Estimated): ReactNode {
  const { summary, status } = useStore((state) => state.test);
  const tested = useTestedAnalysis(analysis);
  const result = resultOf(tested);
  const [chosen, setChosen] = useState("");
  if (!hasValidP(summary)) return status === "running" && <Working label="Finding the intervals" />;
  const [distributions] = summary.schemes;
  const effects = tested.terms.flatMap((term, at) => (term.designBased ? (summary.terms[at]?.effects ?? []) : []));
  const own = tested.terms.flatMap((term, at) => (summary.terms[at]?.effects.length ? designBasedRows(term) : []));
  const rows = [...own, ...result.contrasts.flatMap((set) => set.rows)];
  const curves = [...effects, ...(distributions?.contrasts.flatMap((set) => set.rows) ?? [])];
  const inverted = rows.flatMap((row, index) => {
    const { curve, ci } = curves[index] ?? {};
    return curve && ci ? [{ row, curve: withEnds(curve, ci, result.level), interval: ci }] : [];
  });
  if (inverted.length === 0) return <Empty title="These redraws give no interval for any effect" />;
  const shown = inverted.find(({ row }) => row.label === chosen) ?? inverted[0];
  const decimals = decimalsFor(rows.map(({ se }) => se));
  const options = [...new Set(inverted.map(({ row }) => row.label))].map((label) => ({ value: label, label }));
  return (
    <>
      <CurveFigure
        {...shown}
        level={result.level}
        outcome={design.outcomeName}
        picker={<SelectField label="Effect" value={shown.row.label} options={options} onChange={setChosen} />}
      />
      <DataTable
        table={tableOf(onScale(`${formatPercent(result.level)} intervals, both ways`, analysis.scale), inverted, [
          { label: "Effect", kind: "text", value: ({ row }) => row.label },
          { label: "Estimate", kind: "number", decimals, value: ({ row }) => row.estimate },
          { label: "Randomization interval", kind: "interval", decimals, value: ({ interval }) => interval },
          { label: "Large-sample interval", kind: "interval", decimals, value: ({ row }) => row.ci },
          { label: "Randomization p", kind: "p", value: ({ row }) => row.frt?.p },
        ])}
      />
      {!isAllDesignBased(analysis) && (
        <p className="hint">
          These invert the studentized test, which lets each treatment have its own spread. The intervals under Results
          come from {intervalSourceWords(analysis.terms)}, so they can differ.
        </p>
      )}
    </>
  );
}

/** Where no test can be inverted: the reason, and the intervals that there are. */
function ModelIntervals({ analysis }: { analysis: Analysis }): ReactNode {
  const {
    results: [result],
    terms,
  } = analysis;
  const sources = intervalSourceWords(terms);
  return (
    <Section title="Which effect sizes fit the data?" lead={sources && `These intervals come from ${sources}.`}>
      {sources ? (
        <DataTable table={effectsTable(analysis)} />
      ) : (
        <Empty title="No effect has an interval">
          <p>{terms[0].effects[0]?.reason}</p>
        </Empty>
      )}
      {"error" in result ? (
        <NoSchemes result={result}>Intervals from the randomization test need the paper’s estimators.</NoSchemes>
      ) : (
        <Message tone="info">
          No effect has an interval from the randomization test. {terms[0].designBasedReason ?? terms[0].frtReason}
        </Message>
      )}
    </Section>
  );
}

const isInvertible = ({ terms }: Analysis): boolean =>
  terms.some(({ designBased, smallestP }) => designBased && smallestP !== null);

export function IntervalsView(): ReactNode {
  const wanted = useStore((state) => state.settings.frtIntervals);
  const waiting = useStore(({ test }) => test.status === "running" && !hasValidP(test.summary));
  useEffect(() => {
    if (useStore.getState().settings.draws <= MOST_DRAWS_RESTARTED) changeSettings({ frtIntervals: true });
  }, []);
  return (
    <WithAnalysis>
      {({ design, analysis, result }) =>
        !result || !isInvertible(analysis) ? (
          <ModelIntervals analysis={analysis} />
        ) : (
          <>
            <Section
              title="Which effect sizes fit the data?"
              lead={
                <>
                  The <GlossaryLink id="randomization-test">randomization test</GlossaryLink> can try any size of
                  effect, not only zero. The sizes that it does not reject make an{" "}
                  <GlossaryLink id="inversion">interval</GlossaryLink> that needs no large-sample curve.
                </>
              }
            >
              {wanted ? (
                <>
                  <RunBar />
                  <KeepHeight waiting={waiting}>
                    <Inverted {...{ design, analysis, result }} />
                  </KeepHeight>
                </>
              ) : (
                <Empty title="Intervals from the test are off">
                  <p>Finding them starts the draws again.</p>
                  <button
                    type="button"
                    className="button primary"
                    onClick={() => changeSettings({ frtIntervals: true })}
                  >
                    Find the intervals
                  </button>
                </Empty>
              )}
            </Section>
            {design.layout.isClassic && design.layout.factors.every(({ randomized }) => randomized) ? (
              <RegionSection result={result} />
            ) : (
              <p className="hint">
                The joint region of two effects is drawn only for two randomized factors, one split by the other.
              </p>
            )}
          </>
        )
      }
    </WithAnalysis>
  );
}
