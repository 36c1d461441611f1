// Whether the errors lean strongly to one side, by their L-skewness (Hosking 1990), which no one value can decide.
import { dot, sum } from "../../base/algebra.ts";
import type { Design } from "../../design/design.ts";
import { groupMeans } from "./layers.ts";
import { ROUNDING, weightedSquares } from "./least-squares.ts";
import type { PlainFit } from "./wild.ts";

/** A lognormal has this when the standard deviation of its logarithm is about 0.5. An exponential has 0.33. */
const STRONG = 0.25;
/** Where only the whole-plots' means show it, they are few, and it must be this strong. */
const STRONG_IN_PLOTS = 0.33;
/** A smaller lean counts where logarithms fit plainly better: by this log-likelihood for each unit, and this in all. */
const LEANING = 0.05;
const GAIN_EACH = 0.12;
const GAIN_IN_ALL = 6;
/** Standard errors from 0, for normal errors. */
const PLAIN = 3;
/** More values than this take longer to sort and say no more. */
const MOST_VALUES = 20_000;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

export interface Skew {
  /** From −1 to 1. Positive for a long tail of high values. */
  lSkewness: number;
  /** It shows in the whole-plots' means, and not only in single units. */
  inWholePlots: boolean;
}

export function lSkewness(values: Float64Array): number {
  const spreadOut = (at: number): number => values[Math.floor(((at * GOLDEN) % 1) * values.length)];
  const sorted =
    values.length > MOST_VALUES
      ? new Float64Array(MOST_VALUES).map((_, at) => spreadOut(at)).sort()
      : values.toSorted();
  const last = sorted.length - 1;
  const second = sum(sorted.map((value, at) => value * ((2 * at) / last - 1)));
  const third = sum(
    sorted.map((value, at) => value * ((6 * at * (at - 1)) / (last * (last - 1)) - (6 * at) / last + 1)),
  );
  return second > 0 && last > 1 ? third / second : 0;
}

/** The variance of a normal sample's L-skewness is from Hosking and Wallis (1997). */
function isStrong(skewness: number, independent: number): boolean {
  return Math.abs(skewness) >= Math.max(STRONG, PLAIN * Math.sqrt(0.1866 / independent + 0.8 / independent ** 2));
}

/** Box and Cox's (1964) comparison. Fitting few replicates hides a tail from the residuals, but not from this. */
function logsFitBetter({ residuals, isIn }: PlainFit, logs: PlainFit | null): boolean {
  if (!logs) return false;
  const count = sum(isIn);
  const meanLog = dot(logs.byUnit.means, isIn) / count;
  const gain = Math.log(weightedSquares(residuals, isIn) / weightedSquares(logs.residuals, isIn)) / 2 - meanLog;
  return gain >= Math.max(GAIN_EACH, GAIN_IN_ALL / count);
}

/** Null where the skew is mild or could be chance. `logFit` gives the same fit of the logarithms, if there are any. */
export function skewOf({ stages }: Design, fit: PlainFit, logFit: () => PlainFit | null): Skew | null {
  const { residuals, isIn } = fit;
  const squares = weightedSquares(residuals, isIn);
  if (squares <= 1e4 * ROUNDING * weightedSquares(fit.byUnit.means, isIn)) return null;
  const { means, sizes, within } = groupMeans(residuals, stages[0].units, isIn);
  const ofUnits = fit.byUnit.present < residuals.length ? residuals.filter((_, at) => isIn[at]) : residuals;
  const ofPlots = means.filter((_, at) => sizes[at]);
  // Units of one whole-plot share its error. Their third moments correlate as the cube of their own correlation.
  const shared = Math.max(0, 1 - (within * ofUnits.length) / squares);
  const independent = ofUnits.length / (1 + (dot(sizes, sizes) / ofUnits.length - 1) * shared ** 3);
  const [inUnits, inPlots] = [lSkewness(ofUnits), lSkewness(ofPlots)];
  if (isStrong(inUnits, independent) || (inUnits >= LEANING && logsFitBetter(fit, logFit())))
    return { lSkewness: inUnits, inWholePlots: Math.sign(inUnits) * inPlots >= LEANING };
  const plotsLean = shared > 0.01 && Math.abs(inPlots) >= STRONG_IN_PLOTS && isStrong(inPlots, ofPlots.length);
  return plotsLean ? { lSkewness: inPlots, inWholePlots: true } : null;
}
