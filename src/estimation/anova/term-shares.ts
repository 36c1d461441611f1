// What each term brings to the variance of a weighted sum of the treatments' means, per unit of its error mean square.
import { range, sum } from "../../base/algebra.ts";
import type { Design } from "../../design/design.ts";
import { containsTerm } from "../../design/terms.ts";
import type { Treatments } from "./treatments.ts";

/** The work follows the treatments that have a weight, which in a difference of two means are few. */
export function termSharesOf(
  { terms, units }: Design,
  { counts, spaces }: Treatments,
): (weights: Map<number, number>) => number[] {
  const parts = terms.map((term, at) => range(at).filter((earlier) => containsTerm(term, terms[earlier])));
  const marginSizes = spaces.map((space) => {
    if (!("margin" in space)) return null;
    const sizes = new Float64Array(space.margin.count);
    for (const [treatment, group] of space.margin.codes.entries()) sizes[group] += counts[treatment];
    return sizes;
  });
  const totals = new Float64Array(counts.length);
  return (byTreatment) => {
    const [treatments, weights] = [[...byTreatment.keys()], [...byTreatment.values()]];
    const grand = sum(weights) ** 2 / units;
    const shares: number[] = [];
    for (const [term, space] of spaces.entries()) {
      let share = 0;
      if ("basis" in space) {
        for (const vector of space.basis)
          share += treatments.reduce((total, treatment, at) => total + weights[at] * vector[treatment], 0) ** 2;
      } else {
        const [{ codes }, sizes] = [space.margin, marginSizes[term] as Float64Array];
        for (let at = 0; at < treatments.length; at++) totals[codes[treatments[at]]] += weights[at];
        for (const treatment of treatments) {
          share += totals[codes[treatment]] ** 2 / sizes[codes[treatment]];
          totals[codes[treatment]] = 0;
        }
        share -= parts[term].reduce((total, part) => total + shares[part], grand);
      }
      shares.push(share);
    }
    return shares;
  };
}
