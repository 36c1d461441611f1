// Which test leads the verdict on a term. The rule reads the design alone, so the verdict keeps its test's level.
// docs/evidence.md has the simulations behind the thresholds.

import { rejects } from "../../base/rejects.ts";
import type { InferenceOptions, Lead } from "../../base/settings.ts";
import type { TermVerdict } from "../../base/term-results.ts";
import { ampleDf, MANY_CLUSTERS } from "../../estimation/design-based/limits.ts";

/** A randomization test loses little power once this many of its distinct p-values would reject. */
const LEAST_REJECTING_STEPS = 5;
/** An effect that varies between uneven whole-plots has heavier tails than its draws, which matters with fewer df. */
const LEAST_UNEVEN_DF = 10;

export interface TermFacts {
  df: number;
  /** The least p of its randomization tests. Null where it has none, and `whyNoDraws` then says why. */
  smallestP: number | null;
  whyNoDraws?: string;
  /** Null where the design-based analysis does not give the term. */
  clusters: { perTreatment: number; df: number; areUneven?: boolean } | null;
  /** Null where no F of the ANOVA tests the term's effects. */
  anova: { isComplete: boolean } | null;
  /** `equal` where all treatments are equally replicated and F tests the term. `gaps` where some groups or combinations are absent. */
  shape: "equal" | "unequal" | "gaps" | "no-anova";
  /** Whole-plots hold several units at a level, so any F must be that of their means. `anova` is then theirs. */
  needsPlotMeans: boolean;
  /** One of its factors is dealt out inside the whole-plots. */
  isInner: boolean;
  hasCovariates: boolean;
  hasWeights: boolean;
  /** What the draws test, where that is not what the model is fitted to: transformed counts, or filled-in values. */
  check?: string;
  isCounted?: boolean;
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

function checkedModel({ check, isCounted, smallestP, anova }: TermFacts): LeadChoice {
  const checked = smallestP !== null && anova ? ` The randomization test of F, on ${check}, is its check.` : "";
  const why = isCounted
    ? "The model of counts leads. It assumes that plots and units differ by normal amounts on its scale."
    : "Many values are lost, so the model that allows for drop-outs leads. It assumes normal errors.";
  return { lead: "classical", reason: why + checked };
}

function chosen(facts: TermFacts, lead: Lead): LeadChoice | null {
  const why = "You chose this test.";
  if (facts.hasWeights && lead !== "studentized") return null;
  if (lead === "classical") return facts.check ? checkedModel(facts) : classical(why);
  if (facts.smallestP === null) return null;
  return lead === "anova" ? facts.anova && byAnova(why) : facts.clusters && studentized(why);
}

/** Why the studentized test is worth leading with fewer than many whole-plots. Null where the ANOVA's F serves. */
function causeToStudentize({ shape, hasCovariates, needsPlotMeans }: TermFacts): string | null {
  if (hasCovariates) return "There are covariates";
  if (shape !== "equal") return "The design is unequal";
  return needsPlotMeans ? "An effect may differ from one whole-plot to the next" : null;
}

function byDesign(facts: TermFacts, level: number): LeadChoice {
  const { df, smallestP, clusters, anova, shape, hasCovariates, hasWeights, needsPlotMeans, isInner } = facts;
  if (facts.check) return checkedModel(facts);
  if (hasWeights) {
    const why = "Only the paper's analysis takes sampling weights.";
    return smallestP === null
      ? { lead: "classical", reason: `${why} ${facts.whyNoDraws} So its large-sample test leads.` }
      : studentized(`${why} So its studentized test leads.`);
  }
  const ofWhat = needsPlotMeans ? "the F of the means by whole-plot and treatment" : null;
  if (smallestP === null) return classical(`${facts.whyNoDraws} So ${ofWhat ?? "the classical test"} leads.`);
  if (clusters && rejects(smallestP, level)) {
    if (clusters.perTreatment >= MANY_CLUSTERS && clusters.df >= ampleDf(df))
      return studentized("There are many whole-plots, so the paper's studentized test leads.");
    const cause = causeToStudentize(facts);
    // Where there is a good test to fall back on, more is asked of this one.
    const isVarying = needsPlotMeans && isInner;
    const needed = shape === "no-anova" && !isVarying ? df + 1 : 2 * df + 4;
    if (cause && clusters.df >= Math.max(needed, isVarying && clusters.areUneven ? LEAST_UNEVEN_DF : 0))
      return studentized(`${cause}, so the paper's studentized test leads.`);
  }
  if (!rejects(smallestP * (anova ? LEAST_REJECTING_STEPS : 1), level)) {
    const floor = Number(smallestP.toPrecision(2));
    return classical(
      `The treatments could have been laid out in too few ways for a randomization test, whose p cannot go below ${floor}. So ${ofWhat ?? "the classical test"} leads.`,
    );
  }
  if (anova && !hasCovariates)
    return byAnova(`The trial is not large, so the randomization test of ${ofWhat ?? "the ANOVA's F"} leads.`);
  const cause = clusters
    ? "The whole-plots or blocks are too few for the studentized test"
    : "The design is too irregular for a randomization test";
  return classical(`${cause}, so ${ofWhat ?? "the mixed model"} leads.`);
}

export function leadOf(facts: TermFacts, { lead, level }: Pick<InferenceOptions, "lead" | "level">): LeadChoice {
  const wanted = lead === "auto" ? null : chosen(facts, lead);
  if (wanted) return wanted;
  const usual = byDesign(facts, level);
  return lead === "auto"
    ? usual
    : { ...usual, reason: `The test that you chose does not apply to this term. ${usual.reason}` };
}
