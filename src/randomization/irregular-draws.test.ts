// The draws of two stages with gaps, short blocks, moving shares and weights, against a listing of every assignment.
import { describe, expect, test } from "vitest";
import { VILLAGES } from "../../test/cluster-trials.ts";
import { analysed } from "../../test/engine.ts";
import { build } from "../../test/tables.ts";
import { csvOf } from "../../test/trials.ts";
import { sum } from "../base/algebra.ts";
import { Random } from "../base/random.ts";
import { countsFor } from "../design/structure/shares.ts";
import { estimableEffects } from "../estimation/design-based/cell-weights.ts";
import { dimensionsOf } from "../estimation/design-based/dimensions.ts";
import { fitModel } from "../estimation/design-based/fit.ts";
import { modelOf } from "../estimation/design-based/model.ts";
import { waldMeasure } from "../estimation/design-based/wald.ts";

/** Simulated. Each village is [block, level of A, its units' levels of B]. */
function tableOf(villages, seed = 1) {
  const random = new Random(seed);
  const rounded = () => Number(random.normal().toFixed(3));
  return csvOf(
    villages.flatMap(([block, A, levels], village) =>
      [...levels].map((B) => ({
        block,
        village,
        A,
        B,
        x: rounded(),
        w: 1 + random.below(4),
        y: A + Number(B) + rounded(),
      })),
    ),
  );
}

function orders(items) {
  if (items.length <= 1) return [items];
  return [...new Set(items)].flatMap((first) =>
    orders(items.toSpliced(items.indexOf(first), 1)).map((rest) => [first, ...rest]),
  );
}

const product = (choices) =>
  choices.reduce((all, own) => all.flatMap((head) => own.map((one) => [...head, ...one])), [[]]);

/** Every assignment, with its chance. `shares` are by level of A. */
function* assignments(experiment, shares) {
  const { plotBlock, plotLevel, plotStart, unitLevel } = experiment;
  const plots = [...plotLevel.keys()];
  const outer = product(
    [...new Set(plotBlock)].map((block) =>
      orders(plots.filter((plot) => plotBlock[plot] === block).map((plot) => plotLevel[plot])),
    ),
  );
  for (const levels of outer) {
    const inner = product(
      plots.map((plot) => {
        const own = [...unitLevel.subarray(plotStart[plot], plotStart[plot + 1])];
        const treated = shares && own.length * shares[levels[plot]];
        return orders(shares ? own.map((_, unit) => Number(unit < treated)) : own);
      }),
    );
    for (const units of inner)
      yield [
        { ...experiment, plotLevel: Int32Array.from(levels), unitLevel: Int32Array.from(units) },
        1 / outer.length / inner.length,
      ];
  }
}

/** The p of each effect, from the plain fit of every assignment. One that empties a cell counts as extreme. */
function listedPs(experiment, scheme, shares) {
  const observed = dimensionsOf(experiment);
  const effects = estimableEffects(experiment, observed);
  const ratios = (drawn) => {
    const present = new Set(dimensionsOf(drawn).presentCells);
    const fit = fitModel(modelOf(drawn, { scheme, average: "units" }), "CR0");
    return effects.map(({ weights }) => {
      const { estimate, se } = waldMeasure(fit, weights);
      return weights.some((weight, cell) => weight !== 0 && !present.has(cell)) || se === 0
        ? Infinity
        : Math.abs(estimate / se);
    });
  };
  const [own, ps] = [ratios(experiment), effects.map(() => 0)];
  for (const [drawn, chance] of assignments(experiment, shares))
    for (const [at, ratio] of ratios(drawn).entries()) if (ratio >= own[at] * (1 - 1e-9)) ps[at] += chance;
  return ps;
}

const GAPS = [
  [0, 0, "001"],
  [0, 0, "01"],
  [0, 0, "000"],
  [0, 1, "011"],
  [0, 1, "01"],
  [0, 1, "0111"],
];
const SHORT_BLOCK = [
  [0, 0, "0"],
  [0, 0, "001"],
  [0, 1, "01"],
  [0, 1, "011"],
  [1, 0, "001"],
  [1, 0, "011"],
];
const ONE_PAIR = [
  [0, 0, "01"],
  [0, 0, "001"],
  [0, 1, "01"],
  [0, 1, "011"],
  [1, 0, "011"],
  [1, 1, "01"],
];

const CASES = [
  ["a gap", GAPS, { scheme: "wls" }],
  ["a gap, unweighted", GAPS, { scheme: "ols" }],
  ["a gap and a covariate", GAPS, { scheme: "wls.x.F", covariates: ["x"] }],
  ["a gap and sampling weights", GAPS, { scheme: "wls", weights: "w" }],
  ["sampling weights and a covariate", GAPS, { scheme: "wls.x.F", weights: "w", covariates: ["x"] }],
  ["a block that lacks a level", SHORT_BLOCK, { scheme: "wls", block: ["block"] }],
  ["one pair beside a larger block", ONE_PAIR, { scheme: "wls", block: ["block"] }],
  [
    "shares that move",
    [
      [0, 0, "001"],
      [0, 0, "001"],
      [0, 1, "011"],
      [0, 1, "011"],
    ],
    { scheme: "ag" },
    [1 / 3, 2 / 3],
  ],
  [
    "a pure control, in villages of two sizes",
    [
      [0, 0, "0000"],
      [0, 0, "00"],
      [0, 0, "00"],
      [0, 1, "0011"],
      [0, 1, "01"],
      [0, 1, "0011"],
    ],
    { scheme: "wls", weights: "w" },
    [0, 1 / 2],
  ],
  [
    "a pure control and a covariate",
    [
      [0, 0, "000"],
      [0, 0, "000"],
      [0, 1, "001"],
      [0, 1, "001"],
      [0, 1, "001"],
    ],
    { scheme: "wls.x.F", covariates: ["x"] },
    [0, 1 / 3],
  ],
];

describe.each(CASES)("%s", (_, villages, given, shares) => {
  const settings = { ...VILLAGES, block: [], covariates: [], ...given, ...(shares && { shares: { ...shares } }) };
  const psOf = ({ results }) => results[0].effects.map(({ frt }) => frt.p);

  test("enumeration gives the listed p, and a sample comes within its error of that", async () => {
    const text = tableOf(villages);
    const listed = listedPs((await build(text, settings)).experiment, given.scheme, shares);
    const exact = await analysed(text, { ...settings, draws: 1e6 });
    expect(exact.frt.exact).toBe(true);
    for (const [at, p] of psOf(exact).entries()) expect(p).toBeCloseTo(listed[at], 9);
    const draws = Math.min(20_000, exact.frt.draws - 1);
    for (const [at, p] of psOf(await analysed(text, { ...settings, draws })).entries())
      expect(Math.abs(p - listed[at])).toBeLessThan(4 * Math.sqrt((listed[at] * (1 - listed[at])) / draws) + 1 / draws);
  });
});

test("the F of the means by whole-plot is redrawn over the units", async () => {
  const text = tableOf(
    [
      [0, 0, "0011"],
      [0, 0, "0011"],
      [0, 1, "0011"],
      [0, 1, "0011"],
    ],
    3,
  );
  const settings = { ...VILLAGES, block: [], lead: "anova" };
  const { experiment } = await build(text, settings);
  const groupsOf = ({ plotStart, unitLevel }, values) =>
    [0, 1, 2, 3].map((plot) =>
      [0, 1].map(
        (b) =>
          sum(
            values.filter((_, unit) => unit >= plotStart[plot] && unit < plotStart[plot + 1] && unitLevel[unit] === b),
          ) / 2,
      ),
    );
  // With two levels, the F of the interaction is the squared two-sample t of the whole-plots' differences.
  const armsOf = (drawn, values) => {
    const differences = groupsOf(drawn, values).map(([first, second]) => second - first);
    return [0, 1].map((a) => differences.filter((_, plot) => drawn.plotLevel[plot] === a));
  };
  const ratio = (drawn, values) => {
    const [one, other] = armsOf(drawn, values);
    return (sum(one) - sum(other)) ** 2 / ((one[0] - one[1]) ** 2 + (other[0] - other[1]) ** 2);
  };
  const ofB = sum(armsOf(experiment, experiment.outcome).flat()) / 4;
  const aligned = experiment.outcome.map((value, unit) => value - ofB * experiment.unitLevel[unit]);
  const observed = ratio(experiment, aligned);
  const p = sum(
    [...assignments(experiment)].map(([drawn, chance]) =>
      ratio(drawn, aligned) >= observed * (1 - 1e-9) ? chance : 0,
    ),
  );
  const { plotMeans, verdict } = (await analysed(text, { ...settings, draws: 10_000 })).terms[2];
  expect([plotMeans.df, plotMeans.denominatorDf]).toEqual([1, 2]);
  expect(plotMeans.f).toBeCloseTo(observed, 9);
  expect(verdict.p).toBeCloseTo(p, 9);
});

test("a whole-plot that is dealt another level rounds its share, and leaves no level without a unit", () => {
  expect([countsFor([0.6, 0.4], 12), countsFor([0.98, 0.02], 10), countsFor([1, 0], 7)]).toEqual([
    [7, 5],
    [9, 1],
    [7, 0],
  ]);
});
