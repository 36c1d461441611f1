import type { ReactNode } from "react";
import type { TwoStageTerm } from "../../../base/results.ts";
import { anovaTable, differencesTable, fTestsTable } from "../../../display/classical-tables.ts";
import { decimalsFor, formatNumber } from "../../../display/format.ts";
import { estimatesTable } from "../../../display/result-tables.ts";
import type { AnovaRow, AnovaSummary, MixedModel } from "../../../estimation/model-based/result.ts";
import { DataTable } from "../../kit/DataTable.tsx";
import { GlossaryLink } from "../../kit/GlossaryLink.tsx";
import { Message } from "../../kit/Notes.tsx";
import { Section } from "../../kit/Section.tsx";
import { useAnovaTests } from "../../state/results.ts";
import { useStore } from "../../state/store.ts";
import { Histograms } from "../../workspace/randomization/Histograms.tsx";
import { RunBar } from "../../workspace/randomization/RunBar.tsx";
import { SHARP_NULL_ONLY } from "../../workspace/randomization/run-words.ts";
import { Facts } from "./Facts.tsx";
import { Residuals } from "./Residuals.tsx";
import { type Modelled, WithModelBased } from "./WithModelBased.tsx";

function summaryFacts({ grandMean, wholePlotCv, subPlotCv }: AnovaSummary): [string, string][] {
  const cv = (name: string, value: number | null): [string, string][] =>
    value === null ? [] : [[name, `${formatNumber(value, 1)}%`]];
  return [
    ["Grand mean", formatNumber(grandMean)],
    ...cv("CV of whole-plots", wholePlotCv),
    ...cv("CV of sub-plots", subPlotCv),
  ];
}

function Anova({ rows, outcome }: { rows: AnovaRow[]; outcome: string }): ReactNode {
  const tests = useAnovaTests();
  return <DataTable table={anovaTable(outcome, rows, tests)} hideTitle />;
}

function RedrawnRatios({ rows }: { rows: AnovaRow[] }): ReactNode {
  const tests = useStore((state) => state.test.summary?.anova);
  return (
    <Section
      title="F without the normal model"
      lead={`Each F is set against its values when the treatments are dealt out again. ${SHARP_NULL_ONLY}`}
    >
      <RunBar />
      {tests && (
        <Histograms tests={rows.map(({ label, source }) => ({ label, distribution: tests[source as TwoStageTerm] }))} />
      )}
    </Section>
  );
}

function Mixed({ mixed, level }: { mixed: MixedModel; level: number }): ReactNode {
  const decimals = decimalsFor([mixed.residualVariance], 4);
  return (
    <>
      <Facts
        facts={[
          ["Whole-plot variance", formatNumber(mixed.wholePlotVariance, decimals)],
          ["Residual variance", formatNumber(mixed.residualVariance, decimals)],
          ["Intraclass correlation", formatNumber(mixed.intraclassCorrelation, 3)],
        ]}
      />
      {mixed.wholePlotVariance === 0 && (
        <Message tone="info">
          The whole-plot variance is estimated as zero. That is a valid result: the whole-plots differ no more than
          their units explain. The model then equals ordinary least squares, and its degrees of freedom count units.
        </Message>
      )}
      <DataTable table={fTestsTable(mixed.tests)} />
      <DataTable table={estimatesTable("Effects in the mixed model", mixed.effects, level, "p")} />
    </>
  );
}

function Classical(modelled: Modelled): ReactNode {
  const { design, models, level } = modelled;
  const { anova, anovaSummary, mixed, comparisons } = models;
  const { factorA, factorB, blocks, covariateNames } = design;
  return (
    <>
      <Section
        title="Split-plot ANOVA"
        lead={
          <>
            The <GlossaryLink id="anova">ANOVA</GlossaryLink> judges {factorA.name} against the variation between
            whole-plots, and {factorB.name} and the interaction against the variation inside them. It assumes normal
            errors of equal variance.
          </>
        }
        tools={<span className="badge">Extension of the paper</span>}
      >
        {anova && anovaSummary ? (
          <>
            <Anova rows={anova} outcome={design.outcomeName} />
            <Facts facts={summaryFacts(anovaSummary)} />
            {comparisons && <DataTable table={differencesTable(comparisons.differences, level)} />}
          </>
        ) : (
          <Message tone="info">{models.anovaReason} It is below.</Message>
        )}
        {covariateNames.length > 0 && (
          <Message tone="info">Neither the ANOVA nor the mixed model uses the covariates.</Message>
        )}
      </Section>
      {anova && <RedrawnRatios rows={anova} />}
      <Section
        title="Mixed model"
        lead={
          <>
            A mean for each treatment{blocks ? ", fixed blocks" : ""} and a random intercept for each whole-plot, fitted
            by <GlossaryLink id="mixed-model">REML</GlossaryLink>. The{" "}
            <GlossaryLink id="intraclass-correlation">intraclass correlation</GlossaryLink> is how alike two units of
            one whole-plot are.
          </>
        }
      >
        {mixed ? <Mixed mixed={mixed} level={level} /> : <Message tone="warning">{models.mixedReason}</Message>}
      </Section>
      {mixed && <Residuals {...modelled} />}
    </>
  );
}

export function AnovaView(): ReactNode {
  return <WithModelBased>{(modelled) => <Classical {...modelled} />}</WithModelBased>;
}
