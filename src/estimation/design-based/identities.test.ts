// The numeric identities of Zhao and Ding, against the paper's formulas written out unit by unit.
import * as fc from "fast-check";
import { inverse, Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { expectClose, fitted } from "../../../test/engine.ts";
import {
  everyAssignment,
  experimentOf,
  randomExperiment,
  unbalancedExperiments,
  unitsOf,
} from "../../../test/experiments.ts";
import { range, sum } from "../../base/algebra.ts";
import { designBased } from "./estimators.ts";
import { fitModel } from "./fit.ts";
import { specify } from "./model.ts";
import { sampleOf } from "./sample.ts";
import { parseScheme } from "./scheme.ts";
import { covarianceOf } from "./scores.ts";

const mean = (values) => sum(values) / values.length;

function paper(experiment) {
  const units = unitsOf(experiment);
  const [W, N] = [experiment.plotLevel.length, units.length];
  const cells = experiment.factorA.levels.flatMap((_, a) => experiment.factorB.levels.map((_, b) => ({ a, b })));
  const arm = (a) => range(W).filter((plot) => experiment.plotLevel[plot] === a);
  const group = (plot, b) => units.filter((unit) => unit.plot === plot && unit.b === b);
  const chance = ({ plot, a, b, size }) => (arm(a).length / W) * (group(plot, b).length / size);
  const inCell = ({ a, b }) => units.filter((unit) => unit.a === a && unit.b === b);
  const alpha = (plot) => group(plot, 0)[0].size / (N / W);
  const plotMean = (plot, b) => mean(group(plot, b).map(({ y }) => y));
  const ht = cells.map((cell) => sum(inCell(cell).map((unit) => unit.y / chance(unit))) / N);
  const one = cells.map((cell) => sum(inCell(cell).map((unit) => 1 / chance(unit))) / N);
  const hajek = ht.map((value, z) => value / one[z]);
  const covariance = (deviation) =>
    cells.map(({ a }, z) =>
      cells.map((other, v) => {
        const count = arm(a).length;
        return a === other.a
          ? sum(arm(a).map((plot) => deviation(plot, z) * deviation(plot, v))) / (count * (count - 1))
          : 0;
      }),
    );
  return {
    units,
    chance,
    alpha,
    plotMean,
    ht,
    hajek,
    one,
    sampleMean: cells.map((cell) => mean(inCell(cell).map(({ y }) => y))),
    shrink: cells.map(({ a }) => (arm(a).length - 1) / arm(a).length),
    vHt: covariance((plot, z) => alpha(plot) * plotMean(plot, cells[z].b) - ht[z]),
    vHajek: covariance((plot, z) => alpha(plot) * (plotMean(plot, cells[z].b) - hajek[z])),
  };
}

function cellCovariance(experiment, scheme, se) {
  const { scores, scale, means } = fitModel(specify(sampleOf(experiment, "units"), parseScheme(scheme)), se);
  return covarianceOf(scores, Matrix.eye(means.length).to2DArray())
    .mul(scale * scale)
    .to2DArray();
}

const meansOf = (experiment, scheme) => fitted(experiment, { scheme, se: "CR0" }).means.map(({ estimate }) => estimate);
const holds = (check, experiments = unbalancedExperiments()) => fc.assert(fc.property(experiments, check));

test("each regression equals its design-based estimator", () =>
  holds((experiment) => {
    const { sampleMean, hajek, ht } = paper(experiment);
    for (const [scheme, estimator, expected] of [
      ["ols", "sample-mean", sampleMean],
      ["wls", "hajek", hajek],
      ["ag", "horvitz-thompson", ht],
    ]) {
      expectClose(meansOf(experiment, scheme), expected);
      expectClose(designBased(sampleOf(experiment, "units"), estimator).means, expected);
    }
  }));

test("the cluster-robust covariances are the design-based ones, rescaled", () =>
  holds((experiment) => {
    const { vHt, vHajek, one, shrink } = paper(experiment);
    expectClose(
      cellCovariance(experiment, "ag", "CR0"),
      vHt.map((row, z) => row.map((value) => value * shrink[z])),
    );
    expectClose(
      cellCovariance(experiment, "wls", "CR0"),
      vHajek.map((row, z) => row.map((value, v) => (value * shrink[z]) / (one[z] * one[v]))),
    );
  }));

test("the design covariances are the paper's, and CR2 of ag is that of Horvitz–Thompson", () =>
  holds((experiment) => {
    const { vHt, vHajek } = paper(experiment);
    expectClose(cellCovariance(experiment, "ag", "design"), vHt);
    expectClose(cellCovariance(experiment, "ag", "CR2"), vHt);
    expectClose(cellCovariance(experiment, "wls", "design"), vHajek);
  }));

test("the factor-based regression gives the factorial effects and their standard errors", () =>
  holds((experiment) => {
    const { units, chance, alpha, plotMean } = paper(experiment);
    const [levelsA, levelsB] = [experiment.factorA.levels.length, experiment.factorB.levels.length];
    const centred = (level, levels) => range(levels - 1).map((other) => Number(level === other + 1) - 1 / levels);
    const regressors = ({ a, b }) => {
      const [ofA, ofB] = [centred(a, levelsA), centred(b, levelsB)];
      return [1, ...ofA, ...ofB, ...ofA.flatMap((left) => ofB.map((right) => left * right))];
    };
    const aggregates = [...experiment.plotLevel].flatMap((a, plot) =>
      range(levelsB).map((b) => ({ plot, a, b, y: alpha(plot) * plotMean(plot, b) })),
    );
    for (const [scheme, rows, weightOf] of [
      ["ols", units, () => 1],
      ["wls", units, (unit) => 1 / chance(unit)],
      ["ag", aggregates, () => 1],
    ]) {
      const x = new Matrix(rows.map(regressors));
      const y = Matrix.columnVector(rows.map((row) => row.y));
      const weighted = x.clone().mulColumnVector(rows.map(weightOf)).transpose();
      const projector = inverse(weighted.mmul(x)).mmul(weighted);
      const coefficients = projector.mmul(y);
      const membership = new Matrix(
        rows.map(({ plot }) => range(experiment.plotLevel.length).map((w) => Number(w === plot))),
      );
      const scores = projector.mulRowVector(y.sub(x.mmul(coefficients)).getColumn(0)).mmul(membership);
      const { effects } = fitted(experiment, { scheme, se: "CR0" });
      expectClose(
        effects.map(({ estimate }) => estimate),
        coefficients.getColumn(0).slice(1),
      );
      expectClose(
        effects.map(({ se }) => se),
        scores.mmul(scores.transpose()).diag().slice(1).map(Math.sqrt),
      );
    }
  }));

test("in a uniform design the three fits collapse to one, with the design-based covariance", () =>
  holds(
    (experiment) => {
      const { ht, vHt } = paper(experiment);
      for (const scheme of ["ols", "wls", "ag"]) {
        expectClose(meansOf(experiment, scheme), ht);
        expectClose(cellCovariance(experiment, scheme, "CR2"), vHt);
        expect(fitted(experiment, { scheme }).standing).toBe("unbiased");
      }
    },
    fc.nat().map((seed) => randomExperiment(seed, { blocks: [[3, 6, 2]], sizes: [1, 4, 2] })),
  ));

test("additive adjustment for whole-plot size leaves the sub-plot effects and interactions unchanged", () =>
  holds(
    (experiment) => {
      const within = (scheme) =>
        fitted(experiment, { scheme, se: "CR0" })
          .effects.filter(({ b }) => b !== null)
          .map(({ estimate }) => estimate);
      expectClose(within("wls.m.F"), within("wls"));
      expectClose(within("ag.m.F"), within("ag"));
    },
    unbalancedExperiments({ fewest: 4 }),
  ));

test.each([
  ["without blocks", [0, 1, 0, 1, 1].map((a) => ({ a }))],
  ["in blocks with different shares", [0, 1, 0, 1, 1].map((a, plot) => ({ a, block: Number(plot > 1) }))],
])("over every assignment, ag is unbiased and ols is not: %s", (_, plots) => {
  const sizes = [
    [1, 1],
    [1, 3],
    [1, 1],
    [2, 1],
    [1, 1],
  ];
  const experiment = experimentOf(
    plots.map((plot, index) => ({ ...plot, sizes: sizes[index] })),
    { outcome: ({ plot, y }) => y + (plot === 1 ? 9 : 0) },
  );
  const expectation = (scheme) => mean(everyAssignment(experiment).map((drawn) => meansOf(drawn, scheme)[1]));
  const truth = mean([...experiment.outcome]);
  expectClose(expectation("ag"), truth);
  expect(Math.abs(expectation("ols") - truth)).toBeGreaterThan(0.01);
});
