import { criticalValue } from "../base/distributions.ts";
import { orRefusal, Refusal } from "../base/note.ts";
import { factorialEffects } from "../estimation/design-based/cell-weights.ts";
import { fitModel } from "../estimation/design-based/fit.ts";
import { type Model, specify } from "../estimation/design-based/model.ts";
import { sampleOf } from "../estimation/design-based/sample.ts";
import { parseScheme } from "../estimation/design-based/scheme.ts";
import { varianceFloor, waldEstimate } from "../estimation/design-based/wald.ts";
import { Workbench } from "../randomization/compiler/workbench.ts";
import { Kernel } from "../randomization/kernel/kernel.ts";
import type { DrawSource } from "../randomization/kernel/spec.ts";
import { assignmentReader } from "./assignments.ts";
import { type Errors, effectFormulas, hasFormula } from "./formulas.ts";
import { observe, type Population } from "./population.ts";
import type { Study } from "./study.ts";

/** One effect over a run of assignments. `reach` is half its interval, and NaN where there is none. */
export interface Series {
  estimate: Float64Array;
  se: Float64Array;
  reach: Float64Array;
}

/** For each scheme of the study, a series for each effect, or the reason why there is none. */
export type Repetitions = (Series[] | string)[];

export function drawSource(seed: number): DrawSource {
  return { redrawA: true, redrawB: true, seed };
}

/** Runs the study's schemes on any range of its assignments: on the kernel where it can, else by the plain fit. */
export function repeater(population: Population, study: Study): (first: number, count: number) => Repetitions {
  const { experiment } = population;
  const contrasts = factorialEffects(experiment).map(({ weights }) => weights);
  const source = drawSource(study.seed);
  const [spec, plans] = Workbench.build(experiment, (bench) =>
    study.schemes.map((name) =>
      orRefusal(() => {
        const errors: Errors = name === "naive" ? "classical" : study.se;
        const model = specify(sampleOf(experiment, "units"), parseScheme(name === "naive" ? "ols" : name));
        // The analysis refuses slopes that use up a level's whole-plots, which only so few of them can do.
        if (Math.min(...bench.dimensions.armSize) <= 2 * (model.regressors.length + 1)) fitModel(model, "CR0");
        if (!hasFormula(model, errors)) return { model, outputs: null };
        const outputs = effectFormulas(bench, population, model, errors, contrasts).map((formula) => ({
          estimate: bench.program.output(formula.estimate),
          variance: bench.program.output(formula.variance),
          critical: criticalValue(study.level, formula.df),
        }));
        return { model, outputs };
      }),
    ),
  );
  const kernel = spec.outputs > 0 ? new Kernel(spec) : null;
  const refitted = plans.flatMap((plan) => (plan instanceof Refusal || plan.outputs ? [] : [plan.model]));
  const assignments = refitted.length > 0 ? assignmentReader(experiment) : null;

  const refit = (first: number, count: number): Map<Model, Series[]> => {
    const blank = (): Float64Array => new Float64Array(count).fill(Number.NaN);
    const all = new Map(
      refitted.map((model) => [model, contrasts.map(() => ({ estimate: blank(), se: blank(), reach: blank() }))]),
    );
    for (const [rep, assignment] of (assignments?.(source, first, count) ?? []).entries()) {
      const sample = sampleOf(observe(population, assignment), "units");
      for (const [{ scheme }, series] of all) {
        const fit = orRefusal(() => fitModel(specify(sample, scheme), study.se));
        if (fit instanceof Refusal) continue;
        for (const [effect, weights] of contrasts.entries()) {
          const { estimate, se, ci } = waldEstimate(fit, weights, study.level);
          series[effect].estimate[rep] = estimate;
          series[effect].se[rep] = se ?? Number.NaN;
          series[effect].reach[rep] = ci ? ci[1] - estimate : Number.NaN;
        }
      }
    }
    return all;
  };

  return (first, count) => {
    const rows = kernel?.collect(source, first, count) ?? [];
    const plain = refit(first, count);
    return plans.map((plan) => {
      if (plan instanceof Refusal) return plan.message;
      if (!plan.outputs) return plain.get(plan.model) ?? [];
      const { scale } = plan.model.sample.outcome;
      return plan.outputs.map(({ estimate, variance, critical }, effect) => {
        const floor = varianceFloor(plan.model, contrasts[effect]);
        const se = rows[variance].map((value) => (value > floor ? Math.sqrt(value) * scale : Number.NaN));
        return { estimate: rows[estimate].map((value) => value * scale), se, reach: se.map((one) => one * critical) };
      });
    });
  };
}
