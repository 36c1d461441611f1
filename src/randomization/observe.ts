// Finishes a test by running its program on the observed assignment, and on a few draws.
import type { InferenceOptions } from "../base/settings.ts";
import { stagesOf } from "./assignments.ts";
import { type CompiledTest, familyKey, type Inversion, type Statistic, type StatisticIndex } from "./compiled-test.ts";
import { TIE_SLACK } from "./draws.ts";
import { histogramRange, type StatisticKind } from "./histogram.ts";
import { Kernel } from "./kernel/kernel.ts";
import { memoryNeeded } from "./kernel/memory.ts";
import { AS_OBSERVED } from "./kernel/spec.ts";
import type { TestWriter } from "./test-writer.ts";

/** Draws that set the histograms' ranges. */
const PILOT_DRAWS = 128;
/** A statistic this close to zero is zero but for rounding, and so ties with every draw. */
const ZERO_T = 1e-11;
/** The same for an F whose sum of squares is a difference. */
const ZERO_F = 1e-10;

export type Draft = Pick<
  CompiledTest,
  "kernel" | "scale" | "assignments" | "schemes" | "terms" | "contrasts" | "balance"
>;

function thresholdOf(observed: number, kind: StatisticKind, rounding?: number): number {
  if (rounding !== undefined) return Math.abs(observed) * (TIE_SLACK - Math.min(rounding, 0.1)) - ZERO_F;
  return kind === "t" ? Math.abs(observed) * Math.sqrt(TIE_SLACK) - ZERO_T : observed * TIE_SLACK - ZERO_T ** 2;
}

/**
 * Observed values come from the kernel too, so that the observed assignment ties with itself however ill-conditioned
 * the statistic.
 */
export function observe(
  draft: Draft,
  writer: TestWriter,
  { redraw, seed, level }: Pick<InferenceOptions, "redraw" | "seed" | "level">,
): CompiledTest {
  const kernel = new Kernel(draft.kernel);
  const observedRows = kernel.collect(AS_OBSERVED, 0, 1).map(([value]) => value);
  const pilot = kernel.collect({ ...stagesOf(redraw), seed }, 0, PILOT_DRAWS);
  const statistics = writer.written.map(({ kind, rounding, ...written }): Statistic => {
    const observed = kind === "F" ? Math.max(0, observedRows[written.output]) : observedRows[written.output];
    const histogram = histogramRange(pilot[written.output], observed, kind, written.df);
    return { ...written, observed, threshold: thresholdOf(observed, kind, rounding), histogram };
  });
  const inversions = writer.inversions.map(
    (output): Inversion => ({ output, estimate: observedRows[output], se: Math.sqrt(observedRows[output + 2]) }),
  );

  // CR2 can be defined where the test's own CR0 statistic is not.
  const defined = (index: StatisticIndex): StatisticIndex =>
    index !== null && Number.isFinite(statistics[index].observed) ? index : null;
  const schemes = draft.schemes.map(({ effects, joint, contrasts, ...name }) => ({
    ...name,
    effects: effects.map(defined),
    joint: joint.map(defined),
    contrasts: contrasts.map((set) => ({ rows: set.rows.map(defined), joint: defined(set.joint) })),
  }));
  const terms = draft.terms.map(({ anova, aligned, plotMeans, joint, effects, pairs }) => ({
    ...(plotMeans !== undefined && { plotMeans: defined(plotMeans) }),
    ...(pairs && { pairs }),
    anova: defined(anova),
    aligned: defined(aligned),
    joint: defined(joint),
    effects: effects.map(defined),
  }));
  const contrasts = draft.contrasts.map((rows) => rows.map(defined));
  const balance = draft.balance?.map((rows) => rows.map(defined));
  const tables = [
    ...contrasts,
    ...schemes.flatMap(({ effects, contrasts }) => [effects, ...contrasts.map(({ rows }) => rows)]),
    ...terms.map(({ effects }) => effects),
    ...terms
      .flatMap(({ pairs = [] }) => pairs.flatMap((one) => ("reason" in one ? [] : one.families)))
      .map((family) => family.map(({ statistic }) => defined(statistic))),
    balance?.flat() ?? [],
  ];
  const families = [...new Map(tables.map((rows) => [familyKey(rows), rows])).values()]
    .map((rows) => [...new Set(rows)].filter((index) => index !== null))
    .filter((family) => family.length > 1)
    .map((family) => family.sort((a, b) => statistics[b].threshold - statistics[a].threshold));
  return {
    ...draft,
    batch: kernel.batch,
    kernelBytes: memoryNeeded(draft.kernel),
    redraw,
    seed,
    level,
    statistics,
    inversions,
    families,
    schemes,
    terms,
    contrasts,
    ...(balance && { balance }),
  };
}
