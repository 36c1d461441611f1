import type { Applied } from "../base/note.ts";
import type { CovariateParts } from "../base/results.ts";
import type { Redraw, SchemeName } from "../base/settings.ts";
import type { Assignments } from "./assignments.ts";
import type { KernelSpec } from "./kernel/spec.ts";

export interface Inversion {
  /** The first of five output rows. */
  output: number;
  /** In standard units, with the CR0 standard error. */
  estimate: number;
  se: number;
}

export interface Statistic {
  output: number;
  /** A signed t for one contrast; otherwise T² or F. */
  observed: number;
  /** Draws whose absolute value reaches this are extreme. */
  threshold: number;
  df: number;
  /** For F alone. */
  denominatorDf?: number;
  histogram: { from: number; width: number };
  /** An index into the test's inversions. */
  inversion: number | null;
}

/** An index into the test's statistics; null where there is no test. */
export type StatisticIndex = number | null;

export interface CompiledScheme {
  scheme: SchemeName;
  covariateParts?: CovariateParts;
  effects: StatisticIndex[];
  joint: StatisticIndex[];
  contrasts: { rows: StatisticIndex[]; joint: StatisticIndex }[];
}

/** One of a term's comparisons of means. Each family has a step-down of its own. */
export type PairFamilies<Test> = Applied<{
  errors: "anova" | "design-based";
  /** The least p that a huge difference can have. */
  smallestP: number;
  /** `first` and `second` index the term's means. */
  families: ({ first: number; second: number } & Test)[][];
}>;

export type CompiledPairs = PairFamilies<{ statistic: StatisticIndex }>;

export interface CompiledTerm {
  /** Parallel to the comparisons of its means. Absent unless they are compared by the draws. */
  pairs?: CompiledPairs[];
  anova: StatisticIndex;
  aligned: StatisticIndex;
  /** The aligned F of the means by whole-plot and treatment. Absent where it is not wanted. */
  plotMeans?: StatisticIndex;
  joint: StatisticIndex;
  effects: StatisticIndex[];
}

/** The same for tables that test the same statistics. */
export function familyKey(rows: StatisticIndex[]): string {
  return [...new Set(rows)]
    .filter((index) => index !== null)
    .sort((a, b) => a - b)
    .join();
}

/** A randomization test, ready for any number of workers. Plain data. */
export interface CompiledTest {
  kernel: KernelSpec;
  /** The fewest draws worth asking a worker for. */
  batch: number;
  kernelBytes: number;
  redraw: Redraw;
  seed: number;
  level: number;
  /** Of the outcome's standard units. */
  scale: number;
  assignments: Assignments;
  statistics: Statistic[];
  inversions: Inversion[];
  /** The statistics that share a step-down adjustment, from the most extreme observed value to the least. */
  families: number[][];
  schemes: CompiledScheme[];
  /** Parallel to the design's terms; empty if no layout was given. */
  terms: CompiledTerm[];
  /** The reported contrasts, by set. Each set has a step-down of its own. */
  contrasts: StatisticIndex[][];
  /** By column and effect. They all share one step-down. */
  balance?: StatisticIndex[][];
}
