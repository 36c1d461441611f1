import { type Fix, Refusal } from "../../base/note.ts";
import { countOf } from "../../base/text.ts";
import { type Model, type Regressor, regressorName } from "./model.ts";
import { schemeName } from "./scheme.ts";

function simpler({ scheme }: Model): { advice: string; fixes: Fix[] } {
  const additive = scheme.form === "L";
  const name = additive ? schemeName({ ...scheme, form: "F" }) : scheme.fit;
  const label = additive ? `Use the additive form, ${name}` : `Use the unadjusted ${name}`;
  return { advice: `${label}, or fewer covariates.`, fixes: [{ label, change: { scheme: name } }] };
}

/** Why a scheme cannot be estimated, in the user's names. */
export const inestimable = {
  slope(model: Model, cell: number, regressor: Regressor): Refusal {
    const { factorA, factorB } = model.sample.experiment;
    const a = factorA.levels[Math.floor(cell / factorB.levels.length)];
    const b = factorB.levels[cell % factorB.levels.length];
    const { advice, fixes } = simpler(model);
    return new Refusal(
      "inestimable-scheme",
      `Scheme ${model.scheme.name} cannot be estimated: at ${factorA.name} = ${a} and ${factorB.name} = ${b}, "${regressorName(model.sample, regressor)}" does not vary enough to have a slope of its own. ${advice}`,
      { fixes },
    );
  },

  freedom(model: Model, level: number): Refusal {
    const { experiment, dimensions } = model.sample;
    const { advice, fixes } = simpler(model);
    const plots = countOf(dimensions.armSize[level], "whole-plot");
    return new Refusal(
      "inestimable-scheme",
      `Scheme ${model.scheme.name} cannot be estimated: its slopes use up the ${plots} at ${experiment.factorA.name} = ${experiment.factorA.levels[level]}, and leave no variation to give a standard error. ${advice}`,
      { fixes },
    );
  },
};
