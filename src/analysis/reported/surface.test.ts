// All tables are simulated.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { analysed, expectClose } from "../../../test/engine.ts";
import { highestIn } from "../../estimation/surface/polynomial.ts";

const TEXT = readFileSync("public/examples/simulated-oven.csv", "utf8");
const AMOUNTS = ["heat", "minutes", "hardener"];
const OVEN = { outcome: "strength", layout: "heat@run / minutes+hardener" };
const noteOf = ({ notes }, code) => notes.find((note) => note.code === code);
const heightAt = ({ equation }, at) =>
  equation.reduce((total, one) => total + one.amounts.reduce((all, name) => all * at[name], one.estimate), 0);

test("the equation in the table's units gives the predictions, and no setting beats the best", async () => {
  const predict = [{ heat: 150, minutes: 37, hardener: 2.5 }, { heat: 200 }, { oven: 1 }];
  const analysis = await analysed(TEXT, { ...OVEN, quadratic: true, predict, modelBased: true });
  const { predictions, best } = analysis.surface;
  for (const { at, estimate } of [predictions[0], predictions[1], best])
    expectClose(heightAt(analysis.surface, at), estimate, 1e-8);
  for (const name of AMOUNTS)
    for (const step of [-0.01, 0.01])
      expect(heightAt(analysis.surface, { ...best.at, [name]: best.at[name] + step })).toBeLessThan(best.estimate);
  expect(predictions.map(({ outside }) => outside)).toEqual([[], ["heat"], []]);
  expect(noteOf(analysis, "outside-the-ranges").message).toContain("only from 140 to 180");
  expect(noteOf(analysis, "no-prediction").message).toContain('"oven" is no factor');
  expect(analysis.lackOfFit.p).toBeGreaterThan(0.05);
});

test("a flat model of a curved surface lacks fit, calls no row wild, and is offered the quadratic", async () => {
  const analysis = await analysed(TEXT, { ...OVEN, amounts: AMOUNTS, maxOrder: 2 });
  expect(analysis.lackOfFit.p).toBeLessThan(1e-6);
  expect(analysis.wild).toBeUndefined();
  const { terms } = await analysed(TEXT, { ...OVEN, maxOrder: 2, ...noteOf(analysis, "lack-of-fit").fixes[0].change });
  expect(terms).toHaveLength(9);
});

test("the lack of fit of a line is the classical F against pure error", async () => {
  const text = "x,y\n1,1\n1,3\n2,7\n2,9\n3,7\n3,9";
  const { lackOfFit } = await analysed(text, { outcome: "y", layout: "x@#", amounts: ["x"] });
  // The bend (2 − 16 + 8)² / 3 = 12, over a pure error of 6 / 3.
  expectClose([lackOfFit.f, lackOfFit.df, lackOfFit.denominatorDf], [6, 1, 3], 1e-6);
});

test("the top of a saddle is found on the far side of a dip", () => {
  const saddle = [
    [1, [0, 0]],
    [0.2, [0]],
    [-1, [1, 1]],
    [-1.5, [0, 1]],
    [1, [1]],
  ];
  expectClose(
    highestIn(saddle, [
      [-1, 1],
      [-1, 1],
    ]),
    [-1, 1],
  );
});

test("a half fraction estimates the simplest of each set of terms, and names its aliases", async () => {
  const signs = [-1, 1];
  const rows = [0, 1].flatMap((copy) =>
    signs.flatMap((a) =>
      signs.flatMap((b) =>
        signs.map((c) => [`${copy}${a}${b}`, a, b, c, a * b * c, 2 * a + Math.sin(copy * 9 + a + 2 * b + 4 * c)]),
      ),
    ),
  );
  const { terms } = await analysed(["plot,A,B,C,D,y", ...rows].join("\n"), { outcome: "y", layout: "A+B@plot / C+D" });
  expect(terms.map(({ label, aliases }) => `${label} = ${aliases}`.replaceAll(" × ", ""))).toEqual([
    "A = BCD",
    "B = ACD",
    "C = ABD",
    "D = ABC",
    "AB = CD",
    "AC = BD",
    "AD = BC",
  ]);
  expectClose(terms[0].effects[0].reported.estimate, rows.reduce((total, row) => total + row[1] * row[5], 0) / 8, 1e-6);
});
