// Simulated saturation trials, each randomized afresh by the planner and analysed from its field book.
import { rejects } from "../src/base/rejects.ts";
import { pointAt } from "../src/simulation/planning/power.ts";
import { saturationEffects } from "../src/simulation/planning/saturation.ts";
import { analysed } from "./engine.ts";
import { filledBook } from "./plans.ts";

/** By effect: how often its randomization test and its interval find one that is planned to have the `power`. */
export async function foundEffects(plan, power, trials, draws) {
  const sought = saturationEffects(plan);
  const effects = {};
  for (const { key } of sought) {
    effects[key] = 0.05;
    while (pointAt({ ...plan, effects }, [key], plan.replicates, plan.unitsPerLevel).power < power)
      effects[key] *= 1.002;
  }
  const found = sought.map(({ key }) => ({ key, redrawn: 0, interval: 0 }));
  for (let seed = 1; seed <= trials; seed++) {
    const { twoStage } = await analysed(filledBook({ ...plan, effects }, seed), { draws, seed, frtIntervals: false });
    for (const [at, { kind, arms }] of sought.entries()) {
      const row = twoStage[kind].find(({ levels }) =>
        plan.factors.every((factor, side) => levels[factor.name] === factor.levels[arms[0][side]]),
      );
      found[at].redrawn += rejects(row.frt?.p ?? 1, plan.level) / trials;
      found[at].interval += rejects(row.p ?? 1, plan.level) / trials;
    }
  }
  return found;
}
