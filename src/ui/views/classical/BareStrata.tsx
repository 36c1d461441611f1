import type { ReactNode } from "react";
import type { Analysis } from "../../../analysis/result.ts";
import { listOf } from "../../../base/text.ts";
import { halfNormalChart } from "../../../display/charts/half-normal.ts";
import { bareStrata, FEWEST_TO_PLOT, halfNormalKey, rankedTermsTable } from "../../../display/tables/bare-strata.ts";
import { Figure } from "../../kit/Figure.tsx";
import { Message } from "../../kit/Notes.tsx";
import { Section } from "../../kit/Section.tsx";

/** Where a stratum has no error left: its effects in a half-normal plot, and the offer of a smaller model. */
export function BareStrata({ analysis }: { analysis: Analysis }): ReactNode {
  const strata = bareStrata(analysis);
  if (strata.length === 0) return null;
  const plotted = strata.filter(({ terms }) => terms.length >= FEWEST_TO_PLOT);
  const fixes = analysis.notes.find(({ code }) => code === "no-error-left")?.fixes ?? [];
  return (
    <Section
      title="Which effects stand out?"
      lead={`The model uses up all the ${listOf(strata.map(({ name }) => name))}, so their terms have no error to be tested against.${plotted.length > 0 ? " A half-normal plot sets them against each other instead." : ""}`}
    >
      <div className="tiles residual-plots">
        {plotted.map((stratum) => (
          <Figure
            key={stratum.name}
            title={`Effects among ${stratum.name}`}
            chart={(look) => halfNormalChart(stratum, analysis.design.outcome, look)}
            table={() => rankedTermsTable(stratum)}
            caption={halfNormalKey(stratum)}
          />
        ))}
      </div>
      <Message tone="info" fixes={fixes}>
        {fixes.length > 0
          ? "A smaller model gives tests. It counts the interactions that it leaves out as error, which is sound if they are only noise."
          : "Only more replicates can give these terms a test."}
      </Message>
    </Section>
  );
}
