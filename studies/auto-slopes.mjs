// The error of `auto` against that of no adjustment, where a covariate's slope is 2 between whole-plots and 0 within.
import { errorRatios } from "../test/two-slopes.ts";

/** The effect of B, with 60 whole-plots of 4 units at each level of A. */
export function autoAgainstUnadjusted(reps = 1000) {
  const design = { perLevel: 60, half: 2, slopes: [2, 0] };
  const [after, before] = [undefined, { scheme: "ag.x.L" }].map((name) => {
    const { ratio, error } = errorRatios(design, reps, name).ratios[1];
    return `${ratio.toFixed(3)} ± ${error.toFixed(3)}`;
  });
  return { text: `${after} times the unadjusted error; ${before} with one slope for both` };
}
