import type { ReactNode } from "react";
import type { TermResult } from "../../../base/term-results.ts";
import { listOf } from "../../../base/text.ts";
import { termDistribution } from "../../../display/selection/term-tests.ts";
import { termsByRemark } from "../../../display/words/term-words.ts";
import { useStore } from "../../state/store.ts";
import { HistogramFigure, Histograms } from "../../workspace/randomization/Histograms.tsx";

/** Three findings then fit on a laptop's screen. draws.css keeps this much room. */
const HEIGHT = 124;

export const isDrawn = ({ smallestP }: TermResult): boolean => smallestP !== null;
export const hasPapersTest = (term: TermResult): boolean => isDrawn(term) && term.designBased !== null;

function whyUntested(
  { frtReason, anova, anovaReason, designBased, designBasedReason }: TermResult,
  ofF: boolean,
): string {
  return (
    frtReason ??
    (ofF ? (anova?.reason ?? anovaReason) : (designBased?.reason ?? designBasedReason)) ??
    "The data are too few, or vary too little, to give the statistic a standard error."
  );
}

/** The randomization distribution behind the verdict on the term at `at`, or that of the paper's test. */
export function TermDraws({ term, at, papers }: { term: TermResult; at: number; papers: boolean }): ReactNode {
  const summary = useStore((state) => state.test.summary);
  const isCheck = !papers && term.verdict.lead === "classical" && Boolean(term.checkedOn) && isDrawn(term);
  const lead = papers ? "studentized" : isCheck ? "anova" : term.verdict.lead;
  if (lead === "classical")
    return <p className="hint">{term.frtReason ?? "The classical test leads, and it needs no draws."}</p>;
  if (!summary) return <p />;
  // With one effect T² is t², so p is the same, and t shows a shape where T² piles up at zero.
  const single = lead === "studentized" && term.effects.length === 1 ? summary.terms[at]?.effects[0] : null;
  const distribution = single ?? termDistribution(summary, at, lead);
  if (!distribution) return <p className="hint">{whyUntested(term, lead === "anova")}</p>;
  const test = isCheck ? "Check by draws" : lead === "anova" ? "Test of F" : "Paper’s test";
  return <HistogramFigure label={`Draws for ${term.label}`} distribution={distribution} test={test} height={HEIGHT} />;
}

export function EffectDraws({ terms }: { terms: TermResult[] }): ReactNode {
  const summary = useStore((state) => state.test.summary);
  if (!summary) return <p className="hint">These need the draws of a randomization test.</p>;
  const tests = terms.flatMap(({ effects }, term) =>
    effects.map(({ label }, at) => ({ label, distribution: summary.terms[term]?.effects[at] })),
  );
  const untested = terms.filter((_, at) => !summary.terms[at]?.effects.some(Boolean));
  return (
    <>
      <Histograms tests={tests} />
      {termsByRemark(untested, (term) => whyUntested(term, false)).map(([why, labels]) => (
        <p key={why} className="hint">
          Not tested here: {listOf(labels, 4)}. {why}
        </p>
      ))}
    </>
  );
}
