// How the comparisons of one family of means allow for each other.
import { criticalValue, twoSidedP } from "../../base/distributions.ts";
import { StudentizedRange } from "./studentized-range.ts";

export interface FamilyRule {
  /** The adjusted p-value of a difference over its standard error. */
  p(t: number, df: number): number;
  /** The multiple of the standard error that simultaneous intervals reach. */
  reach(level: number, df: number): number;
}

export interface Multiplicity {
  name: string;
  /** For a family of this many means. */
  ruleFor(means: number): FamilyRule;
}

function studentizedRule(means: number): FamilyRule {
  const distribution = new StudentizedRange(means);
  return {
    p(t, df) {
      const [plain, tukey] = [twoSidedP(t, df), distribution.tail(Math.SQRT2 * Math.abs(t), df)];
      // Far in the tail the integral loses its digits, but the answer lies between p and Bonferroni's bound.
      return tukey < 1e-9 ? Math.min((plain * means * (means - 1)) / 2, 1e-9) : Math.max(plain, tukey);
    },
    reach: (level, df) => distribution.quantile(level, df) / Math.SQRT2,
  };
}

/** Tukey's studentized range, with each pair's own standard error and df (Kramer, 1956). */
export function tukeyKramer(): Multiplicity {
  const rules: FamilyRule[] = [];
  return {
    name: "Tukey–Kramer tests",
    ruleFor(means) {
      rules[means] ??= means > 2 ? studentizedRule(means) : { p: twoSidedP, reach: criticalValue };
      return rules[means];
    },
  };
}
