import { expect, test } from "vitest";
import { factorial, modelled } from "../../../test/factorials.ts";
import { residualPlots } from "./residual-plots.ts";

test("in strips with a lost plot, a wild value is named, and each kind of strip has its own plot", async () => {
  const noise = ({ r, a, b }) => 3 * Math.sin(7 * r * a + a) + 3 * Math.cos(5 * r * b + r);
  const table = factorial({ r: 4, a: 4, b: 3 }, noise).slice(0, -1);
  table[6][3] += 7;
  const { fitted } = await modelled(table, { layout: "a * b", block: ["r"] });
  const { units, strata } = residualPlots(fitted);
  expect(units).toHaveLength(47);
  expect(units.at(-1)).toMatchObject({ name: expect.stringMatching(/a2.*b b3 \(row 7\)$/), level: 1 });
  expect(units.at(-1).fitted + units.at(-1).value).toBeCloseTo(table[6][3], 8);
  expect(strata.map(({ points }) => points.length)).toEqual([16, 12]);
  expect(strata[1].points[0]).toMatchObject({ name: expect.stringMatching(/^r r\d, b b\d$/), level: null });
});
