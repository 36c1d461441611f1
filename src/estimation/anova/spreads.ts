import { sum } from "../../base/algebra.ts";
import { fTail } from "../../base/distributions.ts";
import type { Design, Stratum } from "../../design/design.ts";
import type { Anova } from "./anova.ts";

/** Spreads differ plainly when chance would give it this seldom in the whole experiment, and by this ratio. */
const PLAIN_P = 0.025;
const PLAIN_RATIO = 2;
/** Two df, less a margin for rounding. */
const LEAST_DF = 1.99;

export interface UnequalSpread {
  stratum: number;
  factor: number;
  /** The level whose errors vary most, and its standard deviation over that of the other levels. */
  level: number;
  ratio: number;
}

/** Each holder has one unit at each level, so the stratum's errors add up to 0 over the levels. */
function isContrasted({ factors, stages }: Design, stratum: Stratum, factor: number): boolean {
  const { stage, levels } = factors[factor];
  if (stage === null || stratum.stages.some((other) => stages[other].within.includes(stage))) return false;
  return stages[stage].units.count === stages[stage].holders.count * levels.length;
}

/**
 * Compares each level's part of a stratum's error with the rest, by an F ratio. Where the errors add up to 0 over the
 * levels, a wild level leaks into the others, and its part is that of its contrast with them (Russell and Bradley, 1958).
 */
export function unequalSpreads({ model, errors }: Anova): UnequalSpread[] {
  const { design, errorDfs } = model;
  const tried = design.strata.flatMap(({ factors }, stratum) =>
    factors.flatMap((factor) => {
      const { codes, levels } = design.factors[factor];
      const [squares, units] = [new Float64Array(levels.length), new Float64Array(levels.length)];
      for (let unit = 0; unit < design.units; unit++) {
        squares[codes[unit]] += errors[stratum][unit] ** 2;
        units[codes[unit]]++;
      }
      const spreads = squares.map((total, level) => total / units[level]);
      const level = spreads.indexOf(spreads.reduce((most, spread) => Math.max(most, spread)));
      const leak = isContrasted(design, design.strata[stratum], factor) ? 1 / levels.length : 0;
      const [own, df] = [squares[level], (errorDfs[stratum] * units[level]) / design.units].map(
        (part) => part / (1 - leak),
      );
      const [rest, restDf] = [sum(squares) - own, errorDfs[stratum] - df];
      if (Math.min(df, restDf) < LEAST_DF || !(rest > 1e-9 * own)) return [];
      const f = own / df / (rest / restDf);
      const ratio = Math.sqrt((f - leak) / (1 - leak));
      return [{ stratum, factor, level, ratio, p: levels.length * fTail(f, df, restDf) }];
    }),
  );
  return tried
    .filter(({ p, ratio }) => p * tried.length < PLAIN_P && ratio >= PLAIN_RATIO)
    .map(({ p: _, ...found }) => found);
}
