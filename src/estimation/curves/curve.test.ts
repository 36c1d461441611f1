// All tables are simulated. Exact values are from R's nls on the means.
import { expect, test } from "vitest";
import { analysed, expectClose } from "../../../test/engine.ts";
import { reportText } from "../../../test/reports.ts";
import { range } from "../../base/algebra.ts";
import { Random } from "../../base/random.ts";
import { areSerialNames, levelDoses } from "../../intake/level-amounts.ts";

async function curvesOf(text, [outcome, other, dose], shape, more = {}) {
  const roles = { outcome, layout: `${other} / ${dose}`, block: ["block"] };
  return (await analysed(text, { ...roles, curves: { [dose]: shape }, modelBased: true, ...more })).curves[0].sets;
}

test("tenfold doses get a logistic curve that stays among the means", async () => {
  const [curve] = (await curvesOf(reportText("tenfold-doses"), ["y", "v", "dose"], "auto"))[0].curves;
  expect(curve.form).toBe("logistic");
  expectClose(Object.values(curve.parameters), [16.6253, 68.5371, 1.00706, 1.6962], 1e-4);
  expect(Math.min(...[...curve.band, ...curve.logBand].map(({ estimate }) => estimate))).toBeGreaterThan(10);
});

test("a plateau levels off near 122, and its most profitable dose has the price ratio for its slope", async () => {
  const [curve] = (await curvesOf(reportText("plateau"), ["y", "v", "N"], "plateau", { priceRatio: { N: 0.01 } }))[0]
    .curves;
  expectClose(Object.values(curve.parameters), [7.92866, 122.103], 1e-4);
  const [, linear, bend] = curve.coefficients;
  expectClose([curve.best.amount, linear + 2 * bend * curve.profitable.amount], [curve.parameters.join, 0.01], 1e-5);
});

test("each variety has its best dose, inside its interval", async () => {
  const { curves } = (await curvesOf(reportText("best-dose-by-variety"), ["yield", "variety", "N"], "auto"))[1];
  expect(curves.map(({ best }) => Math.round(best.amount))).toEqual([111, 187, 149]);
  for (const { best } of curves) expect(best.ci[0] < best.amount && best.amount < best.ci[1]).toBe(true);
});

const TRUTHS = {
  parabola: [[0, 50, 100, 150, 200], (x) => 8 - ((x - 120) / 70) ** 2, "best", 120],
  plateau: [[0, 40, 80, 120, 160, 200], (x) => 8 - 3 * Math.max(1 - x / 130, 0) ** 2, "best", 130],
  logistic: [[0, 0.3, 1, 3, 10, 30, 100], (x) => 4 + (4 * x) / (x + 4), "halfEffect", 4],
};

test.each(Object.keys(TRUTHS))("the interval for a %s's dose covers the truth", async (shape) => {
  const [doses, truth, key, dose] = TRUTHS[shape];
  const random = new Random(5);
  let covered = 0;
  for (const _ of range(80)) {
    const rows = range(8).flatMap((plot) => {
      const own = random.normal(0, 0.5);
      return doses.map((x) => [plot >> 1, plot % 2, x, random.normal(truth(x) + own, 0.3)]);
    });
    const { ci } = (await curvesOf(["block,v,x,y", ...rows].join("\n"), ["y", "v", "x"], shape))[0].curves[0][key];
    covered += (ci[0] ?? 0) < dose && dose < (ci[1] ?? Infinity) && ci[0] > dose / 3;
  }
  expect(covered).toBeGreaterThanOrEqual(71);
});

test("a rising line has its best dose at the end, with an open interval", async () => {
  const rows = range(24).map((at) => [at % 3, (at >> 2) % 2, at % 4, (at % 4) + 0.2 * Math.sin(at * at)]);
  const [{ best }] = (await curvesOf(["block,v,x,y", ...rows].join("\n"), ["y", "v", "x"], "line"))[0].curves;
  expect(best).toMatchObject({ kind: "maximum", amount: 3, isAtEnd: true, ci: [3, null] });
});

test.each([
  [["Control", "500 g", "1 kg", "2 kg"], { amounts: [0, 500, 1000, 2000], unit: "g" }],
  [["none", "30 min", "2 h"], { amounts: [0, 30, 120], unit: "min" }],
  [["0.5 t/ha", "200 kg/ha", "untreated"], { amounts: [500, 200, 0], unit: "kg/ha" }],
  [["1 kg", "1000 g", "2 kg"], null],
  [["1 kg", "2 L", "3 L"], null],
  [["Control", "0", "10"], null],
])("the doses of %j", (levels, doses) => expect(levelDoses(levels)).toEqual(doses));

test("V1 to V3 are names, and N0 to N120 or weeks are amounts", () => {
  const all = [
    ["V1", "V2", "V3"],
    ["N0", "N60", "N120"],
    ["week 1", "week 2", "week 3"],
    ["1", "2", "3"],
  ];
  expect(all.map(areSerialNames)).toEqual([true, false, false, false]);
});
