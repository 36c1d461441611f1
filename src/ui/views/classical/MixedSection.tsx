import type { ReactNode } from "react";
import { listOf } from "../../../base/text.ts";
import { unitsName } from "../../../display/tables/anova-tables.ts";
import {
  mixedEffectsTable,
  mixedRemarks,
  mixedTestsTable,
  varianceFacts,
  variancesOf,
  whyNoMixed,
} from "../../../display/tables/mixed-tables.ts";
import { DataTable } from "../../kit/DataTable.tsx";
import { GlossaryLink } from "../../kit/GlossaryLink.tsx";
import { Message } from "../../kit/Notes.tsx";
import { Section } from "../../kit/Section.tsx";
import { Facts } from "./Facts.tsx";
import { Remarks } from "./Remarks.tsx";
import type { Modelled } from "./WithModelBased.tsx";

function parts({ analysis, design }: Modelled): string {
  const { blocks, factors } = analysis.design;
  const random = analysis.strata.slice(0, -1).map((_, stratum) => unitsName(analysis, stratum));
  return listOf([
    "The treatments’ terms",
    ...(design.covariateNames.length > 0 ? ["the covariates"] : []),
    ...(blocks !== null && factors[0].stage !== null ? ["fixed blocks"] : []),
    ...(random.length > 0 ? [`random intercepts for the ${listOf(random)}`] : []),
  ]);
}

export function MixedSection(modelled: Modelled): ReactNode {
  const { analysis } = modelled;
  const variances = variancesOf(analysis);
  return (
    <Section
      title="Mixed model"
      lead={
        <>
          {parts(modelled)}, fitted by <GlossaryLink id="mixed-model">REML</GlossaryLink>, with Kenward and Roger’s
          tests.
          {variances?.length === 2 && (
            <>
              {" "}
              The <GlossaryLink id="intraclass-correlation">intraclass correlation</GlossaryLink> is how alike two units
              of one whole-plot are.
            </>
          )}
        </>
      }
    >
      {variances ? (
        <>
          <Facts facts={varianceFacts(analysis)} />
          <DataTable table={mixedTestsTable(analysis)} />
          <Remarks remarks={mixedRemarks(analysis)} />
          <DataTable table={mixedEffectsTable(analysis, analysis.level)} />
        </>
      ) : (
        <Message tone="warning">{whyNoMixed(analysis)}</Message>
      )}
    </Section>
  );
}
