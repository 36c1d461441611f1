import { describe, expect, test } from "vitest";
import { analysed, expectClose } from "../../../test/engine.ts";
import { columnOf, factorial } from "../../../test/factorials.ts";
import rValues from "../../../test/fixtures/r-means.json";
import { asText } from "../../../test/tables.ts";
import { anovaByStratum } from "../../display/tables/anova-tables.ts";
import { curveWords, equationOf } from "../../display/tables/curve-tables.ts";
import { levelDoses } from "../../intake/level-amounts.ts";

const ROLES = { outcome: "y", block: ["block"] };
const column = (rows, key) => rows.map((row) => row[key]);

describe.each(Object.entries(rValues.means))("%s", (_, expected) => {
  test.each([[[]], [["dose"]]])("has emmeans's curves and bands, with the amounts %j", async (amounts) => {
    const { curves } = await analysed(expected.table, {
      ...ROLES,
      layout: expected.layout,
      amounts,
      curves: { dose: "parabola" },
    });
    const [overall, byLevel] = curves[0].sets;
    expect([overall.by, byLevel.by, byLevel.curves[1].label]).toEqual([null, "a", "a = 2"]);
    for (const [curve, wanted] of [
      [overall.curves[0], expected.overall],
      [byLevel.curves[1], expected.within],
    ]) {
      const points = [0, 10, 20, 40].map((step) => curve.band[step]);
      const band = [...["estimate", "se", "df"].map((key) => column(points, key)), points.map(({ ci }) => ci[0])];
      for (const [at, values] of band.entries()) expectClose(values, wanted.band[at], 1e-4);
      for (const [at, value] of curve.coefficients.entries()) expectClose(value, wanted.coefficients[at], 1e-4);
      expectClose(column(curve.trends, "p"), wanted.trends, 1e-4);
      expectClose(Object.values(curve.lackOfFit), wanted.lackOfFit, 1e-4);
    }
  });
});

test.each(Object.entries(rValues.trends))("the trend rows of %s are aov's", async (_, { table, settings, rows }) => {
  const analysis = await analysed(table, { ...ROLES, ...settings, curves: { dose: "parabola" } });
  const own = analysis.curves[0].trends.flatMap((term) => term.rows);
  for (const [at, key] of ["df", "ss", "f", "p"].entries()) expectClose(column(own, key), rows[at], 1e-7);
  expect(columnOf(anovaByStratum(analysis), "Source").filter((label) => label.includes(": "))).toEqual(
    ["dose", "a × dose"].flatMap((term) => ["linear", "quadratic", "remainder"].map((part) => `${term}: ${part}`)),
  );
});

/** Simulated: a split-plot whose doses have these labels, and this response by their place. */
async function responseTo(labels, signal, settings = {}) {
  const [head, ...rows] = factorial({ block: 4, a: 2, dose: labels.length }, ({ dose }) => signal(dose));
  const table = [head, ...rows.map((row) => row.with(2, labels[Number(row[2].slice(4)) - 1]))];
  const { curves } = await analysed(asText(table), {
    ...ROLES,
    layout: "a / dose",
    curves: { dose: "auto" },
    ...settings,
  });
  return curves[0];
}

test.each([
  [1, (x) => 5 * x],
  [2, (x) => 20 * x - 4 * x ** 2],
  [3, (x) => (x - 2.5) ** 3],
])("the degree %i is chosen where it is true", async (degree, signal) => {
  const { sets, trends } = await responseTo(["0kg", "1kg", "2kg", "3kg", "4kg", "5kg"], signal);
  const [curve] = sets[0].curves;
  expect(curve.degree).toBe(degree);
  expect(curve.rSquared).toBeGreaterThan(0.99);
  expect(column(trends[0].rows, "part").includes("cubic")).toBe(degree === 3);
  if (degree === 2) expect(curve.turn).toMatchObject({ kind: "maximum", amount: expect.closeTo(2.5, 1) });
});

test("a step is said not to fit, and a parabola through three means not to be testable", async () => {
  const step = await responseTo([0, 1, 2, 3], (x) => 10 * (x > 1));
  expect(curveWords(step, step.sets[0], 0.95)).toMatch(/^A parabola does not fit/);
  const three = await responseTo([0, 1, 2], (x) => 10 * (x === 1), { curves: { dose: "cubic" } });
  expect(curveWords(three, three.sets[0], 0.95)).toMatch(/^A parabola can pass through any 3 means/);
});

test("the printed equation gives the curve back, even for amounts far from 0", async () => {
  const { sets } = await responseTo([2001, 2002, 2003, 2004, 2005, 2006], (x) => (x - 2.5) ** 3);
  const [curve] = sets[0].curves;
  const terms = equationOf(curve)
    .slice(4)
    .replaceAll("−", "-")
    .replace(/ /g, "")
    .match(/[-+]?[\d.]+/g);
  const { amount, estimate, se } = curve.band[7];
  const printed = terms.reduce((total, size, power) => total + size * amount ** power, 0);
  expect(Math.abs(printed - estimate)).toBeLessThan(se / 5);
});

test("names and columns that are no factors give a reason", async () => {
  expect((await responseTo(["low", "mid", "high"], () => 0)).reason).toMatch(/needs a different number in each/);
  expect((await responseTo([1, 2, 3], () => 0, { curves: { does: "line" } })).reason).toMatch(
    /the factors are "a" and "dose"/,
  );
});

test("levels hold amounts only of one thing", () => {
  expect(levelDoses(["0", "0.2cwt", "0.6cwt"])?.amounts ?? null).toEqual([0, 0.2, 0.6]);
  expect(levelDoses(["-1", "1e-3", "2"])?.amounts ?? null).toEqual([-1, 0.001, 2]);
  for (const levels of [
    ["500mg", "1L", "2L"],
    ["0", "0kg", "5kg"],
    ["1", "1.0", "2"],
  ])
    expect(levelDoses(levels)?.amounts ?? null).toBeNull();
});
