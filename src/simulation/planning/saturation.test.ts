import { expect, test } from "vitest";
import { filledBook, planOf } from "../../../test/plans.ts";
import { foundEffects } from "../../../test/saturation-trials.ts";
import { opened } from "../../../test/tables.ts";
import { planFault } from "./plan-fault.ts";
import { sizesToTry } from "./power.ts";
import { randomize } from "./randomize.ts";
import { saturationEffects, withShares } from "./saturation.ts";

const PLAN = planOf("A / B", [3, 2], { blocked: false, replicates: 12, unitsPerLevel: 5, shares: [0, 0.3, 0.7] });

test.each([false, true])("each whole-plot gets the share of its level, with blocks %s", (blocked) => {
  const units = randomize({ ...PLAN, blocked }, 3);
  const plots = [...Map.groupBy(units, ({ block, places }) => `${block} ${places[0]}`).values()];
  const treated = plots.map((plot) => plot.filter(({ levels }) => levels.B === 1));
  expect(treated.map(({ length }) => length)).toEqual(plots.map(([{ levels }]) => [0, 3, 7][levels.A]));
  expect(new Set(treated.map((some) => some.map(({ places }) => places[1]).join())).size).toBeGreaterThan(15);
});

test("the book opens with its shares, and with the untreated and the lowest share as baselines", async () => {
  const factors = [
    { id: "A", name: "cover", levels: ["a=most (70%)", "zero", "1+1"] },
    { id: "B", name: "net", levels: ["without", "given"] },
  ];
  const book = new TextEncoder().encode(filledBook({ ...PLAN, factors, shares: [0.7, 0, 0.3] }));
  const { settings } = await opened(book, "book.csv", {});
  expect(settings.shares).toEqual({ "a=most (70%)": 0.7, zero: 0, "1+1": 0.3 });
  expect(settings.baseline).toEqual({ cover: "zero", net: "without" });
  expect((await opened(book, "book.csv", { shares: {} })).settings.shares).toEqual({});
});

test.each([
  [[0, 0.3, 0.7], "XB XC YB YC"],
  [[0, 0.5, 1], "XB YB"],
  [[1, 0.5, 0.2], "XB XC YA YB"],
])("the shares %j allow the effects %s", (shares, keys) => {
  expect(saturationEffects({ ...PLAN, shares }).map(({ key }) => key)).toEqual(keys.split(" "));
});

test.each([
  [{ shares: [0, 0.5] }, "Give 3 shares"],
  [{ shares: [0.5, 0.5, 0.5] }, "must differ"],
  [{ shares: [0, 1, 1] }, "must lie between"],
  [{ shares: [0, 0.3, 0.32] }, "too small"],
  [{ sites: ["north", "south"] }, "at one site"],
  [{ factors: planOf("A / B", [3, 3]).factors }, "has two levels"],
])("%j is refused", (change, reason) => {
  expect(planFault({ ...PLAN, ...change })).toContain(reason);
});

test("only whole-plots that can hold the shares are offered", () => {
  const plan = withShares({ ...PLAN, unitsPerLevel: 1 }, [0, 0.05, 0.5]);
  expect([plan.unitsPerLevel, sizesToTry(plan)[0], planFault(plan)]).toEqual([4, 4, null]);
});

// The Monte Carlo error is 4.2 points.
test("direct and spillover effects have the planned power", async () => {
  const found = await foundEffects(PLAN, 0.7, 120, 199);
  expect(found).toHaveLength(4);
  for (const { redrawn } of found) expect(Math.abs(redrawn - 0.7)).toBeLessThan(0.12);
}, 60_000);
