// The kernel against the plain fit, draw by draw.
import { describe, test } from "vitest";
import { expectClose, fitted } from "../../../test/engine.ts";
import { randomExperiment, unitsOf } from "../../../test/experiments.ts";
import { dot, range } from "../../base/algebra.ts";
import { factorialEffects, rowsOfTerm, TERMS } from "../../estimation/contrasts.ts";
import { specify } from "../../estimation/design-based/model.ts";
import { applicableSchemes, parseScheme } from "../../estimation/design-based/scheme.ts";
import { sampleOf } from "../../estimation/sample.ts";
import { assignmentReader } from "../../simulation/assignments.ts";
import { Kernel } from "../kernel/kernel.ts";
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
        expectClose(
          outputs[draw],
          [...plain.effects.map(({ estimate, se }) => estimate / se), ...plain.joint.map(({ statistic }) => statistic)],
          1e-8,
        );
      }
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
