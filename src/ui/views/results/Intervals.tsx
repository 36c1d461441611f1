import { type ReactNode, useEffect, useState } from "react";
import type { Analysis } from "../../../analysis/result.ts";
import { withEnds } from "../../../display/charts/p-curve.ts";
import { designBasedRows, isAllDesignBased } from "../../../display/tables/term-tables.ts";
import { intervalSourceWords } from "../../../display/words/term-words.ts";
import { hasValidP } from "../../../randomization/draws.ts";
import { Checkbox, SelectField } from "../../kit/Fields.tsx";
import { GlossaryLink } from "../../kit/GlossaryLink.tsx";
import { Message } from "../../kit/Notes.tsx";
import { Section } from "../../kit/Section.tsx";
import { Empty, Working } from "../../kit/States.tsx";
import { usePath } from "../../state/navigation.ts";
import { schemeResultOf, useTestedAnalysis } from "../../state/results.ts";
import { changeSettings, useStore } from "../../state/store.ts";
import type { Analysed } from "../../workspace/WithAnalysis.tsx";
import { CurveFigure } from "./CurveFigure.tsx";
import { RegionSection } from "./RegionSection.tsx";
import "./intervals.css";

/** Intervals restart the test, so a longer run than this is not thrown away unasked. */
const MOST_DRAWS_RESTARTED = 1_000_000;

function Inverted({ design, analysis }: Analysed): ReactNode {
  const { summary, status } = useStore((state) => state.test);
  const tested = useTestedAnalysis(analysis);
  const contrasts = schemeResultOf(tested)?.contrasts ?? [];
  const [chosen, setChosen] = useState("");
  if (!hasValidP(summary))
    return status === "running" ? <Working label="Finding the intervals" /> : <Empty title="There are no draws yet" />;
  const [distributions] = summary.schemes;
  const effects = tested.terms.flatMap((term, at) => (term.designBased ? (summary.terms[at]?.effects ?? []) : []));
  const own = tested.terms.flatMap((term, at) => (summary.terms[at]?.effects.length ? designBasedRows(term) : []));
  const rows = [...own, ...contrasts.flatMap((set) => set.rows)];
  const curves = [...effects, ...(distributions?.contrasts.flatMap((set) => set.rows) ?? [])];
  const inverted = rows.flatMap((row, index) => {
    const { curve, ci } = curves[index] ?? {};
    return curve && ci ? [{ row, curve: withEnds(curve, ci, analysis.level), interval: ci }] : [];
  });
  if (inverted.length === 0) return <Empty title="These redraws give no interval for any effect" />;
  const shown = inverted.find(({ row }) => row.label === chosen) ?? inverted[0];
  const options = [...new Set(inverted.map(({ row }) => row.label))];
  return (
    <>
      <CurveFigure
        {...shown}
        level={analysis.level}
        outcome={design.outcomeName}
        picker={
          <SelectField inline={false} label="Effect" value={shown.row.label} options={options} onChange={setChosen} />
        }
      />
      {!isAllDesignBased(analysis) && (
        <p className="hint">
          These invert the studentized test, which lets each treatment have its own spread. The intervals in the
          findings come from {intervalSourceWords(analysis.terms)}, so they can differ.
        </p>
      )}
    </>
  );
}

const isInvertible = ({ terms }: Analysis): boolean =>
  terms.some(({ designBased, smallestP }) => designBased && smallestP !== null);

export function Intervals({ design, analysis, result }: Analysed): ReactNode {
  const { frtIntervals } = useStore((state) => state.settings);
  const isNamed = usePath() === "intervals";
  useEffect(() => {
    if (isNamed && useStore.getState().settings.draws <= MOST_DRAWS_RESTARTED) changeSettings({ frtIntervals: true });
  }, [isNamed]);
  const [term] = analysis.terms;
  const applies = result && isInvertible(analysis);
  const hasRegion = design.layout.isClassic && design.layout.factors.every(({ randomized }) => randomized);
  return (
    <>
      <Section
        title="Which effect sizes fit the data?"
        lead={
          <>
            The randomization test can try any size of effect, not only zero. The sizes that it does not reject make an{" "}
            <GlossaryLink id="inversion">interval</GlossaryLink> that needs no large-sample curve.
          </>
        }
        tools={
          (applies || frtIntervals) && (
            <Checkbox
              label="Intervals from the test"
              hint="This starts the draws again."
              checked={frtIntervals}
              onChange={(checked) => changeSettings({ frtIntervals: checked })}
            />
          )
        }
      >
        {!applies && (
          <Message tone="info">
            {result
              ? `No effect has such an interval. ${term.designBasedReason ?? term.frtReason ?? ""}`
              : "These need the paper’s estimators, which do not apply here."}
          </Message>
        )}
        {applies && frtIntervals && (
          <div className="stack inverted">
            <Inverted {...{ design, analysis, result }} />
          </div>
        )}
      </Section>
      {applies && frtIntervals && hasRegion && <RegionSection result={result} />}
    </>
  );
}
