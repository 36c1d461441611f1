import { expect, test } from "vitest";
import { expectClose } from "../../../test/engine.ts";
import { build } from "../../../test/tables.ts";
import { csvOf, simulatedTrial } from "../../../test/trials.ts";
import { sum } from "../../base/algebra.ts";
import { Estimands } from "../estimands.ts";
import { anovaOfDesign, anovaTest, errorMeanSquare, inOutcomeUnits } from "./anova.ts";
import { anovaFit } from "./anova-fit.ts";
import { isSequential } from "./sequential.ts";

async function anovaOf(rows, layout, more = {}) {
  const { design } = await build(csvOf(rows), { outcome: "y", layout, ...more });
  const anova = anovaOfDesign(design);
  return {
    design,
    anova,
    tests: "reason" in anova ? null : design.terms.map((_, term) => anovaTest(anova, term).test),
  };
}

const blocked = { block: ["block"] };
const strips = simulatedTrial("(A / B) * C", { A: 3, B: 2, C: 4 }, { blocks: 3, effect: ({ A, C }) => A * C });
const plots = simulatedTrial("A / B", { A: 3, B: 4 }, { blocks: 4, seed: 2 });
const total = (rows, test) => sum(rows.filter(test).map(({ y }) => y));

test("strips, one of them split, give R's aov", async () => {
  // aov(y ~ block + A * B * C + Error(block + block:A + block:C + block:A:B + block:A:C))
  const { tests } = await anovaOf(strips, "(A / B) * C", blocked);
  expect(tests.map(({ stratum, df, denominatorDf }) => [stratum, df, denominatorDf].join())).toEqual([
    "0,2,4",
    "2,1,6",
    "1,3,6",
    "2,2,6",
    "3,6,12",
    "4,3,18",
    "4,6,18",
  ]);
  expectClose(
    tests.map(({ f }) => f),
    [6.878564894, 21.13294112, 4.719508116, 3.527982473, 12.73032784, 0.5948767522, 0.5393486079],
    1e-7,
  );
});

test("a lost sub-plot gets Anderson's (1946) value, and costs the error a df", async () => {
  const [{ block, A, B }, ...rest] = plots;
  const value =
    (4 * total(rest, (row) => row.block === block && row.A === A) +
      4 * total(rest, (row) => row.A === A && row.B === B) -
      total(rest, (row) => row.A === A)) /
    9;
  const [lost, mended] = await Promise.all(
    [rest, [{ block, A, B, y: value }, ...rest]].map((rows) => anovaOf(rows, "A / B", blocked)),
  );
  expectClose(
    lost.tests.map(({ ss }) => ss),
    mended.tests.map(({ ss }) => ss),
  );
  expect(lost.anova.model.errorDfs).toEqual([6, 26]);
});

test("a lost whole-plot gets Yates's (1933) value for a randomized block, one stratum up", async () => {
  const rest = plots.slice(4);
  const { anova } = await anovaOf(rest, "A / B", blocked);
  const value =
    (4 * total(rest, (row) => row.block === "block1") +
      3 * total(rest, (row) => row.A === "a1") -
      total(rest, () => true)) /
    6;
  expectClose(sum(anova.model.fill.gaps.map((gap) => anova.centre + anova.scale * anova.values[gap])), value);
  expect(anova.model.errorDfs).toEqual([5, 24]);
});

test("an empty cell, or whole-plots of unequal size, leave no ANOVA", async () => {
  expect(
    (
      await anovaOf(
        plots.filter(({ A, B }) => A + B !== "a1b1"),
        "A / B",
        blocked,
      )
    ).anova.reason,
  ).toMatch(/no values can stand in/);
  expect((await anovaOf([...plots, ...plots.slice(0, 9)], "A / B@#", blocked)).anova.reason).toMatch(/differ in size/);
});

test("differences in strips have the textbook standard errors", async () => {
  const { design, anova } = await anovaOf(simulatedTrial("A * B", { A: 3, B: 4 }, { blocks: 5 }), "A * B", blocked);
  const estimands = new Estimands(design);
  const [a, , ab] = [0, 1, 2].map((stratum) => inOutcomeUnits(anova, errorMeanSquare(anova, stratum)));
  const twoOfA = [
    [0, 1],
    [1, -1],
  ];
  const se = (picks) => anovaFit(anova, estimands).measure(estimands.of(new Map(picks))).se;
  expectClose(
    [
      se([[0, twoOfA]]),
      se([
        [0, twoOfA],
        [1, [[2, 1]]],
      ]),
    ],
    [Math.sqrt((2 * a) / 20), Math.sqrt((2 * (3 * ab + a)) / 20)],
  );
});

const subjects = simulatedTrial("G@id / T", { G: 2, id: 6, T: 4 }, { spread: ({ T }) => 1 + T }).filter(
  ({ G, id }) => G === "g1" || id < "id4",
);

test("a repeated factor that was not randomized gets R's Greenhouse–Geisser ε", async () => {
  // anova(lm(Y ~ G), X = ~1, test = "Spherical"), with a row of Y for each subject
  const { tests } = await anovaOf(subjects, "G@id / T", { notRandomized: ["T"] });
  expect(tests[0].greenhouseGeisser).toBeUndefined();
  expectClose(Object.values(tests[2].greenhouseGeisser), [0.5519311, 0.4601001], 1e-6);
});

test("with unequal groups, only the term that averages over them is sequential", async () => {
  const { design, anova } = await anovaOf(subjects, "G@id / T");
  const estimands = new Estimands(design);
  const sequential = design.terms.map((term, at) =>
    isSequential(
      anova,
      estimands.grid,
      at,
      estimands.effects(term).map(({ estimand }) => estimand),
    ),
  );
  expect(sequential).toEqual([false, true, false]);
});
