import { expect, test } from "vitest";
import { analysed } from "../../../test/engine.ts";
import { range } from "../../base/algebra.ts";
import { Random } from "../../base/random.ts";

/** Simulated: 200 people at 6 visits, with a growing spread. Those who do badly are likelier to drop out. */
async function checksOf(seed, effect) {
  const random = new Random(seed);
  const rows = range(200).flatMap((id) => {
    const level = random.normal();
    const seen = random.uniform() < (level < 0 ? 0.7 : 0.3) ? 1 + random.below(5) : 6;
    return range(seen).map((visit) => [
      id,
      id % 2,
      visit,
      random.normal(level + effect * (id % 2) * visit, 1 + visit / 3),
    ]);
  });
  const given = { outcome: "y", layout: "arm@id / visit", notRandomized: ["visit"], draws: 199 };
  const { terms } = await analysed(["id,arm,visit,y", ...rows].join("\n"), given);
  expect(terms[0].verdict.reason).toContain("y with its gaps filled in, is its check");
  return [terms[0].check.p, terms[2].check.p];
}

test("past 200 lost values there is a randomization test, which keeps its level and has power", async () => {
  const idle = (await Promise.all(range(40).map((seed) => checksOf(seed, 0)))).flat();
  expect(idle.filter((p) => p <= 0.05).length).toBeLessThanOrEqual(8);
  expect(Math.max(...(await checksOf(1, 0.6)))).toBeLessThan(0.02);
});
