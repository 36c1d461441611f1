import type { Analysis } from "../analysis/result.ts";
import { type Field, toCsv } from "../base/csv.ts";
import { isSameFit } from "../base/results.ts";
import type { Distribution } from "../display/charts/histogram.ts";
import type { TestSummary } from "../randomization/summary-types.ts";

interface NamedDistribution {
  label: string;
  statistic: "t" | "T²" | "F" | "aligned F";
  distribution: Distribution;
}

function named(
  statistic: NamedDistribution["statistic"],
  rows: { label: string }[],
  distributions: (Distribution | null)[],
): NamedDistribution[] {
  return distributions.flatMap((distribution, at) =>
    distribution ? [{ label: rows[at].label, statistic, distribution }] : [],
  );
}

/** Every statistic that was redrawn: effects, joint tests, the ANOVA's F ratios, then contrasts. */
function distributionsOf({ terms, results: [result] }: Analysis, summary: TestSummary): NamedDistribution[] {
  const ofTerms = (part: "joint" | "anova" | "aligned"): (Distribution | null)[] =>
    summary.terms.map((tests, at) => (part === "joint" || terms[at].anova ? tests[part] : null));
  const contrasts = "error" in result ? [] : result.contrasts;
  const ofContrasts = summary.schemes.find((tested) => isSameFit(tested, result))?.contrasts ?? [];
  return [
    ...summary.terms.flatMap(({ effects }, term) => named("t", terms[term].effects, effects)),
    ...named("T²", terms, ofTerms("joint")),
    ...named("F", terms, ofTerms("anova")),
    ...named("aligned F", terms, ofTerms("aligned")),
    ...ofContrasts.flatMap(({ rows, joint }, set) => [
      ...named("t", contrasts[set].rows, rows),
      ...named("T²", [contrasts[set]], [joint]),
    ]),
  ];
}

/** Counts by bin, since single draws are never kept. The counts of each test sum to the number of draws. */
export function distributionCsv(analysis: Analysis, summary: TestSummary): string {
  const rows = distributionsOf(analysis, summary).flatMap(({ label, statistic, distribution }): Field[][] => {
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
