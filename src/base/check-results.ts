// What the checks of an outcome found. A result has these only where there is something to look at.
import type { Interval } from "./results.ts";

/** One measurement, or one unit's measurements, far from what the rest of the data predict. */
export interface WildValue {
  /** Of the file. */
  rows: number[];
  /** The index of the stratum whose residuals show it. Null for one subsample among those of its unit. */
  stratum: number | null;
  /** On the scale of the measurements, as is `expected`. For several rows, their mean on the scale of the check. */
  value: number;
  expected: number;
  /** Its deleted residual over that residual's standard error. */
  t: number;
  /** Allows for the number of units in the stratum. One that another wild value hides can have a large one. */
  p: number;
  /** Rows that could be the wild ones in its place, as in a plot of two. */
  rivalRows: number[];
}

/** A term as it would stand without the wild values, and without draws. */
export interface TermWithout {
  label: string;
  p: number | null;
  found: boolean;
  words: string;
  effects: { label: string; estimate: number; se: number | null; ci: Interval | null }[];
}

export interface WildValues {
  /** All are still in the analysis. */
  values: WildValue[];
  /** Null, with a reason, where it was not worked out. */
  without: TermWithout[] | null;
  withoutReason?: string;
}
