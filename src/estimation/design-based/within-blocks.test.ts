import { EigenvalueDecomposition, inverse, Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { coverages } from "../../../test/block-coverage.ts";
import { expectClose, fitted } from "../../../test/engine.ts";
import { randomExperiment, unitsOf } from "../../../test/experiments.ts";
import { range, sum } from "../../base/algebra.ts";
import { factorialEffects, rowsOfTerm } from "./cell-weights.ts";
import { fitModel } from "./fit.ts";
import { LEVERAGE_POWER } from "./within-blocks.ts";

const BLOCKS = [
  [2, 3, 4],
  [4, 2, 2],
];

function toPower(symmetric, power) {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(symmetric, { assumeSymmetric: true });
  return eigenvectorMatrix
    .mmul(Matrix.diag(realEigenvalues.map((value) => value ** power)))
    .mmul(eigenvectorMatrix.transpose());
}

/** The covariance and df of wls.x.F for some contrasts, from matrices over all the units. */
function longhand(experiment, contrasts) {
  const units = unitsOf(experiment);
  const { plotBlock, plotLevel } = experiment;
  const plots = range(plotLevel.length);
  const fellows = plots.map((w) => plots.filter((v) => plotBlock[v] === plotBlock[w] && plotLevel[v] === plotLevel[w]));
  const stageOne = plots.map((w) => plotBlock.filter((block) => block === plotBlock[w]).length / fellows[w].length);
  const weights = units.map(
    ({ plot, b, size }) =>
      (stageOne[plot] * size) / units.filter((other) => other.plot === plot && other.b === b).length,
  );
  const x = new Matrix(
    units.map(({ unit, a, b }) => [
      ...range(6).map((cell) => Number(cell === 2 * a + b)),
      experiment.covariates[0].values[unit],
    ]),
  );
  const weighted = x.clone().mulColumnVector(weights).transpose();
  const projector = inverse(weighted.mmul(x)).mmul(weighted);
  const residualMaker = Matrix.eye(units.length).sub(x.mmul(projector));
  const lever = new Matrix(contrasts.map((row) => [...row, 0])).mmul(projector);
  const raw = plots.map((w) => {
    const own = units.filter(({ plot }) => plot === w).map(({ unit }) => unit);
    const arm = plots.filter((v) => plotLevel[v] === plotLevel[w]).map((v) => stageOne[v]);
    const plain = 1 - (2 * stageOne[w]) / sum(arm) + sum(arm.map((weight) => (weight / sum(arm)) ** 2));
    const rows = residualMaker.subMatrixRow(own);
    return lever
      .subMatrixColumn(own)
      .mmul(toPower(rows.mmul(rows.transpose()).div(plain), -LEVERAGE_POWER))
      .mmul(rows);
  });
  const total = (matrices) => matrices.reduce((left, right) => Matrix.add(left, right));
  const outer = (left, right = left) => left.mmul(right.transpose());
  const maps = fellows.map((group, w) =>
    Matrix.sub(raw[w], Matrix.div(total(group.map((v) => raw[v])), group.length)).mul(
      Math.sqrt(group.length / (group.length - 1)),
    ),
  );
  const whitener = toPower(total(maps.map((map) => outer(map))), -1 / 2);
  const white = maps.map((map) => whitener.mmul(map));
  const products = white.flatMap((left) => white.map((right) => outer(left, right)));
  const q = contrasts.length;
  return {
    covariance: total(maps.map((map) => outer(map.mmul(Matrix.columnVector([...experiment.outcome]))))),
    df: (q * (q + 1)) / sum(products.map((product) => product.mmul(product).trace() + product.trace() ** 2)),
  };
}

// Few whole-plots are summed pair by pair, and many through cross-products.
test.each([
  [BLOCKS],
  [
    [
      [12, 10, 14],
      [9, 13, 12],
    ],
  ],
])("errors and df are those of the matrices written out: %j", (blocks) => {
  const experiment = randomExperiment(3, { blocks, covariates: 1, largestGroup: 2 });
  const { effects, joint } = fitted(experiment, { scheme: "wls.x.F" });
  const rows = rowsOfTerm(factorialEffects(experiment), "A");
  const one = longhand(experiment, [rows[0]]);
  expectClose(effects[0].se, Math.sqrt(one.covariance.get(0, 0)));
  expectClose(effects[0].df, one.df);
  expectClose(joint[0].denominatorDf, longhand(experiment, rows).df - 1);
});

test.each(["ols", "wls", "ag"])("in a uniform design, unadjusted %s has nothing to correct", (scheme) => {
  const experiment = randomExperiment(1, { blocks: BLOCKS, sizes: [2, 3] });
  expect({ ...fitted(experiment, { scheme, se: "CR2" }), se: "CR0" }).toEqual(
    fitted(experiment, { scheme, se: "CR0" }),
  );
});

test("unadjusted ag keeps its design-based errors where sizes differ", () => {
  const errors = (se) =>
    fitted(randomExperiment(2, { blocks: BLOCKS }), { scheme: "ag", se }).effects.map((effect) => effect.se);
  expectClose(errors("CR2"), errors("CR0"));
});

test("CR2 covers in 2 blocks of 5 + 5 unequal whole-plots with 3 covariates, where CR0 does not", () => {
  const design = {
    blocks: [
      [5, 5],
      [5, 5],
    ],
    covariates: 3,
    sizeSpread: 0.6,
  };
  const fits = ["CR0", "CR2"].map((se) => (model) => fitModel(model, se));
  const [[plain], [corrected]] = coverages(design, "wls.xm.F", fits, 500);
  // Two Monte Carlo errors about 95%. studies/block-errors.mjs measures it more finely.
  expect(Math.abs(corrected - 0.95)).toBeLessThan(0.02);
  expect(plain).toBeLessThan(0.92);
});
