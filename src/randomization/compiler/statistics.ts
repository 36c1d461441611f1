import { dot } from "../../base/algebra.ts";
import type { Model } from "../../estimation/design-based/model.ts";
import { SINGULARITY, varianceFloor } from "../../estimation/design-based/wald.ts";
import { standardValue } from "../../estimation/standardize.ts";
import { DesignMatrix } from "./design-matrix.ts";
import { LinearSystem } from "./linear-system.ts";
import { ONE, type Value } from "./program.ts";
import { redrawnFit } from "./redrawn-fit.ts";
import { covariance, type RedrawnContrast, type RedrawnFit } from "./scores.ts";
import type { Workbench } from "./workbench.ts";

/**
 * The test statistics of one scheme. Contrasts are remembered by identity, so joint tests reuse single ones' work. Each
 * is the studentized t² of Zhao and Ding, section 7.3.
 */
export class SchemeStatistics {
  private readonly bench: Workbench;
  private readonly model: Model;
  private readonly design: DesignMatrix;
  private readonly fit: RedrawnFit;
  private readonly contrasts = new Map<number[], RedrawnContrast & { variance: Value }>();

  /** `isOnlyFit` says that the program has no other scheme and no shifted outcomes, which can allow quicker code. */
  constructor(bench: Workbench, model: Model, isOnlyFit = false) {
    const { outcome, average, experiment } = model.sample;
    const variable = bench.unitVariable(
      `y ${experiment.outcome === bench.experiment.outcome ? "" : experiment.outcomeName} ${average}`,
      (unit) => standardValue(outcome, unit),
    );
    this.bench = bench;
    this.model = model;
    this.design = new DesignMatrix(bench, model, isOnlyFit && variable.perUnit);
    this.fit = redrawnFit(this.design, { variableOf: () => variable, offsetOf: () => model.offset });
  }

  contrast(weights: number[]): RedrawnContrast & { variance: Value } {
    let known = this.contrasts.get(weights);
    if (!known) {
      const contrast = this.fit.contrast(weights);
      known = { ...contrast, variance: covariance(this.bench, contrast, contrast) };
      this.contrasts.set(weights, known);
    }
    return known;
  }

  /** The signed t. */
  studentized(weights: number[]): Value {
    const { program } = this.bench;
    const { estimate, variance } = this.contrast(weights);
    return program.product(
      estimate,
      program.inverseRoot(variance, program.constant(varianceFloor(this.model, weights))),
    );
  }

  /** T² of independent rows. */
  joint(rows: number[][]): Value {
    const { bench } = this;
    const contrasts = rows.map((weights) => this.contrast(weights));
    const system = new LinearSystem(
      bench.program,
      rows.length,
      (i, j) => (i === j ? contrasts[i].variance : covariance(bench, contrasts[i], contrasts[j])),
      (i, diagonal) =>
        bench.program.sum([
          [i === 0 ? 0 : SINGULARITY, diagonal],
          [varianceFloor(this.model, rows[i]), ONE],
        ]),
    );
    return system.quadraticForm(contrasts.map(({ estimate }) => estimate));
  }

  /** The fit to h[drawn cell] − h[observed cell]: what one unit of a hypothesised effect adds to the outcomes. */
  shiftedBy(direction: number[]): RedrawnFit {
    const { plotLevel, unitLevel } = this.bench.experiment;
    const { levelsB } = this.bench.dimensions;
    const variable = this.bench.unitVariable(
      `shift ${direction.join()}`,
      (unit, plot) => -direction[plotLevel[plot] * levelsB + unitLevel[unit]],
    );
    return redrawnFit(this.design, { variableOf: () => variable, offsetOf: (cell) => direction[cell] }, true);
  }

  /** The five numbers that give a draw's statistic at every hypothesised effect, as assembly/crossings.ts reads them. */
  inversion(weights: number[]): Value[] {
    const { bench } = this;
    const length = dot(weights, weights);
    const base = this.contrast(weights);
    const shift = this.shiftedBy(weights.map((weight) => weight / length)).contrast(weights);
    const slope = bench.program.sum([
      [1, shift.estimate],
      [-1, ONE],
    ]);
    return [base.estimate, slope, base.variance, covariance(bench, base, shift), covariance(bench, shift, shift)];
  }
}
