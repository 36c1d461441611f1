// The one verdict on a term, for the page, the report and the command line. Light enough for the page's main thread.
import { rejects } from "../base/rejects.ts";
import type { TermResult, TermVerdict } from "../base/term-results.ts";
import type { LeadChoice } from "./lead.ts";

export type Tested = Omit<TermResult, "verdict" | "effects">;

interface Evidence {
  p: number;
  basis: string;
  isRedrawn?: boolean;
}

function modelTest({ anova, mixed }: Tested, source: TermVerdict["intervals"]): Evidence | null {
  const epsilon = anova?.greenhouseGeisser;
  if (mixed && (source !== "anova" || anova?.p == null)) {
    const p = mixed.greenhouseGeisser?.p ?? mixed.p;
    return {
      p,
      basis: `mixed model's F test${mixed.greenhouseGeisser ? ", with the Greenhouse–Geisser correction" : ""}`,
    };
  }
  if (anova?.p == null || anova.sequential) return null;
  return {
    p: epsilon?.p ?? anova.p,
    basis: `ANOVA's F test${epsilon ? ", with the Greenhouse–Geisser correction" : ""}`,
  };
}

/** Without draws, each randomization test gives way to the formula that approximates it. */
function evidenceOf(term: Tested, { lead, intervals }: LeadChoice): Evidence | null {
  const { anova, designBased } = term;
  const ofF = anova?.alignedFrt ?? anova?.frt;
  if (lead === "anova" && ofF) return { p: ofF.p, basis: "randomization test of the ANOVA's F", isRedrawn: true };
  if (lead === "studentized" && designBased?.frt)
    return { p: designBased.frt.p, basis: "studentized randomization test", isRedrawn: true };
  const large = designBased?.p == null ? null : { p: designBased.p, basis: "design-based large-sample test" };
  return lead === "studentized" ? (large ?? modelTest(term, intervals)) : (modelTest(term, intervals) ?? large);
}

/** A large p is never called evidence of no effect. */
export function evidenceWords(p: number, level: number): string {
  if (!rejects(p, level)) return "No clear evidence";
  return rejects(10 * p, level) ? "Strong evidence" : "Some evidence";
}

const stated = (p: number): string => (p < 0.0001 ? "p < 0.0001" : `p = ${p.toFixed(p < 0.01 ? 4 : 3)}`);

function caveatOf(term: Tested, { lead }: LeadChoice, { p, isRedrawn }: Evidence, level: number): string | null {
  const { anova, designBased, smallestP } = term;
  const found = rejects(p, level);
  const differs = (other: number | null | undefined): other is number =>
    other != null && rejects(other, level) !== found;
  if (lead !== "studentized") {
    const check = designBased?.frt?.p;
    // A check that could not reject, or has next to no error df, disagrees with every finding.
    const isAble = smallestP !== null && rejects(smallestP, level) && (designBased?.denominatorDf ?? 2) >= 1.5;
    if (!differs(check) || (found && !isAble)) return null;
    return found
      ? `A more cautious test, which lets each treatment have its own spread, does not confirm this (${stated(check)}). It needs more replicates to see an effect, so this is common in small trials. It matters if some treatments vary much more than others.`
      : `A test that lets each treatment have its own spread does find an effect (${stated(check)}). Some treatments may vary much more than others.`;
  }
  const ofF = anova?.sequential ? undefined : (anova?.alignedFrt ?? anova?.frt)?.p;
  if (differs(ofF))
    return `The ANOVA's F says otherwise (randomization ${stated(ofF)}). It pools the errors of all treatments, where the verdict lets each have its own spread.`;
  const large = designBased?.p;
  if (isRedrawn && differs(large))
    return `The large-sample test says otherwise (${stated(large)}), and these intervals are of that kind. The randomization test assumes less.`;
  return null;
}

export function verdictOn(term: Tested, { lead, intervals, reason }: LeadChoice, level: number): TermVerdict {
  const choice = { lead, intervals, reason };
  const evidence = evidenceOf(term, choice);
  if (!evidence) {
    const caveat = term.anova?.reason ?? term.mixedReason ?? term.anovaReason ?? term.designBased?.reason ?? null;
    return { p: null, found: false, words: "Cannot be tested", basis: "no test applies", ...choice, caveat };
  }
  const { p, basis, isRedrawn } = evidence;
  const found = rejects(p, level);
  const isOutOfReach = !found && isRedrawn && term.smallestP !== null && !rejects(term.smallestP, level);
  const words = isOutOfReach ? "Too few whole-plots to tell" : evidenceWords(p, level);
  return { p, found, words, basis, ...choice, caveat: caveatOf(term, choice, evidence, level) };
}
