// Results in plain words, with the user's own names.
import type { Overview } from "../analysis/overview.ts";
import { type Effect, type Interval, type JointTest, type Term, termOf } from "../analysis/result.ts";
import { formatNumber, statedP } from "./format.ts";

/** A sentence whose figure can be set in bold. */
export interface Sentence {
  before: string;
  figure: string;
  after: string;
}

export const TERM_PARTS: Record<Term, string> = { A: "whole-plot factor", B: "sub-plot factor", AB: "interaction" };

type Names = Pick<Overview, "factorA" | "factorB" | "outcomeName">;

export function effectSentence(effect: Effect, { factorA, factorB, outcomeName }: Names, decimals: number): Sentence {
  const size = formatNumber(Math.abs(effect.estimate), decimals);
  const isZero = !/[1-9]/.test(size);
  const figure = isZero ? "no different" : `${size} ${effect.estimate > 0 ? "higher" : "lower"}`;
  const [baseA, baseB] = [factorA, factorB].map(({ levels, baseline }) => levels[baseline]);
  if (termOf(effect) === "AB") {
    return {
      before: `The effect of ${factorB.name} (${effect.b} against ${baseB}) is`,
      figure,
      after: `when ${factorA.name} is ${effect.a} rather than ${baseA}`,
    };
  }
  const [name, level, base] =
    termOf(effect) === "A" ? [factorA.name, effect.a, baseA] : [factorB.name, effect.b, baseB];
  return { before: `Mean ${outcomeName} is`, figure, after: `when ${name} is ${level} rather than ${base}` };
}

/** "2.1 to 5.3 lower", or "2.1 lower to 5.3 higher": in the sentence's own terms, with no signs to decode. */
export function intervalWords(interval: Interval | null, decimals: number): string {
  if (!interval) return "no interval";
  const [low, high] = interval.map((end) => formatNumber(Math.abs(end), decimals));
  if (interval[0] >= 0) return `${low} to ${high} higher`;
  return interval[1] <= 0 ? `${high} to ${low} lower` : `${low} lower to ${high} higher`;
}

export interface Verdict {
  words: string;
  /** The test rejects at the chosen level. */
  found: boolean;
}

/** How strongly a p-value speaks against "no effect". A large one is never called evidence of none. */
export function verdictOf(p: number, level: number): Verdict {
  const alpha = 1 - level + 1e-12;
  if (p > alpha) return { words: "No clear evidence", found: false };
  return { words: p <= alpha / 10 ? "Strong evidence" : "Some evidence", found: true };
}

/** The p behind a verdict. Randomization comes first, as the safer test; without a joint one, the adjusted p serves. */
export function leadingP(test: JointTest, rows: Pick<Effect, "frt">[]): { p: number; source: string } | null {
  if (test.frt) return { p: test.frt.p, source: "randomization" };
  const adjusted = rows.flatMap(({ frt }) => frt?.pAdjusted ?? []);
  if (adjusted.length > 0) return { p: Math.min(...adjusted), source: "least adjusted" };
  return test.p === null ? null : { p: test.p, source: "large-sample" };
}

/** Explains a verdict that the intervals beside it seem to contradict. */
export function disagreement({ p, frt }: JointTest, level: number): string | null {
  if (p === null || !frt || verdictOf(p, level).found === verdictOf(frt.p, level).found) return null;
  const caveat = frt.p > p ? ", though it can detect little when whole-plots are very few" : "";
  return `The large-sample test says otherwise (${statedP(p)}), and these intervals are of that kind. The randomization test assumes less${caveat}.`;
}
