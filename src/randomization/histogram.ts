export const BINS = 80;
/** The undefined draws, those below the range, the bins, and those above. */
export const HISTOGRAM_LENGTH = BINS + 3;

/**
 * A range that shows the large-sample curve, nearly all of a pilot sample, and the observed value unless it is far
 * out. `df` is null for a signed t.
 */
export function histogramRange(
  pilot: Float64Array,
  observed: number,
  df: number | null,
): { from: number; width: number } {
  const sizes = pilot.filter(Number.isFinite).map(Math.abs).sort();
  // T² has a very long tail when clusters are few, and following it would squeeze the rest into one bin.
  const typical = sizes[Math.floor(sizes.length * (df === null ? 0.97 : 0.9))] ?? 0;
  const bulk = Math.max(df === null ? 4 : df + 5 * Math.sqrt(2 * df), 1.3 * typical);
  const reach = Math.abs(observed) < 2.5 * bulk ? Math.max(bulk, 1.1 * Math.abs(observed)) : bulk;
  const end = Math.ceil(reach);
  return df === null ? { from: -end, width: (2 * end) / BINS } : { from: 0, width: end / BINS };
}
