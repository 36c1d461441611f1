import { dot } from "../../estimation/algebra.ts";
import type { Model } from "../../estimation/model.ts";
import { standardValue } from "../../estimation/sample.ts";
import { SINGULARITY, varianceFloor } from "../../estimation/wald.ts";
import { ONE, type Value } from "../kernel/program.ts";
import { DesignMatrix } from "./design-matrix.ts";
import { LinearSystem } from "./linear-system.ts";
import { redrawnFit } from "./redrawn-fit.ts";
import { covariance, type RedrawnContrast, type RedrawnFit } from "./scores.ts";
import type { Stage } from "./stage.ts";

/** The test statistics of one scheme. Contrasts are remembered by identity, so joint tests reuse single ones' work. */
export class SchemeStatistics {
  private readonly stage: Stage;
  private readonly model: Model;
  private readonly design: DesignMatrix;
  private readonly fit: RedrawnFit;
  private readonly contrasts = new Map<number[], RedrawnContrast & { variance: Value }>();

  constructor(stage: Stage, model: Model) {
    const { outcome, average } = model.sample;
    const variable = stage.unitVariable(`y ${average}`, (unit) => standardValue(outcome, unit));
    this.stage = stage;
    this.model = model;
    this.design = new DesignMatrix(stage, model);
    this.fit = redrawnFit(this.design, { variableOf: () => variable, offsetOf: () => model.offset });
  }

  contrast(weights: number[]): RedrawnContrast & { variance: Value } {
    let known = this.contrasts.get(weights);
    if (!known) {
      const contrast = this.fit.contrast(weights);
      known = { ...contrast, variance: covariance(this.stage, contrast, contrast) };
      this.contrasts.set(weights, known);
    }
    return known;
  }

  /** The signed t. */
  studentized(weights: number[]): Value {
    const { program } = this.stage;
    const { estimate, variance } = this.contrast(weights);
    return program.product(
      estimate,
      program.inverseRoot(variance, program.constant(varianceFloor(this.model, weights))),
    );
  }

  /** T² of independent rows. */
  joint(rows: number[][]): Value {
    const { stage } = this;
    const contrasts = rows.map((weights) => this.contrast(weights));
    const system = new LinearSystem(
      stage.program,
      rows.length,
      (i, j) => (i === j ? contrasts[i].variance : covariance(stage, contrasts[i], contrasts[j])),
      (i, diagonal) =>
        stage.program.sum([
          [i === 0 ? 0 : SINGULARITY, diagonal],
          [varianceFloor(this.model, rows[i]), ONE],
        ]),
    );
    return system.quadraticForm(contrasts.map(({ estimate }) => estimate));
  }

  /** The fit to h[drawn cell] − h[observed cell]: what one unit of a hypothesised effect adds to the outcomes. */
  shiftedBy(direction: number[]): RedrawnFit {
    const { plotLevel, unitLevel } = this.stage.experiment;
    const { levelsB } = this.stage.layout;
    const variable = this.stage.unitVariable(
      `shift ${direction.join()}`,
      (unit, plot) => -direction[plotLevel[plot] * levelsB + unitLevel[unit]],
    );
    return redrawnFit(this.design, { variableOf: () => variable, offsetOf: (cell) => direction[cell] });
  }

  /** The five numbers that give a draw's statistic at every hypothesised effect, as assembly/crossings.ts reads them. */
  inversion(weights: number[]): Value[] {
    const { stage } = this;
    const length = dot(weights, weights);
    const base = this.contrast(weights);
    const shift = this.shiftedBy(weights.map((weight) => weight / length)).contrast(weights);
    const slope = stage.program.sum([
      [1, shift.estimate],
      [-1, ONE],
    ]);
    return [base.estimate, slope, base.variance, covariance(stage, base, shift), covariance(stage, shift, shift)];
  }
}
