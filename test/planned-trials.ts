// Simulated outcomes for a plan's field book, analysed in the layout that the book states.
import { sum } from "../src/base/algebra.ts";
import { termsOfPlan } from "../src/simulation/planning/expectations.ts";
import { planRows } from "../src/simulation/planning/field-book.ts";
import { pointAt } from "../src/simulation/planning/power.ts";
import { randomize } from "../src/simulation/planning/randomize.ts";
import { simulatedOutcomes } from "../src/simulation/planning/rehearsal.ts";
import { product } from "../src/simulation/planning/skeleton.ts";
import { filledBook } from "./plans.ts";
import { opened } from "./tables.ts";
import { manyTrials, rejectionRate } from "./verdict-trials.ts";

/** By term: the effect for which the planner promises this power. */
function findable(plan, key, power) {
  let effect = 0.05;
  while (pointAt({ ...plan, effects: { [key]: effect } }, [key], plan.replicates, plan.unitsPerLevel).power < power)
    effect *= 1.002;
  return effect;
}

/**
 * For each term of this `order`, its leading test and how often that finds an effect which is planned to have the `power`.
 * No other term has an effect, since the planner takes an effect to be the same everywhere.
 */
export async function foundShares(plan, order, power, trials, draws) {
  const all = termsOfPlan(plan).map((term, at) => ({ ...term, at }));
  const terms = all.flatMap((term) =>
    term.factors.length === order ? { ...term, effect: findable(plan, term.key, power) } : [],
  );
  // Each effect lies between the first two levels, and any other level is midway.
  const share = (unit, id) => [-0.5, 0.5][unit.levels[id] ?? unit.site] ?? 0;
  const units = randomize(plan, 1);
  const means = units.map((unit) =>
    sum(terms.map(({ factors, effect }) => effect * product(factors.map((id) => share(unit, id))))),
  );
  const [heading, ...book] = planRows(plan, units);
  function rows(seed) {
    const [noise] = simulatedOutcomes({ ...plan, effects: { A: 0 } }, units, seed);
    return book.map((row, at) => ({
      ...Object.fromEntries(heading.map((name, place) => [name, row[place]])),
      y: noise[at] + means[at],
    }));
  }
  const { design, settings } = await opened(new TextEncoder().encode(filledBook(plan)), "book.csv", {});
  const { block, site, notRandomized } = settings;
  const analyses = await manyTrials({ layout: design.layout, rows }, trials, {
    quick: true,
    draws,
    block,
    site,
    notRandomized,
  });
  return terms.map(({ key, at }) => ({
    key,
    lead: analyses[0].terms[at].verdict.lead,
    share: rejectionRate(analyses, "verdict", at),
  }));
}
