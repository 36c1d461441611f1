import betainc from "@stdlib/math-base-special-betainc";
import gammaln from "@stdlib/math-base-special-gammaln";

/** Past this noncentrality the sum is cut short, which can only understate a power that is all but 1. */
const MOST_NONCENTRALITY = 1e5;

/** The error's share of the two sums of squares, at the critical value of F. */
function criticalShare(df: number, denominatorDf: number, size: number): number {
  let [low, high] = [0, 1];
  while (high - low > 1e-10 * high) {
    const middle = (low + high) / 2;
    if (betainc(middle, denominatorDf / 2, df / 2) < size) low = middle;
    else high = middle;
  }
  return high;
}

/**
 * The power of an F test of this size, as a function of the noncentrality. It is a Poisson mixture of beta tails.
 * `epsilon` shrinks both df of the critical value, as the Greenhouse–Geisser correction does.
 */
export function fPower(
  df: number,
  denominatorDf: number,
  size: number,
  epsilon = 1,
): (noncentrality: number) => number {
  const rest = criticalShare(epsilon * df, epsilon * denominatorDf, size);
  const tails: number[] = [];
  return (noncentrality) => {
    const mean = Math.min(noncentrality, MOST_NONCENTRALITY) / 2;
    if (!(mean > 0)) return epsilon === 1 ? size : betainc(rest, denominatorDf / 2, df / 2);
    const reach = 7 * Math.sqrt(mean) + 10;
    const first = Math.max(0, Math.floor(mean - reach));
    let weight = Math.exp(first * Math.log(mean) - mean - gammaln(first + 1));
    let miss = 0;
    for (let count = first; count <= mean + reach; count++) {
      tails[count] ??= betainc(rest, denominatorDf / 2, df / 2 + count);
      if (tails[count] > 1 - 1e-12) break;
      miss += weight * (1 - tails[count]);
      weight *= mean / (count + 1);
    }
    return 1 - miss;
  };
}

/** The mean of a standard deviation that is estimated on `df`, as a share of the true one. */
export function meanSdShare(df: number): number {
  return Math.sqrt(2 / df) * Math.exp(gammaln((df + 1) / 2) - gammaln(df / 2));
}
