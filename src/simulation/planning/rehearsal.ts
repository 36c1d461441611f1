import { Random } from "../../base/random.ts";
import { type Expectations, effectOf, sdOf, strataKeys, termKey } from "./expectations.ts";
import { numbering } from "./field-book.ts";
import { layoutOf, type PlannedDesign, SITE_ID, stagesOfPlan } from "./plan.ts";
import type { PlannedUnit } from "./randomize.ts";
import { hasShares, saturationEffects } from "./saturation.ts";
import { product, skeletonOf } from "./skeleton.ts";

type Plan = PlannedDesign & Expectations;
type MeanOf = (unit: PlannedUnit) => number;

/** Every level but the first has the effect worth finding. */
function meansOfTerms(plan: Plan, base: number): MeanOf {
  const layout = layoutOf(plan);
  const terms = skeletonOf(layout).terms.map((term) => ({ ...term, effect: effectOf(plan, termKey(term)) }));
  return ({ site, levels }) => {
    const centred = (id: string): number =>
      Number((id === SITE_ID ? site : levels[id]) > 0) - 1 + 1 / layout.counts[id];
    return terms.reduce((mean, { factors, effect }) => mean + effect * product(factors.map(centred)), base);
  };
}

/** Each direct and spillover effect is the one worth finding. */
function meansOfArms(plan: Plan, base: number): MeanOf {
  const [[outer], [inner]] = stagesOfPlan(plan).map(({ factors }) => factors);
  const effects = saturationEffects(plan);
  function meanOf([level, treated]: number[]): number {
    const effect = effects.find(({ arms: [arm] }) => arm[0] === level && arm[1] === treated);
    return effect ? meanOf(effect.arms[1]) + effectOf(plan, effect.key) : base;
  }
  return ({ levels }) => meanOf([levels[outer.id], levels[inner.id]]);
}

/** A list for each outcome, from the planner's model. */
export function simulatedOutcomes(plan: Plan, units: PlannedUnit[], seed: number): number[][] {
  const skeleton = skeletonOf(layoutOf(plan));
  const sds = strataKeys(skeleton).map((key) => sdOf(plan, key));
  const numberings = skeleton.strata.map(({ stages }) => numbering(plan, stages));
  const means = units.map((hasShares(plan) ? meansOfArms : meansOfTerms)(plan, 10 * Math.hypot(...sds)));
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
