// Adds to a transformed outcome's results what they say on the original scale, as emmeans does with type = "response".
import type { TermMeans } from "../../base/means-results.ts";
import type { Interval } from "../../base/results.ts";
import { type BackTransformed, backward, type Scale } from "../../base/scale.ts";
import type { TermEffect } from "../../base/term-results.ts";
import type { Measurements } from "../../design/build-design.ts";
import type { Analysis } from "../result.ts";

interface Estimated {
  estimate: number | null;
  se: number | null;
  ci: Interval | null;
}
type WayBack = (value: number) => { value: number; slope: number | null };

/** Null where there is no estimate, or one too large to hold. */
export function takenBack({ estimate, se, ci }: Estimated, wayBack: WayBack): BackTransformed | null {
  if (estimate === null) return null;
  const { value, slope } = wayBack(estimate);
  const ends = ci && (ci.map((end) => wayBack(end).value) as Interval);
  if (!Number.isFinite(value)) return null;
  return {
    estimate: value,
    se: se === null || slope === null ? null : se * slope,
    ci: ends?.every(Number.isFinite) ? ends : null,
  };
}

function withRatio<Row extends Estimated>(row: Row): Row {
  return { ...row, ratio: takenBack(row, (value) => ({ value: Math.exp(value), slope: Math.exp(value) })) };
}

/** From a value on the scale to the original one. A rank goes back to the measurement that stands at that rank. */
export function wayBackOf(scale: Scale, { measured, kept }: Measurements): WayBack {
  if (scale.kind !== "rank") return (value) => backward(scale, value);
  const sorted = measured.filter((_, row) => kept[row] === 0).sort();
  return (rank) => {
    const at = Math.min(Math.max(rank - 1, 0), sorted.length - 1);
    const [below, above] = [sorted[Math.floor(at)], sorted[Math.ceil(at)]];
    return { value: below + (at % 1) * (above - below), slope: null };
  };
}

export function meansOnBothScales(term: TermMeans, measurements: Measurements): TermMeans {
  const { scale } = measurements;
  if (!scale) return term;
  const wayBack = wayBackOf(scale, measurements);
  const comparisons = term.comparisons.map((comparison) => ({
    ...comparison,
    families: comparison.families.map((family) => ({ ...family, pairs: family.pairs?.map(withRatio) ?? null })),
  }));
  return {
    ...term,
    scale,
    means: term.means.map((mean) => ({ ...mean, original: takenBack(mean, wayBack) })),
    ...(scale.ratio && { comparisons }),
  };
}

function effectWithRatios(effect: TermEffect): TermEffect {
  const { reported, anova, mixed } = effect;
  return {
    ...withRatio(effect),
    reported: reported && withRatio(reported),
    anova: anova && withRatio(anova),
    ...(mixed && { mixed: withRatio(mixed) }),
  };
}

/** May be applied again after more has been added to the terms. */
export function onBothScales(analysis: Analysis, measurements: Measurements): Analysis {
  const { scale } = measurements;
  if (!scale) return analysis;
  const terms = analysis.terms.map((term) => ({
    ...term,
    ...(scale.ratio && { effects: term.effects.map(effectWithRatios) }),
    ...(term.means && { means: meansOnBothScales(term.means, measurements) }),
  }));
  const strata = analysis.strata.map((stratum) => ({ ...stratum, cv: null }));
  return { ...analysis, scale, strata, terms };
}
