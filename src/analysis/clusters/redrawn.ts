// The draws of balance, and of the direct and spillover effects. Those two follow the reported contrasts in a test's sets.
import type { EffectRandomization } from "../../base/results.ts";
import type { EffectDistribution, TestSummary } from "../../randomization/summary-types.ts";
import type { Analysis } from "../result.ts";

export const SIMPLE_KINDS = ["direct", "spillover"] as const;

export function simpleDraws(
  { contrastSets }: Pick<Analysis, "contrastSets">,
  summary: TestSummary | undefined,
  kind: (typeof SIMPLE_KINDS)[number],
): (EffectDistribution | null)[] {
  return summary?.contrasts[contrastSets.length + SIMPLE_KINDS.indexOf(kind)] ?? [];
}

export function withRedrawnClusterParts(
  analysis: Analysis,
  summary: TestSummary,
  effectOf: (test: EffectDistribution | null) => EffectRandomization | null,
): Pick<Analysis, "twoStage" | "balance"> {
  const { twoStage, balance } = analysis;
  const parts: Pick<Analysis, "twoStage" | "balance"> = {};
  if (twoStage) {
    const [direct, spillover] = SIMPLE_KINDS.map((kind) =>
      twoStage[kind].map((row, at) => ({ ...row, frt: effectOf(simpleDraws(analysis, summary, kind)[at] ?? null) })),
    );
    const compliers = twoStage.compliers?.map((row) => ({
      ...row,
      frt: direct.find(({ label }) => label === row.label)?.frt,
    }));
    parts.twoStage = { ...twoStage, direct, spillover, ...(compliers && { compliers }) };
  }
  const ps = summary.balance?.flat().flatMap((test) => test?.pAdjusted ?? []) ?? [];
  if (balance && ps.length > 0) {
    const rows = balance.rows.map((row, at) => {
      const own = summary.balance?.[at].flatMap((test) => test?.pAdjusted ?? []) ?? [];
      return { ...row, pAdjusted: own.length > 0 ? Math.min(...own) : null };
    });
    parts.balance = { ...balance, rows, joint: { p: Math.min(...ps), basis: "randomization test of the largest t" } };
  }
  return parts;
}
