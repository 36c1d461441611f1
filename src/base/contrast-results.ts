// The contrasts that were asked for, as the reader is shown them.

import type { FTest } from "./means-results.ts";
import type { EffectRandomization, Estimate } from "./results.ts";
import type { Source, TermVerdict } from "./term-results.ts";

export interface ReportedContrast extends Omit<Estimate, "estimate"> {
  /** A preset's name, or "custom". */
  set: string;
  label: string;
  /** Null, with the other numbers, where the contrast does not apply. A whole set that does not apply has one such row. */
  estimate: number | null;
  reason?: string;
  /** That of the term which it belongs to. */
  source: Source | null;
  /** Studentized by the same errors. `pAdjusted` allows for the rest of its set. Absent without draws. */
  frt?: EffectRandomization | null;
}

export interface ReportedContrastSet {
  set: string;
  label: string;
  /** The term whose hypothesis its contrasts make up together, as all the pairs of a factor do. The verdict is then that term's. */
  term: string | null;
  /** Of any other set. Null where its contrasts cannot be tested together. */
  test: (FTest & { source: Source }) | null;
  /** Null where nothing can test it. */
  verdict: Pick<TermVerdict, "p" | "found" | "words" | "basis" | "caveat"> | null;
}
