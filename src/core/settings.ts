import type { DesignOptions } from "../design/options.ts";
import type { ReadingOptions } from "../intake/options.ts";

export const FITS = ["ols", "wls", "ag"] as const;
export type Fit = (typeof FITS)[number];
export type SchemeName = Fit | `${Fit}.${"x" | "m" | "xm"}.${"F" | "L"}`;

export const AVERAGES = ["units", "whole-plots"] as const;
export type Average = (typeof AVERAGES)[number];

/** `design` is the paper's own covariance of the unadjusted estimator: V̂_ht for `ag`, V̂_haj for `wls`. */
export const STANDARD_ERRORS = ["CR0", "CR1", "CR2", "design"] as const;
export type StandardErrors = (typeof STANDARD_ERRORS)[number];

export const REDRAWS = ["both", "a", "b"] as const;
export type Redraw = (typeof REDRAWS)[number];

/** `simple-a` is the effect of A at each level of B; `pairs-a` and `trend-a` average over B. */
export const CONTRAST_PRESETS = ["simple-a", "simple-b", "pairs-a", "pairs-b", "trend-a", "trend-b"] as const;
export type ContrastPreset = (typeof CONTRAST_PRESETS)[number];

/** A number, or text such as "-1/3". */
export type Weight = number | string;

export interface ContrastInput {
  name: string;
  /** One weight a cell, with the levels of B running fastest; or weights on named cells, and 0 on the rest. */
  weights: Weight[] | { a: string; b: string; weight: Weight }[];
}

export interface InferenceOptions {
  scheme: "auto" | SchemeName;
  average: Average;
  se: StandardErrors;
  level: number;
  contrastSets: ContrastPreset[];
  contrasts: ContrastInput[];
  draws: number;
  seed: number;
  redraw: Redraw;
  frtIntervals: boolean;
  modelBased: boolean;
}

/** With the file's bytes, all that an analysis depends on. Links, project files and flags are spellings of it. */
export interface Settings extends ReadingOptions, DesignOptions, InferenceOptions {}

export const MAX_DRAWS = 1_000_000_000;
export const MAX_SEED = 2 ** 32 - 1;

export const DEFAULT_INFERENCE: InferenceOptions = {
  scheme: "auto",
  average: "units",
  se: "CR2",
  level: 0.95,
  contrastSets: [],
  contrasts: [],
  draws: 100_000,
  seed: 1,
  redraw: "both",
  frtIntervals: false,
  modelBased: false,
};
