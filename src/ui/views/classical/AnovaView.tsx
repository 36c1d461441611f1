import type { ReactNode } from "react";
import type { Analysis } from "../../../analysis/result.ts";
import { termDistribution } from "../../../display/selection/term-tests.ts";
import {
  anovaByStratum,
  anovaFacts,
  anovaRemarks,
  covariatesRemark,
  isMixedFirst,
  redrawnRemark,
} from "../../../display/tables/anova-tables.ts";
import { DataTable } from "../../kit/DataTable.tsx";
import { GlossaryLink } from "../../kit/GlossaryLink.tsx";
import { Message } from "../../kit/Notes.tsx";
import { Section } from "../../kit/Section.tsx";
import { useStore } from "../../state/store.ts";
import { Histograms } from "../../workspace/randomization/Histograms.tsx";
import { RunBar } from "../../workspace/randomization/RunBar.tsx";
import { BareStrata } from "./BareStrata.tsx";
import { Differences } from "./Differences.tsx";
import { Facts } from "./Facts.tsx";
import { MixedSection } from "./MixedSection.tsx";
import { Remarks } from "./Remarks.tsx";
import { Residuals } from "./Residuals.tsx";
import { Trends } from "./Trends.tsx";
import { type Modelled, useDraws, useRedrawn, WithModelBased } from "./WithModelBased.tsx";

function AnovaTable(modelled: Modelled): ReactNode {
  return <DataTable table={anovaByStratum(useRedrawn(modelled))} hideTitle />;
}

function judgement({ design, strata }: Analysis): string {
  if (design.twoFactor) {
    const [outer, inner] = [0, 1].map((at) => design.factors.find(({ stage }) => stage === at)?.name);
    return `judges ${outer} against the variation between whole-plots, and ${inner} and the interaction against the variation inside them.`;
  }
  return strata.length === 1
    ? "judges every term against the variation between units."
    : "has an error for each size of unit, and judges each term against the first error below it.";
}

function SmallerModel(): ReactNode {
  const isSmaller = useStore(({ settings }) => settings.maxOrder !== null || settings.terms.length > 0);
  const fixes = [{ label: "Fit every term", change: { maxOrder: null, terms: [] } }];
  return (
    isSmaller && (
      <Message tone="info" fixes={fixes}>
        This is a smaller model. Any interaction that it leaves out is counted as error.
      </Message>
    )
  );
}

function AnovaSection(modelled: Modelled): ReactNode {
  const { analysis, design } = modelled;
  return (
    <Section
      title={analysis.design.twoFactor ? "Split-plot ANOVA" : "ANOVA by stratum"}
      lead={
        <>
          The <GlossaryLink id="anova">ANOVA</GlossaryLink> {judgement(analysis)} It assumes normal errors of equal
          variance.
        </>
      }
      tools={<span className="badge">Extension of the paper</span>}
    >
      <AnovaTable {...modelled} />
      <Trends analysis={analysis} />
      <Remarks remarks={[...anovaRemarks(analysis), covariatesRemark(design.covariateNames) ?? []].flat()} />
      <Facts facts={anovaFacts(analysis)} />
      <Differences analysis={analysis} />
    </Section>
  );
}

function RedrawnRatios(modelled: Modelled): ReactNode {
  const summary = useDraws(modelled);
  const analysis = useRedrawn(modelled);
  const drawn = analysis.terms.map(({ label, anova }, at) => ({
    label: anova?.sequential ? `${label} (sequential)` : label,
    distribution: summary && termDistribution(summary, at, "anova"),
  }));
  const reasons = analysis.terms.flatMap(({ frtReason }) => frtReason ?? []);
  return (
    <Section
      title="F without the normal model"
      lead={`Each F is set against its values when the treatments are dealt out again. ${redrawnRemark(analysis) ?? ""}`}
    >
      <RunBar />
      {drawn.some(({ distribution }) => distribution) && <Histograms tests={drawn} />}
      {reasons.length > 0 && (
        <p className="hint">Some terms have no such test. {[...new Set(reasons)].slice(0, 3).join(" ")}</p>
      )}
    </Section>
  );
}

function Classical(modelled: Modelled): ReactNode {
  const { analysis } = modelled;
  const canRedraw = analysis.terms.some(({ anova, smallestP }) => anova?.f != null && smallestP !== null);
  const mixed = <MixedSection {...modelled} />;
  const mixedFirst = isMixedFirst(analysis);
  return (
    <>
      <div className="notes classical-notes">
        <SmallerModel />
        {mixedFirst && (
          <Message tone="info">
            {analysis.anova
              ? "The mixed model comes first here, since the ANOVA’s sums of squares are sequential."
              : `There is no ANOVA here, so the mixed model stands in for it. ${analysis.anovaReason}`}
          </Message>
        )}
      </div>
      <BareStrata analysis={analysis} />
      {mixedFirst && mixed}
      {analysis.anova && <AnovaSection {...modelled} />}
      {canRedraw && <RedrawnRatios {...modelled} />}
      {!mixedFirst && mixed}
      <Residuals analysis={analysis} />
    </>
  );
}

export function AnovaView(): ReactNode {
  return <WithModelBased>{(modelled) => <Classical {...modelled} />}</WithModelBased>;
}
