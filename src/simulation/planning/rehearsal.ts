import { Random } from "../../base/random.ts";
import { type Expectations, effectOf, sdOf, strataKeys, termKey } from "./expectations.ts";
import { numbering } from "./field-book.ts";
import { layoutOf, type PlannedDesign, SITE_ID } from "./plan.ts";
import type { PlannedUnit } from "./randomize.ts";
import { product, skeletonOf } from "./skeleton.ts";

/** A list for each outcome, from the planner's model. Every level but the first has the effect worth finding. */
export function simulatedOutcomes(plan: PlannedDesign & Expectations, units: PlannedUnit[], seed: number): number[][] {
  const layout = layoutOf(plan);
  const skeleton = skeletonOf(layout);
  const sds = strataKeys(skeleton).map((key) => sdOf(plan, key));
  const numberings = skeleton.strata.map(({ stages }) => numbering(plan, stages));
  const terms = skeleton.terms.map((term) => ({ ...term, effect: effectOf(plan, termKey(term)) }));
  const means = units.map(({ site, levels }) => {
    const centred = (id: string): number =>
      Number((id === SITE_ID ? site : levels[id]) > 0) - 1 + 1 / layout.counts[id];
    return terms.reduce(
      (mean, { factors, effect }) => mean + effect * product(factors.map(centred)),
      10 * Math.hypot(...sds),
    );
  });
  return plan.outcomes.map((_, outcome) => {
    const random = new Random(seed, outcome + 1);
    const errors = sds.map((): number[] => []);
    return units.map((unit, row) => {
      let value = means[row];
      for (const [stratum, numberOf] of numberings.entries()) {
        errors[stratum][numberOf(unit)] ??= random.normal(0, sds[stratum]);
        value += errors[stratum][numberOf(unit)];
      }
      return Number(value.toPrecision(5));
    });
  });
}
