// The terms of a stratum that has no error, ranked for a half-normal plot (Daniel, 1959).
import normalQuantile from "@stdlib/stats-base-dists-normal-quantile";
import { decimalsFor } from "../format.ts";
import { type Stratified, termsIn, unitsName } from "./anova-tables.ts";
import { type TableModel, tableOf } from "./table-model.ts";

export interface RankedTerm {
  label: string;
  df: number;
  /** 2 √(mean square / units). For factors of two levels, the mean of the + runs less that of the − runs, unsigned. */
  size: number;
  /** Where noise with a standard deviation of 1 would put a term of this rank. */
  score: number;
  /** Too large to be counted in `slope`. */
  standsOut: boolean;
}

export interface BareStratum {
  /** Of its units. */
  name: string;
  /** Ascending in size. */
  terms: RankedTerm[];
  /** Lenth's (1989) pseudo standard error: the line that noise alone would follow. */
  slope: number;
}

/** Fewer terms than this show no line to stand out from. */
export const FEWEST_TO_PLOT = 3;

function median(ascending: number[]): number {
  return (ascending[(ascending.length - 1) >> 1] + ascending[ascending.length >> 1]) / 2;
}

export function bareStrata(analysis: Stratified): BareStratum[] {
  const units = analysis.design.units + analysis.design.lostUnits;
  return analysis.strata.flatMap(({ df }, stratum) => {
    const sized = termsIn(analysis, stratum)
      .map(({ label, anova }) => ({ label, df: anova.df, size: 2 * Math.sqrt(anova.ss / anova.df / units) }))
      .sort((left, right) => left.size - right.size);
    if (df !== 0 || sized.length === 0) return [];
    const sizes = sized.map(({ size }) => size);
    const cut = 2.5 * 1.5 * median(sizes);
    const terms = sized.map((term, rank) => ({
      ...term,
      score: normalQuantile(0.5 + (rank + 0.5) / (2 * sized.length), 0, 1),
      standsOut: term.size > cut,
    }));
    return { name: unitsName(analysis, stratum), terms, slope: 1.5 * median(sizes.filter((size) => size <= cut)) };
  });
}

export function rankedTermsTable({ name, terms, slope }: BareStratum): TableModel {
  const decimals = decimalsFor([slope]);
  return tableOf(`Sizes of the effects among ${name}`, terms.toReversed(), [
    { label: "Term", kind: "text", value: ({ label }) => label },
    { label: "df", kind: "count", value: ({ df }) => df },
    { label: "Size", kind: "number", decimals, hint: "2 √(mean square ÷ units)", value: ({ size }) => size },
    { label: "Half-normal score", kind: "number", decimals: 2, value: ({ score }) => score },
  ]);
}

/** How to read the plot. */
export function halfNormalKey({ terms }: BareStratum): string {
  const pooled = terms.some(({ df }) => df > 1)
    ? " A term of several degrees of freedom is drawn at the typical size of its effects, so the line is only a rough guide."
    : "";
  return `Terms that are only noise follow the line. Those far to its right are probably real.${pooled}`;
}
