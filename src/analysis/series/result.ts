// The JSON of a series: several outcomes or groups, analysed under one design.

import type { Note, Problem } from "../../base/note.ts";
import type { Analysis } from "../result.ts";

/** Which analysis of a series. */
export interface Member {
  outcome: string;
  /** The level of each column of `by`. */
  group: Record<string, string>;
}

export interface MemberResult extends Member {
  /** Exactly that of a single run of this outcome and group. Null where that is refused. */
  analysis: Analysis | null;
  /** Why there is no analysis. */
  problem?: Problem;
}

/** One term of one analysis, among the same term of the others. */
export interface SeriesTest {
  /** That of the term's verdict. */
  p: number;
  /** Benjamini and Hochberg's, over this term in every outcome and group. */
  pAdjusted: number;
  /** By `pAdjusted` under `falseDiscovery`, and otherwise as the verdict has it. */
  found: boolean;
  words: string;
}

export interface SeriesOverview {
  /** The labels of the terms of all the analyses. */
  terms: string[];
  /** By result, and then by term. Null where the term has no test. */
  tests: (SeriesTest | null)[][];
  falseDiscovery: boolean;
  level: number;
  /** How many tests were made, and how many findings chance alone would give. Null for a single analysis. */
  statement: string | null;
}

/**
 * What `analyzeOutcomes` returns: one result for each outcome and group, and their tests side by side.
 *
 * @example
 * const series: Series = await analyzeOutcomes(readFileSync("oats.csv"), { by: ["variety"], draws: 1000 });
 * series.by; // => ["variety"]
 * series.overview.terms; // => ["nitrogen"]
 */
export interface Series {
  outcomes: string[];
  by: string[];
  /** On the guess and the groups. Each analysis has its own besides. */
  notes: Note[];
  overview: SeriesOverview;
  /** Outcome by outcome, with the groups running fastest. */
  results: MemberResult[];
}
