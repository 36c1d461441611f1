// One effect under four methods: what each assumes, and why its answer differs for these data.

import type { Overview } from "../../../analysis/overview.ts";
import { rejects } from "../../../base/rejects.ts";
import type { Effect, OpenInterval, SchemeResult } from "../../../base/results.ts";
import { countOf, listOf } from "../../../base/text.ts";
import { formatNumber, statedP } from "../../../display/format.ts";
import type { ModelBased } from "../../../estimation/model-based/result.ts";

export interface MethodRow {
  method: string;
  estimate: number;
  se: number | null;
  ci: OpenInterval | null;
  p: number | null;
  assumes: string;
  here: string;
}

export interface Compared {
  design: Pick<Overview, "dimensions" | "factorA">;
  models: ModelBased;
  result: SchemeResult;
}

/** Standard errors within this ratio of each other, or estimates within this many standard errors, count as alike. */
const ALIKE = { ratio: 1.15, gap: 0.05 };

const times = (ratio: number): string => `${formatNumber(ratio, 1)} times`;

function naiveHere({ models: { mixed } }: Compared, naive: Effect, modelled: Effect | undefined): string {
  if (!mixed || !modelled?.se || !naive.se) return "It counts every unit as an independent replicate.";
  if (mixed.wholePlotVariance === 0)
    return "The whole-plot variance is estimated as zero, so here it equals the mixed model. That is luck, not a rule.";
  const alike = `Units of one whole-plot are alike (correlation ${formatNumber(mixed.intraclassCorrelation, 2)})`;
  if (naive.b === null) {
    return `${alike}, but it counts each as a fresh replicate. Allowing for that makes the standard error ${times(modelled.se / naive.se)} as large.`;
  }
  return `${alike}. That likeness cancels in a comparison inside whole-plots, but this method counts it as noise: its standard error is ${times(naive.se / modelled.se)} the mixed model’s.`;
}

function mixedHere({ design, result }: Compared, modelled: Effect, own: Effect): string {
  if (!modelled.se || !own.se) return "It pools one variance of each kind over all treatments.";
  const adjusted = result.adjustedFor.length > 0;
  const causes = [
    ...(adjusted ? [`it does not adjust for ${listOf(result.adjustedFor, 3)}`] : []),
    ...(design.dimensions.uniform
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
  if (own.b !== null && ratio < 1) {
    return `${estimate} Its standard error is smaller, since it takes this effect to be the same in every whole-plot, while the design-based one counts how much it varies.`;
  }
  const pooling = adjusted
    ? "it leaves the adjustment out and pools its variances over all treatments"
    : "it pools its variances over all treatments";
  return `${estimate} Its standard error is ${ratio > 1 ? "larger" : "smaller"}, since ${pooling}.`;
}

function designHere({ design: { dimensions }, result }: Compared, own: Effect): string {
  if (result.standing === "neither")
    return `Scheme ${result.scheme} can be biased in this design. Choose wls for a fair comparison.`;
  const clusters =
    dimensions.clustering === "blocks"
      ? countOf(dimensions.blocks, "block")
      : countOf(dimensions.wholePlots, "whole-plot");
  const source = `Its standard error comes only from how this effect varies over the ${clusters}`;
  if (own.df === null) return `${source}, and the normal reference takes that as known.`;
  return `${source}. That leaves ${formatNumber(own.df, 1)} degrees of freedom${own.df < 10 ? ", which widens the interval" : ""}.`;
}

function testHere({ result }: Compared, own: Effect): string {
  if (!own.frt || own.p === null) return "It has not been run for this effect.";
  if (rejects(own.frt.p, result.level) === rejects(own.p, result.level))
    return `It agrees with the large-sample verdict (${statedP(own.p)}), which supports that approximation.`;
  return `It disagrees with the large-sample verdict (${statedP(own.p)}). Either the case is borderline, or the design is too small for that approximation; this p does not depend on it.`;
}

export function reconcile(compared: Compared, index: number): MethodRow[] {
  const { models, result } = compared;
  const [naive, modelled, own] = [models.naive?.effects[index], models.mixed?.effects[index], result.effects[index]];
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
    add(
      "Naive OLS",
      naive,
      "Every unit was randomized on its own, which is false in a split-plot.",
      naiveHere(compared, naive, modelled),
    );
  }
  if (modelled) {
    const assumes = "Normal errors of equal variance, and a treatment has the same effect in every whole-plot.";
    add("Mixed model", modelled, assumes, mixedHere(compared, modelled, own));
  }
  add(
    `Design-based, ${result.scheme}`,
    own,
    "The randomization, and enough whole-plots for a large-sample interval.",
    designHere(compared, own),
  );
  const test = { estimate: own.estimate, se: null, ci: own.frt?.ci ?? null, p: own.frt?.p ?? null };
  add(
    "Randomization test",
    test,
    "The randomization alone. It is exact if no treatment affects any unit.",
    testHere(compared, own),
  );
  return rows;
}
