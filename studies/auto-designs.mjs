import { PLAIN_SHAPE } from "../src/simulation/shape.ts";

const BASE = {
  ...PLAIN_SHAPE,
  meanSize: 8,
  sizeSpread: 0.5,
  effectA: 0.5,
  effectB: 0.5,
  covariateStrength: 0.4,
};

/** Size, and separate slopes, can only cost precision in the first. In the second they have something to find. */
export const EFFECTS = {
  constant: {},
  varying: { outcomeBySize: 0.3, effectBySize: 0.3, effectByCovariate: 0.4, effectSpread: 0.2 },
};

/** Slopes, and whole-plots at each level: few, then 5, 10 and 15 for each coefficient of a cell. */
export const GRID = [1, 2, 5].flatMap((slopes) =>
  [...new Set([4, 10, ...[5, 10, 15].map((each) => each * (slopes + 1))])].map((perLevel) => [slopes, perLevel]),
);

/** Whole-plot size is one slope, and each covariate another. */
export function designOf(perLevel, slopes, effects) {
  const adjusted = slopes > 1 ? "xm" : "m";
  return {
    population: { ...BASE, ...EFFECTS[effects], wholePlots: 2 * perLevel, covariates: slopes - 1 },
    schemes: [slopes > 1 ? "wls.x.F" : "wls", `wls.${adjusted}.F`, `ag.${adjusted}.F`, `ag.${adjusted}.L`],
  };
}
