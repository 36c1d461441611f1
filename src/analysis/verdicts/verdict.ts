// The one verdict on a term, for the page, the report and the command line. Light enough for the page's main thread.

import { rejects } from "../../base/rejects.ts";
import type { Lead } from "../../base/settings.ts";
import type { Source, TermResult, TermVerdict } from "../../base/term-results.ts";
import { asStatedP, digitsOfP } from "../../base/text.ts";
import type { LeadChoice } from "./lead.ts";

export type Tested = Omit<TermResult, "verdict" | "effects">;

/** A check contradicts the verdict when its p is this many times beyond the threshold, on the other side. */
const PLAINLY = 4;
/** A check with fewer error df than this misses most real effects, so its silence says nothing. */
const LEAST_CHECK_DF = 3.5;

export const TESTS: Record<Source, string> = {
  "design-based": "design-based large-sample test",
  anova: "ANOVA's F test",
  mixed: "mixed model's F test",
  "plot-means": "F test of the means by whole-plot",
  "own-errors": "F test with separate errors",
};

interface Evidence {
  p: number;
  basis: string;
  isRedrawn?: boolean;
}

function modelTest({ anova, mixed, plotMeans, ownErrors }: Tested, source: Source): Evidence | null {
  if (ownErrors) return { p: ownErrors.p, basis: TESTS["own-errors"] };
  const isMixed = mixed && (source !== "anova" || anova?.p == null);
  // Where the means have a test, the units' own would be wrong.
  const own = plotMeans !== undefined ? "plot-means" : isMixed ? "mixed" : "anova";
  const test = { "plot-means": plotMeans, mixed, anova: anova?.sequential ? null : anova }[own];
  if (test?.p == null) return null;
  const correction = test.greenhouseGeisser ? ", with the Greenhouse–Geisser correction" : "";
  return { p: test.greenhouseGeisser?.p ?? test.p, basis: TESTS[own] + correction };
}

/** The randomization test of the F that suits the term. */
function redrawnF({ anova, plotMeans, check }: Tested): Evidence | null {
  const frt = check ?? (plotMeans !== undefined ? plotMeans?.frt : (anova?.alignedFrt ?? anova?.frt));
  const of = plotMeans ? "the F of the means by whole-plot" : "the ANOVA's F";
  return frt ? { p: frt.p, basis: `randomization test of ${of}`, isRedrawn: true } : null;
}

/** The formula that a randomization test gives way to without draws, or the classical test. */
function formulaTest(term: Tested, source: Source): Evidence | null {
  const { designBased } = term;
  const large = designBased?.p == null ? null : { p: designBased.p, basis: TESTS["design-based"] };
  return source === "design-based" ? (large ?? modelTest(term, source)) : (modelTest(term, source) ?? large);
}

function redrawnTest(term: Tested, lead: Lead): Evidence | null {
  const { designBased } = term;
  if (lead === "anova") return redrawnF(term);
  if (lead === "studentized" && designBased?.frt)
    return { p: designBased.frt.p, basis: "studentized randomization test", isRedrawn: true };
  return null;
}

/** A large p is never called evidence of no effect. */
export function evidenceWords(p: number, level: number): string {
  if (!rejects(p, level)) return "No clear evidence";
  return rejects(10 * p, level) ? "Strong evidence" : "Some evidence";
}

export const stated = (p: number): string => asStatedP(digitsOfP(p));

/** The test that does not lead, where it plainly says the opposite. Near the threshold, any two tests differ by chance. */
function checkCaveat(term: Tested, lead: Lead, found: boolean, level: number): string | null {
  const { anova, designBased, smallestP, plotMeans } = term;
  const contradicts = (other: number | null | undefined): other is number =>
    other != null && (found ? !rejects(other / PLAINLY, level) : rejects(other * PLAINLY, level));
  if (term.checkedOn && lead === "classical") {
    const ofF = rejects(smallestP ?? 1, level) ? redrawnF(term)?.p : undefined;
    return contradicts(ofF)
      ? `The check says otherwise: the randomization test of F, on ${term.checkedOn}, gives ${stated(ofF)}. It assumes less than the model, so look at the residual plots.`
      : null;
  }
  if (lead === "studentized") {
    const ofF = anova?.sequential && !plotMeans ? undefined : redrawnF(term)?.p;
    return contradicts(ofF)
      ? `${plotMeans ? "The F of the means by whole-plot" : "The ANOVA's F"} says otherwise (randomization ${stated(ofF)}). It pools the errors of all treatments, where the verdict lets each have its own spread.`
      : null;
  }
  const check = designBased?.frt?.p;
  if (!contradicts(check)) return null;
  if (!found)
    return `A test that lets each treatment have its own spread does find an effect (${stated(check)}). Some treatments may vary much more than others.`;
  const isAble =
    smallestP !== null &&
    rejects(smallestP, level) &&
    designBased?.p != null &&
    (designBased.denominatorDf ?? LEAST_CHECK_DF) >= LEAST_CHECK_DF;
  return isAble
    ? `A more cautious test, which lets each treatment have its own spread, does not confirm this (${stated(check)}). That matters if some treatments vary much more than others, so look at the spread of the data.`
    : null;
}

/** The intervals come from a formula, which can fall on the other side of the threshold from the test that leads. */
function intervalCaveat(p: number | null | undefined, source: Source, found: boolean, level: number): string | null {
  if (p == null || rejects(p, level) === found) return null;
  const name = source === "design-based" ? "large-sample test" : "classical F test";
  return `The ${name} says otherwise (${stated(p)}), and these intervals are of that kind.`;
}

type Choice = LeadChoice & Pick<TermVerdict, "source" | "intervals" | "scope">;

function verdictFrom(term: Tested, choice: Choice, evidence: Evidence | null, level: number): TermVerdict {
  const { lead, source, intervals, reason, scope } = choice;
  if (!evidence) {
    const caveat =
      term.plotMeansReason ??
      term.anova?.reason ??
      term.mixedReason ??
      term.anovaReason ??
      term.designBased?.reason ??
      null;
    const [words, basis] = ["Cannot be tested", "no test applies"];
    return { p: null, found: false, words, basis, lead, source, intervals, reason, caveat };
  }
  const { p, basis, isRedrawn } = evidence;
  const found = rejects(p, level);
  const isOutOfReach = !found && isRedrawn && term.smallestP !== null && !rejects(term.smallestP, level);
  const words = isOutOfReach ? "Too few whole-plots to tell" : evidenceWords(p, level);
  const ofIntervals = source === "design-based" ? term.designBased?.p : modelTest(term, source)?.p;
  const apart = intervalCaveat(ofIntervals, source, found, level);
  const caveat =
    checkCaveat(term, lead, found, level) ??
    (apart && isRedrawn ? `${apart} The randomization test assumes less.` : apart);
  return { p, found, words, basis, lead, source, intervals, reason, ...(scope && { scope }), caveat };
}

/** Before any draws. `ofTest` is the source that goes with the leading test. */
export function verdictOn(term: Tested, choice: Choice, ofTest: Source, level: number): TermVerdict {
  return verdictFrom(term, choice, formulaTest(term, ofTest), level);
}

/** Once the term holds its draws. A test that needs none keeps its p. */
export function redrawnVerdict(term: TermResult, level: number): TermVerdict {
  const { p, basis, lead } = term.verdict;
  return verdictFrom(term, term.verdict, redrawnTest(term, lead) ?? (p === null ? null : { p, basis }), level);
}
