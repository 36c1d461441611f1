import { sum } from "../../base/algebra.ts";
import { fTail } from "../../base/distributions.ts";
import type { Anova } from "./anova.ts";

/** Spreads differ plainly when chance would give it this seldom in the whole experiment, and by this ratio. */
const PLAIN_P = 0.01;
const PLAIN_RATIO = 2;

export interface UnequalSpread {
  stratum: number;
  factor: number;
  /** The level whose errors vary most, and its standard deviation over that of the other levels. */
  level: number;
  ratio: number;
}

/** Compares each level's share of a stratum's error with that of the other levels, by an F ratio. */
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
      const [share, rest] = [units[level] / design.units, sum(squares) - squares[level]];
      const df = share * errorDfs[stratum];
      if (df < 2 || !(rest > 0)) return [];
      const f = squares[level] / share / (rest / (1 - share));
      return [{ stratum, factor, level, ratio: Math.sqrt(f), p: levels.length * fTail(f, df, errorDfs[stratum] - df) }];
    }),
  );
  return tried
    .filter(({ p, ratio }) => p * tried.length < PLAIN_P && ratio >= PLAIN_RATIO)
    .map(({ p: _, ...found }) => found);
}
