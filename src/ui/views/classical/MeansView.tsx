import { Fragment, type ReactNode, useState } from "react";
import type { Analysis } from "../../../analysis/result.ts";
import type { TermMeans } from "../../../base/means-results.ts";
import type { Comparison } from "../../../base/settings.ts";
import { listOf } from "../../../base/text.ts";
import { crossTable, differenceKindsTable } from "../../../display/tables/means-tables.ts";
import { variancesOf, whyNoMixed } from "../../../display/tables/mixed-tables.ts";
import { DataTable } from "../../kit/DataTable.tsx";
import { SelectField } from "../../kit/Fields.tsx";
import { Message } from "../../kit/Notes.tsx";
import { Section } from "../../kit/Section.tsx";
import { useStore } from "../../state/store.ts";
import { SchemeControls, schemeLeads } from "../../workspace/SchemeControls.tsx";
import { BarFigure } from "./BarFigure.tsx";
import { ComparisonChoice } from "./ComparisonChoice.tsx";
import { CurveOffer, Curves, StrayCurves } from "./Curves.tsx";
import { FactorMeans } from "./FactorMeans.tsx";
import { mainTerms, termsWithMeans, termWith } from "./means-choice.ts";
import { WithMeans } from "./WithMeans.tsx";
import { WithModelBased } from "./WithModelBased.tsx";

const UNADJUSTED = "The LSD makes no allowance for many comparisons, so two means can be more than one LSD apart and";
const LSD_HINTS: Record<Comparison, string> = {
  tukey: `${UNADJUSTED} still share a letter.`,
  lsd: "Two means can be more than one LSD apart and still share a letter, where the F test of their family finds nothing.",
  dunnett: `${UNADJUSTED} have no star.`,
  randomization: `${UNADJUSTED} still share a letter.`,
};

/** `means` holds the interaction first, and then its factors alone. */
function Crossed({ means: [term, ...margins], analysis }: { means: TermMeans[]; analysis: Analysis }): ReactNode {
  const [label, setLabel] = useState("");
  const { comparisons } = term;
  const comparison = comparisons.find((one) => one.label === label) ?? comparisons[comparisons.length - 1];
  const margin = margins.find(({ factors }) => factors.length === 1 && factors[0] === comparison.factor);
  const { table, key } = crossTable(term, comparison, analysis.design.outcome, margin);
  const options = comparisons.map((one) => one.label);
  return (
    <>
      <div className="means-pickers">
        <SelectField label="Compare" value={comparison.label} options={options} onChange={setLabel} />
      </div>
      <DataTable table={table} />
      <p className="hint">{key}</p>
      <BarFigure analysis={analysis} term={term} comparison={comparison} table={table} />
    </>
  );
}

function Means({ analysis }: { analysis: Analysis }): ReactNode {
  const { design, terms, level } = analysis;
  const compare = useStore((state) => state.settings.compare);
  const mains = mainTerms(analysis);
  const interactions = termsWithMeans(analysis).filter((term) => !mains.includes(term));
  const [chosen, choose] = useState(interactions.at(0));
  const amounts = design.factors.filter(({ amount }) => amount).map(({ name }) => name);
  const factors = design.factors.filter(({ name, amount }) => !amount && termWith(analysis, [name]) >= 0);
  const options = interactions.map((term) => ({ value: `${term}`, label: terms[term].label }));
  if (!variancesOf(analysis) && terms.some(({ anova }) => anova?.f == null)) {
    const fixes = analysis.notes.find(({ code }) => code === "no-error-left")?.fixes;
    return (
      <Message tone="warning" fixes={fixes}>
        The means cannot be compared. {whyNoMixed(analysis)}
      </Message>
    );
  }
  return (
    <>
      {amounts.length > 0 && (
        <div className="notes classical-notes">
          <Message tone="info">
            A factor that enters as an amount has a slope, and no means to compare: {listOf(amounts)}. Its effects are
            under <a href="#/anova">ANOVA</a>.
            {factors.length > 0 && " The means below hold at the middle of its range."}
          </Message>
        </div>
      )}
      {factors.length > 0 && <ComparisonChoice analysis={analysis} />}
      {design.factors.map((factor) => (
        <Fragment key={factor.name}>
          {factors.includes(factor) && <FactorMeans analysis={analysis} factor={factor.name} />}
          {factor.amount && <CurveOffer analysis={analysis} factor={factor.name} />}
          <Curves analysis={analysis} factor={factor.name} />
        </Fragment>
      ))}
      <StrayCurves analysis={analysis} />
      {chosen !== undefined && (
        <Section
          title={options.length > 1 ? "Combinations in one table" : "Every treatment in one table"}
          tools={
            options.length > 1 && (
              <SelectField
                label="Term"
                value={`${chosen}`}
                options={options}
                onChange={(term) => choose(Number(term))}
              />
            )
          }
        >
          <WithMeans analysis={analysis} terms={[chosen, ...mains]}>
            {(means) => <Crossed means={means} analysis={analysis} />}
          </WithMeans>
        </Section>
      )}
      {mains.length > 0 && (
        <Section
          title={`Behind the ${compare === "dunnett" ? "stars" : "letters"}`}
          tools={<span className="badge">Extension of the paper</span>}
        >
          <WithMeans analysis={analysis} terms={chosen === undefined ? mains : [...mains, chosen]}>
            {(means) => (
              <>
                {[...new Set(means.map(({ method }) => method))].map((method) => (
                  <p key={method} className="soft small">
                    {method}
                  </p>
                ))}
                <DataTable table={differenceKindsTable(means, level)} />
              </>
            )}
          </WithMeans>
          <p className="hint">{LSD_HINTS[compare]}</p>
        </Section>
      )}
    </>
  );
}

/** What the user picks belongs to one model and its levels. */
function modelKey({ design, terms }: Analysis): string {
  return JSON.stringify([
    design.factors.map(({ levels, amount }) => [levels, amount]),
    terms.map(({ label }) => label),
  ]);
}

export function MeansView(): ReactNode {
  return (
    <>
      {useStore(schemeLeads) && <SchemeControls />}
      <WithModelBased>{({ analysis }) => <Means key={modelKey(analysis)} analysis={analysis} />}</WithModelBased>
    </>
  );
}
