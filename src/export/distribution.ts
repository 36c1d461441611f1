import { type Field, toCsv } from "../base/csv.ts";
import type { SchemeResult } from "../base/results.ts";
import type { Distribution } from "../display/charts/histogram.ts";
import type { TestSummary } from "../randomization/summary-types.ts";

export interface NamedDistribution {
  label: string;
  statistic: "t" | "T²" | "F";
  distribution: Distribution;
}

/** Every statistic that was redrawn: effects, joint tests, the ANOVA's F ratios, then contrasts. */
export function distributionsOf(result: SchemeResult, summary: TestSummary): NamedDistribution[] {
  const tests = summary.schemes.find(({ scheme }) => scheme === result.scheme);
  if (!tests) return [];
  const named = (
    statistic: NamedDistribution["statistic"],
    rows: { label: string }[],
    distributions: (Distribution | null | undefined)[],
  ): NamedDistribution[] =>
    distributions.flatMap((distribution, at) =>
      distribution ? [{ label: rows[at].label, statistic, distribution }] : [],
    );
  return [
    ...named("t", result.effects, tests.effects),
    ...named("T²", result.joint, tests.joint),
    ...named(
      "F",
      result.joint,
      result.joint.map(({ term }) => summary.anova[term]),
    ),
    ...result.contrasts.flatMap((set, at) => [
      ...named("t", set.rows, tests.contrasts[at].rows),
      ...named("T²", [set], [tests.contrasts[at].joint]),
    ]),
  ];
}

/** Counts by bin, since single draws are never kept. The counts of each test sum to the number of draws. */
export function distributionCsv(result: SchemeResult, summary: TestSummary): string {
  const rows = distributionsOf(result, summary).flatMap(({ label, statistic, distribution }): Field[][] => {
    const { from, width, counts, below, above } = distribution.histogram;
    const edge = (bin: number): number => Number((from + bin * width).toFixed(10));
    const bins: Field[][] = [
      ["below", null, from, below],
      ...counts.map((count, bin) => [bin + 1, edge(bin), edge(bin + 1), count]),
      ["above", edge(counts.length), null, above],
      ["undefined", null, null, distribution.undefinedDraws],
    ];
    return bins.map((bin) => [label, statistic, distribution.observed, distribution.p, ...bin]);
  });
  return toCsv([["test", "statistic", "observed", "p", "bin", "from", "to", "draws"], ...rows]);
}
