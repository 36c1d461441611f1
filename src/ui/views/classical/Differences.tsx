import type { ReactNode } from "react";
import type { Analysis } from "../../../analysis/result.ts";
import type { TermResult } from "../../../base/term-results.ts";
import { differenceKindsTable } from "../../../display/tables/means-tables.ts";
import { DataTable } from "../../kit/DataTable.tsx";
import { mainTerms, termsWithMeans } from "./means-choice.ts";
import { WithMeans } from "./WithMeans.tsx";

/** With more terms than this, the interactions have too many kinds of difference, and are left to the Means view. */
const FEW_TERMS = 3;

/** The standard errors of differences that go with an ANOVA. */
export function Differences({ analysis }: { analysis: Analysis }): ReactNode {
  const all = termsWithMeans(analysis);
  const terms = all.length <= FEW_TERMS ? all : mainTerms(analysis);
  // Where the paper's scheme leads, the means have its errors and not the ANOVA's.
  const isOfAnova = ({ anova, verdict }: TermResult): boolean => anova?.f != null && verdict.source !== "design-based";
  if (terms.length === 0 || !terms.every((term) => isOfAnova(analysis.terms[term]))) return null;
  return (
    <WithMeans analysis={analysis} terms={terms}>
      {(means) => <DataTable table={differenceKindsTable(means, analysis.level)} />}
    </WithMeans>
  );
}
