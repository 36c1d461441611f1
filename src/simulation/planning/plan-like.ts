// A plan that starts from an experiment already run.

import type { Analysis } from "../../analysis/result.ts";
import { sum } from "../../base/algebra.ts";
import { formatCount, listOf } from "../../base/text.ts";
import { parseLayout } from "../../design/notation/notation.ts";
import { MAX_STEPS } from "./crossing.ts";
import { type Expectations, strataOfPlan, termsOfPlan } from "./expectations.ts";
import {
  bareStageOf,
  canRepeatUnits,
  combinationsOf,
  countsOf,
  MAX_REPLICATES,
  MAX_UNITS_PER_LEVEL,
  type PlannedDesign,
  settled,
  stagesOfPlan,
} from "./plan.ts";
import { withDescription } from "./plan-edits.ts";
import { planFault } from "./plan-fault.ts";
import { hasShares } from "./saturation.ts";
import { product } from "./skeleton.ts";

type Source = Pick<Analysis, "design" | "strata">;
type Plan = PlannedDesign & Expectations;

const rounded = (value: number, digits: number): number => Number(value.toPrecision(digits));
const count = (value: number, least: number, most: number): number =>
  Math.min(most, Math.max(least, Math.round(value)));

/** With two treatments and more than two periods, a crossover is taken for a stepped wedge. */
function crossingLike({ crossBlock, periods, blocks, wholePlots, factorA }: Source["design"]): Partial<Plan> {
  if (!crossBlock || !periods) return { crossing: crossBlock ? "square" : null };
  const steps = count(wholePlots / (blocks ?? 1) - 1, 1, MAX_STEPS);
  return factorA.levels.length === 2 && steps > 1 ? { crossing: "wedge", steps } : { crossing: "crossover" };
}

/** The counts are rounded, so a few lost plots do not change them. */
function designLike(current: Plan, { design, strata }: Source): Plan | string {
  const nested = design.factors.find(({ nestedIn }) => nestedIn.length > 0);
  if (nested) return `The planner crosses all its factors, and ${nested.name} is nested in ${listOf(nested.nestedIn)}.`;
  if (design.random) return `The planner's findings are for its own sites, and ${design.random} is taken as a sample.`;
  const siteFactors = design.factors.filter(({ stage }) => stage === null);
  if (siteFactors.length > 1) return "The planner takes one list of sites, and this table crosses several.";
  const sites = siteFactors[0]?.levels ?? [];
  const least = {
    outcomes: [design.outcome],
    sites,
    blocked: design.blocks !== null,
    replicates: 2,
    unitsPerLevel: 1,
    ...crossingLike(design),
  };
  const notRandomized = design.factors.filter(({ randomized }) => !randomized).map(({ name }) => name);
  const described = { layout: parseLayout(design.layout), notRandomized };
  const plan = withDescription({ ...current, ...least, factors: [], shares: [] }, described, design.factors);
  if (typeof plan === "string") return plan;
  const stages = stagesOfPlan(plan);
  const [bare, plots] = [bareStageOf(plan), design.wholePlots / Math.max(1, sites.length)];
  const replicates = plan.crossing ? (design.blocks ?? 1) : plots / combinationsOf(stages[0].factors);
  const others = product(stages.slice(1).map(({ factors }) => combinationsOf(factors)));
  const repeats =
    bare > 0
      ? design.units / design.wholePlots / others
      : design.units / (strata.at(-2)?.units ?? 1) / combinationsOf(stages[stages.length - 1].factors);
  const sized = {
    ...plan,
    replicates: count(replicates, 2, MAX_REPLICATES),
    unitsPerLevel: canRepeatUnits(plan) ? count(repeats, 1, MAX_UNITS_PER_LEVEL) : 1,
  };
  return planFault(sized) ?? settled(sized);
}

function spreadsLike(keys: string[], terms: string[], variances: number[]): Expectations {
  const effect = rounded(Math.sqrt(sum(variances.filter((_, at) => keys[at] !== "blocks"))), 2);
  return {
    sds: Object.fromEntries(keys.map((key, at) => [key, rounded(Math.sqrt(variances[at]), 3)])),
    effects: Object.fromEntries(terms.map((key) => [key, effect])),
  };
}

/** The plan with all that can be copied from an analysis and its strata's variances, and what to know of that. */
export function planLike(
  current: Plan,
  source: Source,
  variances: number[] | null,
): { plan: Plan; hasSds: boolean; caveats: string[] } {
  const copied = designLike(current, source);
  const plan = typeof copied === "string" ? current : copied;
  const caveats = typeof copied === "string" ? [`Its layout was not copied. ${copied}`] : [];
  const [planned, had] = [countsOf(plan).units, source.design.units];
  if (plan === copied && Math.abs(planned - had) > 0.1 * had)
    caveats.push(
      `A plan is complete and replicated, so it has ${formatCount(planned)} units where the table has ${formatCount(had)}.`,
    );
  if (plan === copied && hasShares(current)) caveats.push("The shares treated were cleared.");
  if (!variances?.at(-1)) return { plan, hasSds: false, caveats };

  // Sites that had no blocks have no variance between them.
  const lacksBlocks = plan === copied && source.design.blocks === null;
  const keys = strataOfPlan(plan).flatMap(({ key }) => (key === "blocks" && lacksBlocks ? [] : key));
  if (plan !== copied && (keys.length !== 2 || variances.length !== 2)) {
    const sds = source.strata.map(({ label }, at) => `${rounded(Math.sqrt(variances[at]), 3)} for ${label}`);
    return { plan, hasSds: false, caveats: [...caveats, `Its SDs are ${listOf(sds, 15)}.`] };
  }
  const calm = source.strata.filter((_, at) => variances[at] === 0).map(({ label }) => label);
  if (calm.length > 0)
    caveats.push(`The variance of its ${listOf(calm)} is estimated as 0, which is hopeful. Try a larger SD too.`);
  const terms = termsOfPlan(plan).map(({ key }) => key);
  return { plan: { ...plan, ...spreadsLike(keys, terms, variances) }, hasSds: true, caveats };
}
