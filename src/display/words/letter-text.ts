import type { MeansComparison, MeansFamily, TermMeans } from "../../base/means-results.ts";
import type { Comparison } from "../../base/settings.ts";
import { formatPercent } from "../format.ts";

const ALPHABET = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
/** A shorter run reads better in full. */
const SHORTEST_RUN = 6;

function placeOf(letter: string): number {
  return (Number(letter.slice(1)) || 1) * ALPHABET.length + ALPHABET.indexOf(letter[0]);
}

function runsOf(letters: string[]): string[][] {
  const runs: string[][] = [];
  for (const [at, letter] of letters.entries()) {
    if (at === 0 || placeOf(letter) !== placeOf(letters[at - 1]) + 1) runs.push([]);
    runs[runs.length - 1].push(letter);
  }
  return runs;
}

/** The letters of each mean of a family: "ab", or "c–k" for a long run. Past the fifty-second, letters carry a number. */
export function letterTexts(family: string[][]): string[] {
  const isNumbered = family.some((letters) => letters.some(({ length }) => length > 1));
  return family.map((letters) => {
    const parts = runsOf(letters).flatMap((run) => (run.length < SHORTEST_RUN ? run : `${run[0]}–${run.at(-1)}`));
    return parts.join(isNumbered || parts.length < letters.length ? " " : "");
  });
}

/** Explains the runs, where there are any. */
export function runsKey(texts: string[]): string {
  return texts.some((text) => text.includes("–"))
    ? "A dash stands for every letter between its ends, in the order a to z, then A to Z, then the same with numbers."
    : "";
}

export const CONTROL_MARK = "(control)";

/** What stands beside each mean of a family: its letters, or under Dunnett's test a star where it differs from the control. */
export function familyMarks({ means, letters, control }: MeansFamily): string[] {
  if (control) return means.map((mean, at) => (mean === control.mean ? CONTROL_MARK : control.differs[at] ? "*" : ""));
  return letters ? letterTexts(letters) : means.map(() => "");
}

/** The same for every family of a comparison, by index into the term's means. */
export function comparisonMarks({ families }: MeansComparison): Map<number, string> {
  return new Map(families.flatMap((family) => familyMarks(family).map((mark, at) => [family.means[at], mark])));
}

const COMPARISON_NAMES: Record<Comparison, string> = {
  tukey: "Tukey’s test",
  lsd: "Fisher’s protected LSD",
  dunnett: "Dunnett’s test",
  randomization: "the randomization test’s step-down",
};

/** How to read `familyMarks`, for the foot of a table or a figure. */
export function marksKey({ compare }: Pick<TermMeans, "compare">, level: number): string {
  const test = `${COMPARISON_NAMES[compare]} at the ${formatPercent(1 - level)} level`;
  return compare === "dunnett"
    ? `A star marks a mean that differs from the control, by ${test}.`
    : `Means that share a letter are not shown to differ, by ${test}.`;
}
