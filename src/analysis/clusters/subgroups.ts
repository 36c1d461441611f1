// Each subgroup's own effects, and a test of their difference. The overall effects are another fit, and stay as they are.
import type { SubgroupEffect, Subgroups } from "../../base/cluster-results.ts";
import { type Applied, orRefusal, Refusal } from "../../base/note.ts";
import { formatCount } from "../../base/text.ts";
import { asF } from "../../estimation/design-based/scheme-fit.ts";
import { subgroupFit } from "../../estimation/design-based/subgroup-fit.ts";
import { viewWeights } from "../../estimation/design-based/view-weights.ts";
import { inferenceOn } from "../../estimation/fit.ts";
import type { Column } from "../../intake/column.ts";
import { groupSizes, type Labels, naturalOrder } from "../../intake/labels.ts";
import { LIMITS } from "../../intake/limits.ts";
import { type FittedDesign, firstEstimated } from "../fits/fitted-design.ts";
import type { Analysis } from "../result.ts";

const MOST_SUBGROUPS = 12;

/** Over the design's units. Those with no label come last, in a group that has no name. */
function subgroupsIn({ design, measurements }: FittedDesign, column: Column): Applied<Labels> {
  const labels = column.labels();
  const used = new Set(labels.codes.filter((code, row) => code >= 0 && measurements.unit[row] >= 0));
  if (used.size < 2) return { reason: "It has fewer than two levels in the rows that are analysed." };
  if (used.size > MOST_SUBGROUPS)
    return {
      reason: `It has ${formatCount(used.size)} levels, and the limit is ${MOST_SUBGROUPS}. Group them in the table first.`,
    };
  const names = naturalOrder([...used].map((code) => labels.names[code]));
  const places = labels.names.map((name) => names.indexOf(name));
  const codes = new Int32Array(design.units).fill(-1);
  for (const [row, unit] of measurements.unit.entries()) {
    if (unit < 0) continue;
    const code = places[labels.codes[row]] ?? names.length;
    if (codes[unit] >= 0 && codes[unit] !== code)
      return { reason: "It differs between rows that are averaged into one unit. Treat each row as a unit." };
    codes[unit] = code;
  }
  return { names, codes, count: names.length + Number(codes.includes(names.length)) };
}

export function subgroupsOf(fitted: FittedDesign, analysis: Analysis, column: Column): Applied<Subgroups> {
  const { design, estimands, wholePlots } = fitted;
  const scheme = firstEstimated(analysis);
  if (!scheme) return { reason: "They need the paper's design-based analysis, which does not apply here." };
  if (design.factors.some(({ name }) => name === column.name))
    return { reason: "It is a factor of the layout already." };
  const labels = subgroupsIn(fitted, column);
  if ("reason" in labels) return labels;
  if (labels.count * wholePlots.dimensions.cells > LIMITS.designBasedCells)
    return { reason: `With the treatments it makes more than ${LIMITS.designBasedCells} combinations.` };
  const fit = orRefusal(() => subgroupFit(design, labels, scheme));
  if (fit instanceof Refusal) return { reason: "Too few whole-plots or blocks hold each of its levels." };
  const weightsOf = viewWeights(design, estimands.grid);
  const inEach = (weights: number[] | null): (number[] | null)[] =>
    labels.names.map((_, group) => weights && fit.within(weights, group));
  const terms = analysis.terms.map(({ label }, term) => {
    const effects = estimands.ofTerms[term].flatMap(({ estimand, levels, label: own }) =>
      inEach(weightsOf(estimand)).flatMap((row, group): SubgroupEffect[] =>
        row
          ? [{ label: own, levels, subgroup: labels.names[group], ...inferenceOn(fit.measure(row), analysis.level) }]
          : [],
      ),
    );
    const rows = estimands.hypothesis(term).map((estimand) => inEach(weightsOf(estimand)));
    const isWhole = rows.length > 0 && rows.flat().every(Boolean);
    const differences = (isWhole ? (rows as number[][][]) : []).flatMap(([first, ...others]) =>
      others.map((row) => row.map((weight, cell) => weight - first[cell])),
    );
    return { label, effects, difference: isWhole ? asF(fit.joint(differences)) : null };
  });
  if (terms.every(({ effects }) => effects.length === 0))
    return { reason: "No level of it has two whole-plots at each treatment." };
  const sizes = groupSizes(labels);
  return { column: column.name, groups: labels.names.map((level, at) => ({ level, units: sizes[at] })), terms };
}
