// Which test leads the verdict on a term. The rule reads the design alone, so the verdict keeps its test's level.
// docs/evidence.md has the simulations behind the thresholds.

import { rejects } from "../../base/rejects.ts";
import type { InferenceOptions, Lead } from "../../base/settings.ts";
import type { TermVerdict } from "../../base/term-results.ts";

/** From this many clusters for each treatment, the studentized test no longer pays for estimating so many variances. */
export const MANY_CLUSTERS = 10;
/** A randomization test loses little power once this many of its distinct p-values would reject. */
const LEAST_REJECTING_STEPS = 5;
/** With these df from the clusters, the studentized test of a term loses under 5 points of power to the ANOVA's F. */
const ampleDf = (termDf: number): number => 10 * termDf + 8;

export interface TermFacts {
  df: number;
  /** The least p of its randomization tests. Null where it has none, and `whyNoDraws` then says why. */
  smallestP: number | null;
  whyNoDraws?: string;
  /** Null where the design-based analysis does not give the term. */
  clusters: { perTreatment: number; df: number } | null;
  /** Null where no F of the ANOVA tests the term's effects. */
  anova: { isComplete: boolean; isRegular: boolean } | null;
  hasCovariates: boolean;
}

export type LeadChoice = Pick<TermVerdict, "lead" | "reason">;

const ASSUMES = "It assumes a model: independent normal errors, of one size for all treatments.";

const studentized = (why: string): LeadChoice => ({
  lead: "studentized",
  reason: `${why} It lets each treatment have its own spread.`,
});
const byAnova = (why: string): LeadChoice => ({
  lead: "anova",
  reason: `${why} It pools the errors of all treatments.`,
});
const classical = (why: string): LeadChoice => ({ lead: "classical", reason: `${why} ${ASSUMES}` });

function chosen(facts: TermFacts, lead: Lead): LeadChoice | null {
  const why = "You chose this test.";
  if (lead === "classical") return classical(why);
  if (facts.smallestP === null) return null;
  return lead === "anova" ? facts.anova && byAnova(why) : facts.clusters && studentized(why);
}

function byDesign(facts: TermFacts, level: number): LeadChoice {
  const { df, smallestP, clusters, anova, hasCovariates } = facts;
  if (smallestP === null) return classical(`${facts.whyNoDraws} So the classical test leads.`);
  const isRegular = anova?.isRegular && !hasCovariates;
  if (clusters && rejects(smallestP, level)) {
    if (clusters.perTreatment >= MANY_CLUSTERS && clusters.df >= ampleDf(df))
      return studentized("There are many whole-plots, so the paper's studentized test leads.");
    // With equal whole-plots there is a better test to fall back on, so more is asked of this one.
    if (!isRegular && clusters.df >= (anova ? 2 * df + 4 : df + 1)) {
      const cause = hasCovariates ? "There are covariates" : "The design is unequal";
      return studentized(`${cause}, so the paper's studentized test leads.`);
    }
  }
  if (!rejects(smallestP * (anova ? LEAST_REJECTING_STEPS : 1), level)) {
    const floor = Number(smallestP.toPrecision(2));
    return classical(
      `The treatments could have been laid out in too few ways for a randomization test, whose p cannot go below ${floor}. So the classical test leads.`,
    );
  }
  if (anova && !hasCovariates)
    return byAnova("The trial is not large, so the randomization test of the ANOVA's F leads.");
  const cause = clusters
    ? "The whole-plots or blocks are too few for the studentized test"
    : "The design is too irregular for a randomization test";
  return classical(`${cause}, so the mixed model leads.`);
}

export function leadOf(facts: TermFacts, { lead, level }: Pick<InferenceOptions, "lead" | "level">): LeadChoice {
  const wanted = lead === "auto" ? null : chosen(facts, lead);
  if (wanted) return wanted;
  const usual = byDesign(facts, level);
  return lead === "auto"
    ? usual
    : { ...usual, reason: `The test that you chose does not apply to this term. ${usual.reason}` };
}
