// The kernel against the plain fit, draw by draw.
import { describe, expect, test } from "vitest";
import { expectClose, fitted } from "../../../test/engine.ts";
import { randomExperiment, unitsOf } from "../../../test/experiments.ts";
import { dot, range } from "../../base/algebra.ts";
import { factorialEffects, rowsOfTerm, TERMS } from "../../estimation/design-based/cell-weights.ts";
import { specify } from "../../estimation/design-based/model.ts";
import { sampleOf } from "../../estimation/design-based/sample.ts";
import { applicableSchemes, parseScheme } from "../../estimation/design-based/scheme.ts";
import { assignmentReader } from "../../simulation/assignments.ts";
import { LANES } from "../kernel/constants.ts";
import { Kernel } from "../kernel/kernel.ts";
import { ONE } from "./program.ts";
import { SchemeStatistics } from "./statistics.ts";
import { Workbench } from "./workbench.ts";

const DRAWS = 4;
const SOURCE = { redrawA: true, redrawB: true, seed: 11 };
const DESIGNS = {
  "2 × 2": { blocks: [[9, 12]] },
  "2 × 2 with large whole-plots": { blocks: [[8, 8]], largestGroup: 30 },
  "3 × 3": { blocks: [[8, 10, 9]], levelsB: 3 },
  "one unit a group": { blocks: [[8, 9]], sizes: [1, 1, 1] },
  "blocks as strata": {
    blocks: [
      [2, 3],
      [6, 2],
      [4, 7],
    ],
  },
  "blocks as clusters": {
    blocks: [
      [1, 1],
      [2, 1],
      [1, 6],
      [1, 1],
      [3, 1],
      [1, 2],
      [1, 1],
      [1, 1],
    ],
  },
};

function outputsOf(experiment, scheme, average, write) {
  const model = specify(sampleOf(experiment, average), parseScheme(scheme));
  const [spec] = Workbench.build(experiment, (bench) => {
    for (const value of write(new SchemeStatistics(bench, model))) bench.program.output(value);
  });
  const rows = new Kernel(spec).collect(SOURCE, 0, DRAWS);
  return range(DRAWS).map((draw) => rows.map((row) => row[draw]));
}

function statisticsOf({ effects, joint }) {
  return [...effects.map(({ estimate, se }) => estimate / se), ...joint.map(({ statistic }) => statistic)];
}

describe.each(Object.entries(DESIGNS))("%s", (_, design) => {
  const experiment = randomExperiment(8, { ...design, covariates: 2 });
  const effects = factorialEffects(experiment);
  const drawn = assignmentReader(experiment)(SOURCE, 0, DRAWS);
  const schemes = applicableSchemes(true, Boolean(design.sizes));

  test.each(["units", "whole-plots"])("every scheme's t and T² over %s", (average) => {
    for (const scheme of schemes) {
      const outputs = outputsOf(experiment, scheme, average, (statistics) => [
        ...effects.map(({ weights }) => statistics.studentized(weights)),
        ...TERMS.map((term) => statistics.joint(rowsOfTerm(effects, term))),
      ]);
      for (const [draw, assignment] of drawn.entries()) {
        const plain = fitted({ ...experiment, ...assignment }, { scheme, average, se: "CR0" });
        expectClose(outputs[draw], statisticsOf(plain), 1e-8);
      }
    }
  });

  test.each([1, 2, 3, 4])("rows of means give the t and T² of %i covariates", (count) => {
    const all = randomExperiment(3, { ...design, largestGroup: 12, covariates: count + 1 });
    const ofUnits = { ...all, covariates: all.covariates.filter((_, at) => at !== 1) };
    const model = specify(sampleOf(ofUnits, "units"), parseScheme("wls.x.L"));
    const [spec] = Workbench.build(ofUnits, (bench) => {
      // Where this feature is kept, it comes first, and puts the fit's own out of step with the pairs.
      const other = bench.unitVariable("other", (unit) => unit);
      const statistics = new SchemeStatistics(bench, model, true);
      const mean = bench.mean(bench.slots[0], 0, other);
      for (const { weights } of effects) bench.program.output(statistics.studentized(weights));
      for (const term of TERMS) bench.program.output(statistics.joint(rowsOfTerm(effects, term)));
      if (count % 2 === 0) bench.program.output(mean);
    });
    expect(spec.readsRows).toBe(!design.sizes);
    const rows = new Kernel(spec).collect(SOURCE, 0, LANES + 1).slice(0, effects.length + TERMS.length);
    for (const [draw, assignment] of assignmentReader(ofUnits)(SOURCE, 0, LANES + 1).entries()) {
      const plain = fitted({ ...ofUnits, ...assignment }, { scheme: "wls.x.L", se: "CR0" });
      expectClose(
        rows.map((row) => row[draw]),
        statisticsOf(plain),
        1e-8,
      );
    }
  });

  test("five numbers give the estimate and variance under any hypothesised effect", () => {
    const { levels } = experiment.factorB;
    const { scale } = sampleOf(experiment, "units").outcome;
    const tau = 1.7;
    for (const [index, scheme] of schemes.entries()) {
      const which = index % effects.length;
      const { weights } = effects[which];
      const direction = ({ a, b }) => weights[a * levels.length + b] / dot(weights, weights);
      const outputs = outputsOf(experiment, scheme, "units", (statistics) => statistics.inversion(weights));
      const moved = { ...experiment, ...drawn[0] };
      const [before, after] = [unitsOf(experiment), unitsOf(moved)];
      const outcome = experiment.outcome.map((y, unit) => y + tau * (direction(after[unit]) - direction(before[unit])));
      const { estimate, se } = fitted({ ...moved, outcome }, { scheme, se: "CR0" }).effects[which];
      const [base, slope, constant, linear, quadratic] = outputs[0];
      const t = tau / scale;
      expectClose(
        [(base + slope * t) * scale, Math.sqrt(constant + 2 * linear * t + quadratic * t * t) * scale],
        [estimate - tau, se],
        1e-8,
      );
    }
  });
});

test("rows of very many means are refused before their code is written", () => {
  const experiment = randomExperiment(1, { blocks: [[3, 3]] });
  const groups = range(10_000).map((slot) => ({ slot, weight: ONE }));
  const coefficients = new Map(range(1376).map((feature) => [feature, ONE]));
  expect(() =>
    Workbench.build(experiment, ({ program }) => program.rowCombinations(groups, 0, ONE, coefficients)),
  ).toThrow(expect.objectContaining({ code: "test-too-large" }));
});
