// Plans of Latin squares, crossovers, stepped wedges and units with no treatment, against the analysis of their books.
import { describe, expect, test } from "vitest";
import { analysed, expectClose } from "../../../test/engine.ts";
import { filledBook, MORE_STRATA, planOf } from "../../../test/plans.ts";
import { range } from "../../base/algebra.ts";
import { Random } from "../../base/random.ts";
import { dealSequences, efficiencyOf } from "./crossing.ts";
import { strataOfPlan, termsOfPlan } from "./expectations.ts";
import { planFault } from "./plan-fault.ts";
import { planLike } from "./plan-like.ts";
import { pointAt, sufficientDesigns } from "./power.ts";

describe.each(Object.entries(MORE_STRATA))("%s", (_, plan) => {
  test("its filled book opens with no question, and has the planned strata and tests", async () => {
    expect(planFault(plan)).toBeNull();
    const { strata, terms, notes } = await analysed(filledBook(plan), {});
    expect(notes.filter(({ severity, code }) => severity === "warning" && code !== "few-whole-plots")).toEqual([]);
    const told = ({ label, units, df }) => [label, units, df];
    expect(strata.map(told)).toEqual(strataOfPlan(plan).map(told));
    expect(terms.map(({ verdict }) => verdict.lead)).toEqual(
      termsOfPlan(plan).map(({ key }) => pointAt(plan, [key], plan.replicates, plan.unitsPerLevel).lead),
    );
  });

  test("it can be copied back from its analysis", async () => {
    const { plan: copy } = planLike(planOf("A / B", [2, 2]), await analysed(filledBook(plan), {}), null);
    const { layout, crossing, replicates, unitsPerLevel, steps } = plan;
    expect(copy).toMatchObject({ layout, crossing, replicates, unitsPerLevel, steps });
  });
});

test.each([4, 5])("in a crossover of %i treatments, each follows every other equally often", (count) => {
  const pairs = dealSequences("crossover", count, 2 * count, new Random(3)).flatMap((own) =>
    own.slice(1).map((treatment, at) => `${own[at]} ${treatment}`),
  );
  expect([...Map.groupBy(pairs, String).values()].map(({ length }) => length)).toEqual(
    range(count * (count - 1)).fill(2),
  );
});

test("a stepped wedge keeps the information of Hussey and Hughes's formula, with fixed clusters", () => {
  // Their variance tends to I T σ² / (U² + I T U − T W − I V) as the clusters' variance grows.
  const [I, T, U, W, V] = [4, 5, 10, 30, 30];
  expectClose([4 / (I * T * efficiencyOf("wedge", 4))], [(I * T) / (U ** 2 + I * T * U - T * W - I * V)]);
});

test("a stepped wedge is sized in whole sets of steps, and its verdicts have the planned power", async () => {
  const sought = { ...MORE_STRATA["stepped wedge"], effects: { A: 2.2 } };
  const [{ replicates, power }] = sufficientDesigns(sought, ["A"], 0.6, 0);
  expect(replicates % 3).toBe(0);
  let found = 0;
  for (const seed of range(150)) {
    const { terms } = await analysed(filledBook({ ...sought, replicates }, seed + 1), { draws: 199 });
    found += terms[0].verdict.found / 150;
  }
  expect(Math.abs(found - power)).toBeLessThan(0.1);
});
