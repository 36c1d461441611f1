// One effect under each method: what each assumes, and why its answer differs for these data.

import type { Analysis } from "../../../analysis/result.ts";
import { rejects } from "../../../base/rejects.ts";
import type { Estimate, OpenInterval, SchemeResult } from "../../../base/results.ts";
import type { ModelEstimate, TermEffect, TermResult } from "../../../base/term-results.ts";
import { countOf, listOf } from "../../../base/text.ts";
import { formatNumber, statedP } from "../../../display/format.ts";
import { variancesOf } from "../../../display/tables/mixed-tables.ts";

export interface MethodRow {
  method: string;
  /** Null where the method does not give this effect, and `here` then says why. */
  estimate: number | null;
  se: number | null;
  ci: OpenInterval | null;
  p: number | null;
  assumes: string;
  here: string;
}

export interface Compared {
  analysis: Analysis;
  covariates: string[];
  term: TermResult;
  effect: TermEffect;
  /** Only a complete design of two factors has one. */
  naive?: Estimate;
}

/** Standard errors within this ratio of each other, or estimates within this many standard errors, count as alike. */
const ALIKE = { ratio: 1.15, gap: 0.05 };
const ABSENT = { estimate: null, se: null, ci: null, p: null };

const times = (ratio: number): string => `${formatNumber(ratio, 1)} times`;

function isInsideWholePlots({ analysis, term }: Compared): boolean {
  return analysis.design.factors.some(({ name, stage }) => stage !== null && stage > 0 && term.factors.includes(name));
}

function naiveHere(compared: Compared, naive: Estimate): string {
  const [variances, modelled] = [variancesOf(compared.analysis), compared.effect.mixed];
  if (!variances || !modelled || !naive.se) return "It counts every unit as an independent replicate.";
  const [between, within] = variances;
  const alike = `Units of one whole-plot are alike (correlation ${formatNumber(between / (between + within), 2)})`;
  if (compared.covariates.length > 0)
    return `It counts every unit as an independent replicate, and does not adjust for ${listOf(compared.covariates, 3)}. The mixed model’s standard error is ${times(modelled.se / naive.se)} as large.`;
  if (between === 0)
    return "The whole-plot variance is estimated as zero, so here it is close to the mixed model. That is luck, not a rule.";
  if (!isInsideWholePlots(compared)) {
    return `${alike}, but it counts each as a fresh replicate. Allowing for that makes the standard error ${times(modelled.se / naive.se)} as large.`;
  }
  return `${alike}. That likeness cancels in a comparison inside whole-plots, but this method counts it as noise: its standard error is ${times(naive.se / modelled.se)} the mixed model’s.`;
}

function mixedHere(compared: Compared, modelled: ModelEstimate, result: SchemeResult | undefined): string {
  const { analysis, covariates, effect: own } = compared;
  if (!result || own.estimate === null || !own.se)
    return "It uses every unit that has data, and pools one variance for each size of unit over all treatments.";
  const adjusts = covariates.length > 0 || result.adjustedFor.length > 0;
  const causes = [
    ...(adjusts
      ? [`the two adjust differently for ${listOf([...new Set([...covariates, ...result.adjustedFor])], 3)}`]
      : []),
    ...(analysis.design.uniform
      ? []
      : [
          `it weights whole-plots by their precision, and not ${result.average === "units" ? "by their size" : "equally"}`,
        ]),
  ];
  const gap = Math.abs(modelled.estimate - own.estimate) / own.se;
  const estimate =
    gap < ALIKE.gap
      ? `Its estimate ${gap < 1e-6 ? "equals" : "is close to"} the design-based one.`
      : `Its estimate is ${formatNumber(gap, 1)} standard errors from the design-based one: ${listOf(causes) || "the two weight the blocks differently"}.`;
  const ratio = modelled.se / own.se;
  if (Math.max(ratio, 1 / ratio) < ALIKE.ratio) return `${estimate} The standard errors agree too.`;
  if (isInsideWholePlots(compared) && ratio < 1) {
    return `${estimate} Its standard error is smaller, since it takes this effect to be the same in every whole-plot, while the design-based one counts how much it varies.`;
  }
  const pooling = `it ${adjusts ? "adjusts in its own way and " : ""}pools its variances over all treatments`;
  return `${estimate} Its standard error is ${ratio > 1 ? "larger" : "smaller"}, since ${pooling}.`;
}

function anovaHere({ covariates, effect }: Compared): string {
  if (covariates.length > 0) return `It does not adjust for ${listOf(covariates, 3)}.`;
  return effect.mixed
    ? "It differs from the mixed model, which lets no variance go below zero."
    : "It takes its error from the mean squares.";
}

function designHere({ analysis: { design }, effect: own }: Compared, result: SchemeResult): string {
  if (result.standing === "neither")
    return `Scheme ${result.scheme} can be biased in this design. Choose wls for a fair comparison.`;
  const clusters =
    design.clustering === "blocks" ? countOf(design.blocks ?? 0, "block") : countOf(design.wholePlots, "whole-plot");
  const source = `Its standard error comes only from how this effect varies over the ${clusters}`;
  if (own.df === null) return `${source}, and the normal reference takes that as known.`;
  return `${source}. That leaves ${formatNumber(own.df, 1)} degrees of freedom${own.df < 10 ? ", which widens the interval" : ""}.`;
}

function testHere({ analysis: { level }, term, effect: own }: Compared): string {
  if (term.frtReason) return `It does not apply. ${term.frtReason}`;
  if (own.estimate === null) {
    const whole = term.anova?.alignedFrt ?? term.anova?.frt;
    return `It tests one effect only where there is a design-based estimate.${whole ? ` For the whole of ${term.label}, the test of F gives ${statedP(whole.p)}.` : ""}`;
  }
  if (!own.frt || own.p === null) return "It has not been run for this effect.";
  if (rejects(own.frt.p, level) === rejects(own.p, level))
    return `It agrees with the large-sample test (${statedP(own.p)}), which supports that approximation.`;
  return `It disagrees with the large-sample test (${statedP(own.p)}). Either the case is borderline, or the design is too small for that approximation; this p does not depend on it.`;
}

/** The ANOVA has a row of its own only where the mixed model does not give the same. */
export function differsInAnova({ anova, mixed }: TermEffect): boolean {
  return (
    anova !== null &&
    !(mixed && Math.abs(anova.se - mixed.se) + Math.abs(anova.estimate - mixed.estimate) < 1e-4 * anova.se)
  );
}

export function reconcile(compared: Compared): MethodRow[] {
  const { analysis, term, effect, naive } = compared;
  const [first] = analysis.results;
  const result = "error" in first ? undefined : first;
  const rows: MethodRow[] = [];
  const add = (
    method: string,
    { estimate, se, ci, p }: Omit<MethodRow, "method" | "assumes" | "here">,
    assumes: string,
    here: string,
  ): void => {
    rows.push({ method, estimate, se, ci, p, assumes, here });
  };
  if (naive) {
    const assumes = "Every unit was randomized on its own, which is false in a split-plot.";
    add("Naive OLS", naive, assumes, naiveHere(compared, naive));
  }
  const { mixed, anova, frt } = effect;
  const model = "Normal errors of equal variance, and a treatment has the same effect in every whole-plot.";
  const same = anova && !differsInAnova(effect) ? " The ANOVA gives the same." : "";
  if (mixed) add("Mixed model", mixed, model, mixedHere(compared, mixed, result) + same);
  else add("Mixed model", ABSENT, model, `It does not give this effect. ${effect.reason ?? term.mixedReason ?? ""}`);
  if (anova && !same) add("ANOVA", anova, model, anovaHere(compared));
  const large = "The randomization, and enough whole-plots for a large-sample interval.";
  if (result && effect.estimate !== null)
    add(`Design-based, ${result.scheme}`, effect, large, designHere(compared, result));
  else add("Design-based", ABSENT, large, `It does not apply. ${term.designBasedReason ?? ""}`);
  add(
    "Randomization test",
    term.frtReason ? ABSENT : { estimate: effect.estimate, se: null, ci: frt?.ci ?? null, p: frt?.p ?? null },
    "The randomization alone. It is exact if no treatment affects any unit.",
    testHere(compared),
  );
  return rows;
}
