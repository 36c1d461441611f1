// Repeated measures with too many gaps to fill afresh in every draw. Only whole subjects are redrawn, and their gaps go
// with them. So values that are filled in once, without regard to the treatments, leave the test exact.
import { crossGroups, type Groups, groupSizes } from "../../intake/labels.ts";
import { type Design, levelsOf } from "../design.ts";
import { MOST_LOST, withLostUnits } from "./lost-units.ts";

const SWEEPS = 60;
/** Beyond this, finding the gaps is a wait. */
const MOST_UNITS = 200_000;

/** Takes each group's mean out of the residuals, and adds it to the group's effect. */
function sweep(residuals: Float64Array, { codes, count }: Groups, effects: Float64Array): void {
  const observed = { codes: codes.subarray(0, residuals.length), count };
  const [totals, sizes] = [new Float64Array(count), groupSizes(observed)];
  for (let unit = 0; unit < residuals.length; unit++) totals[codes[unit]] += residuals[unit];
  for (let unit = 0; unit < residuals.length; unit++) residuals[unit] -= totals[codes[unit]] / sizes[codes[unit]];
  for (let group = 0; group < count; group++) effects[group] += totals[group] / sizes[group];
}

/** Each gap gets its subject's level plus its time's, by least squares. Null for any other kind of design. */
export function completedOverTimes(design: Design): Design | null {
  const times = design.factors.filter(({ stage }) => stage);
  if (times.length === 0 || times.some(({ randomized }) => randomized) || design.units > MOST_UNITS) return null;
  const whole = withLostUnits(design, design.units);
  if (!whole || whole.units - design.units <= MOST_LOST) return null;
  const margins = [whole.stages[0].units, crossGroups(whole.factors.filter(({ stage }) => stage).map(levelsOf))];
  const [residuals, effects] = [design.outcome.slice(), margins.map(({ count }) => new Float64Array(count))];
  for (let pass = 0; pass < SWEEPS; pass++)
    for (const [at, margin] of margins.entries()) sweep(residuals, margin, effects[at]);
  const outcome = whole.outcome.map((value, unit) =>
    unit < design.units ? value : effects[0][margins[0].codes[unit]] + effects[1][margins[1].codes[unit]],
  );
  return outcome.some(Number.isNaN) ? null : { ...whole, outcome, counts: undefined, covariates: [] };
}
