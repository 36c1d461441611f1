// Sizes and intervals in plain words.
import type { Overview } from "../../analysis/pictures/overview.ts";
import type { Interval } from "../../base/results.ts";
import { formatNumber } from "../format.ts";

/** Those that do not apply are false, empty or absent. */
export type Sentences = (string | false | null | undefined)[];

/** Those that apply, each once, as one paragraph. */
export function prose(sentences: Sentences): string {
  return [...new Set(sentences)].filter(Boolean).join(" ");
}

/** A sentence whose figure can be set in bold. */
export interface Sentence {
  before: string;
  figure: string;
  after: string;
}

/** "2.3 higher", or "no different" where it rounds to nothing. */
export function sizeWords(estimate: number, decimals: number, unit = ""): string {
  const size = formatNumber(Math.abs(estimate), decimals);
  return /[1-9]/.test(size) ? `${size}${unit} ${estimate > 0 ? "higher" : "lower"}` : "no different";
}

/** "2.1 to 5.3 lower", or "2.1 lower to 5.3 higher": in the sentence's own terms, with no signs to decode. */
export function intervalWords(interval: Interval | null, decimals: number, unit = ""): string {
  if (!interval) return "no interval";
  const [low, high] = interval.map((end) => formatNumber(Math.abs(end), decimals));
  if (interval[0] >= 0) return `${low} to ${high}${unit} higher`;
  return interval[1] <= 0 ? `${high} to ${low}${unit} lower` : `${low}${unit} lower to ${high} higher`;
}

/** What a difference means when the outcome is 0 or 1. */
export function shareWords({ outcomeName, isBinary }: Pick<Overview, "outcomeName" | "isBinary">): string {
  return isBinary
    ? `${outcomeName} counts as 0 or 1, so tables and charts give it as a share: a difference of 0.1 is 10 percentage points. `
    : "";
}
