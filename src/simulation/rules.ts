import * as v from "valibot";
import { listWhere, numberFrom, oneOf, type Rule, type Rules, wholeNumber } from "../base/rules.ts";
import { SCHEME_NAMES } from "../estimation/design-based/scheme.ts";
import { type Limit, type PopulationShape, SHAPE_LIMITS } from "./shape.ts";
import { PRESETS, type Preset, REPS_LIMIT, SEED_LIMIT, SIMULATED_ERRORS, type Study } from "./study.ts";

function ruleOf({ min, max, whole }: Limit): Rule<number> {
  return whole ? wholeNumber(min, max) : numberFrom(min, max);
}

export const SHAPE_RULES = Object.fromEntries(
  Object.entries(SHAPE_LIMITS).map(([name, limit]) => [name, ruleOf(limit)]),
) as Rules<PopulationShape>;

/** A population's own settings are left to SHAPE_RULES. */
export const STUDY_RULES: Rules<Omit<Study, "population"> & { population: Preset | object }> = {
  population: {
    schema: v.union([v.picklist(PRESETS), v.looseObject({})]),
    expects: `${oneOf(PRESETS).expects}, or an object`,
  },
  schemes: listWhere(oneOf(["naive", ...SCHEME_NAMES])),
  se: oneOf(SIMULATED_ERRORS),
  level: numberFrom(0.5, 0.9999),
  reps: ruleOf(REPS_LIMIT),
  seed: ruleOf(SEED_LIMIT),
};
