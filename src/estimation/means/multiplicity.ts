// How the comparisons of one family of means allow for each other.
import { cached } from "../../base/cached.ts";
import { criticalValue, twoSidedP } from "../../base/distributions.ts";
import type { FTest, MeanPair } from "../../base/means-results.ts";
import type { Comparison } from "../../base/settings.ts";
import { pairsAmong } from "./families.ts";
import { equalityTest } from "./joint-test.ts";
import { largestT } from "./largest-t.ts";
import type { MeasuredMeans } from "./measured-means.ts";
import type { Studentized } from "./studentized.ts";
import { studentizedRange } from "./studentized-range.ts";

type MeasuredPair = Omit<MeanPair, "p" | "pAdjusted" | "ci">;

export interface TestedFamily {
  pairs: (MeasuredPair & { pAdjusted: number })[];
  /** The multiple of the standard error that its intervals reach. */
  reach(level: number, df: number): number;
  /** The first of every pair, in Dunnett's test. */
  control?: number;
  protection?: FTest;
}

export interface Multiplicity {
  compare: Comparison;
  test(means: MeasuredMeans, members: number[]): TestedFamily;
  /** In whole sentences. `size` is "5%". */
  method(size: string): string;
}

const LETTERS = "Letters by Piepho's insert-and-absorb method: means that share one are not shown to differ.";

function measured(means: MeasuredMeans, pairs: [number, number][]): MeasuredPair[] {
  return pairs.flatMap(([first, second]) => {
    const difference = means.difference(first, second);
    return difference ? { first, second, ...difference } : [];
  });
}

const meansIn = (pairs: MeasuredPair[]): number[] => [
  ...new Set(pairs.flatMap(({ first, second }) => [first, second])),
];

function unadjusted(pairs: MeasuredPair[], leastP = 0): TestedFamily {
  const pOf = ({ estimate, se, df }: MeasuredPair): number => Math.max(leastP, twoSidedP(estimate / se, df));
  return { pairs: pairs.map((pair) => ({ ...pair, pAdjusted: pOf(pair) })), reach: criticalValue };
}

/** By the law of `scale` times the largest |t| of `count` pairs. */
function simultaneous(pairs: MeasuredPair[], law: Studentized, scale: number, count: number): TestedFamily {
  const pOf = ({ estimate, se, df }: MeasuredPair): number => {
    const [plain, adjusted] = [twoSidedP(estimate / se, df), law.tail(scale * Math.abs(estimate / se), df)];
    // Far in the tail the integral loses its digits, but the answer lies between p and Bonferroni's bound.
    return Math.min(plain * count, Math.max(plain, adjusted, 1e-9));
  };
  return {
    pairs: pairs.map((pair) => ({ ...pair, pAdjusted: pOf(pair) })),
    reach: (level, df) => law.quantile(level, df) / scale,
  };
}

/** Tukey's studentized range, with each pair's own standard error and df (Kramer, 1956). */
function tukeyKramer(): Omit<Multiplicity, "compare"> {
  const laws: Studentized[] = [];
  return {
    test(means, members) {
      const pairs = measured(means, pairsAmong(members));
      const count = meansIn(pairs).length;
      if (count <= 2) return unadjusted(pairs);
      laws[count] ??= studentizedRange(count);
      return simultaneous(pairs, laws[count], Math.SQRT2, (count * (count - 1)) / 2);
    },
    method: (size) => `Tukey–Kramer tests within each family of means, at the ${size} level. ${LETTERS}`,
  };
}

function protectedLsd(): Omit<Multiplicity, "compare"> {
  return {
    test(means, members) {
      const pairs = measured(means, pairsAmong(members));
      const compared = meansIn(pairs).map((mean) => means.estimands[mean]);
      const protection = equalityTest(means.source, compared);
      return protection ? { ...unadjusted(pairs, protection.p), protection } : unadjusted([]);
    },
    method: (size) =>
      `Fisher's protected least significant difference, at the ${size} level: pairs are given t tests only in a family of means whose own F test rejects. With more than three means, its chance of some false difference can exceed ${size}. ${LETTERS}`,
  };
}

/** The mean with the most factors at their baselines. Of a nested factor's levels, that may be the first. */
function controlOf({ design, term, levels }: MeasuredMeans, members: number[]): number {
  const score = (mean: number): number =>
    term.reduce((total, factor) => 2 * total + Number(levels[mean][factor] === design.factors[factor].baseline), 0);
  return members.reduce((best, mean) => (score(mean) > score(best) ? mean : best));
}

function dunnett(): Omit<Multiplicity, "compare"> {
  const laws = new Map<string, Studentized>();
  return {
    test(means, members) {
      const control = controlOf(means, members);
      const pairs = measured(
        means,
        members.filter((mean) => mean !== control).map((mean) => [control, mean]),
      );
      if (pairs.length <= 1) return { ...unadjusted(pairs), control };
      // Two differences from one control differ by the difference of their own means.
      const correlations = pairs.map((one) =>
        pairs.map((other) => {
          if (one === other) return 1;
          const between = means.difference(Math.min(one.second, other.second), Math.max(one.second, other.second));
          return between ? (one.se ** 2 + other.se ** 2 - between.se ** 2) / (2 * one.se * other.se) : 0;
        }),
      );
      const key = correlations.map((row) => row.map((entry) => entry.toFixed(6))).join();
      const law = cached(laws, key, () => largestT(correlations));
      return { ...simultaneous(pairs, law, 1, pairs.length), control };
    },
    method: (size) =>
      `Dunnett's two-sided tests within each family of means, at the ${size} level, with the baseline as the control. A star marks a mean that differs from the control. The others are not compared with each other.`,
  };
}

/** The draws replace these p-values, and give the letters. */
function awaitingDraws(): Omit<Multiplicity, "compare"> {
  return {
    test: (means, members) => unadjusted(measured(means, pairsAmong(members))),
    method: (size) =>
      `Randomization tests of the pairs in each family of means, with Westfall and Young's step-down, at the ${size} level. ${LETTERS}`,
  };
}

const WAYS = { tukey: tukeyKramer, lsd: protectedLsd, dunnett, randomization: awaitingDraws };

export function multiplicityOf(compare: Comparison): Multiplicity {
  return { compare, ...WAYS[compare]() };
}
