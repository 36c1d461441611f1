export type StatisticKind = "t" | "T²" | "F";

export const BINS = 80;
/** The undefined draws, those below the range, the bins, and those above. */
export const HISTOGRAM_LENGTH = BINS + 3;

/**
 * A range that shows the large-sample curve, nearly all of a pilot sample, and the observed value unless it is far
 * out.
 */
export function histogramRange(
  pilot: Float64Array,
  observed: number,
  kind: StatisticKind,
  df: number,
): { from: number; width: number } {
  const sizes = pilot.filter(Number.isFinite).map(Math.abs).sort();
  // T² has a very long tail when clusters are few, and following it would squeeze the rest into one bin.
  const typical = sizes[Math.floor(sizes.length * (kind === "t" ? 0.97 : 0.9))] ?? 0;
  const chiSquare = df + 5 * Math.sqrt(2 * df);
  const bulk = Math.max({ t: 4, "T²": chiSquare, F: chiSquare / df }[kind], 1.3 * typical);
  const reach = Math.abs(observed) < 2.5 * bulk ? Math.max(bulk, 1.1 * Math.abs(observed)) : bulk;
  const end = Math.ceil(reach);
  return kind === "t" ? { from: -end, width: (2 * end) / BINS } : { from: 0, width: end / BINS };
}
