// The ANOVA of the means by whole-plot and level of B, in a draw of the units. Those means change from draw to draw,
// and so, unlike in the units' own ANOVA, do the strata's sums of squares.
import { range } from "../../base/algebra.ts";
import type { Anova } from "../../estimation/anova/anova.ts";
import { firstRows } from "../../intake/labels.ts";
import type { Summand, Value } from "./program.ts";
import { TermRatios } from "./term-ratios.ts";
import type { Workbench } from "./workbench.ts";

/** `columns` are over the means, in the ANOVA's standard units. Every whole-plot must have every level of B. */
export function ratiosOfPlotMeans(
  bench: Workbench,
  { model, values, centre, scale }: Anova,
  columns: Float64Array[],
): TermRatios {
  const { experiment, dimensions, program, slots } = bench;
  const { levelsB, blocks, blockSize } = dimensions;
  // Each unit keeps its deviation from its observed group's mean.
  const means = columns.map((column, at) => {
    const variable = bench.unitVariable(`plot means ${at}`, (unit, plot) => {
      const group = plot * levelsB + experiment.unitLevel[unit];
      return (experiment.outcome[unit] - centre) / scale - values[group] + column[group];
    });
    return slots.map((slot) => range(levelsB).map((b) => bench.mean(slot, b, variable)));
  });
  const total = (parts: Value[]): Value => program.sum(parts.map((part) => [1, part]));
  const squared = (weight: number, value: Value): Summand => [weight, value, value];
  const plotTotals = means.map((bySlot) => bySlot.map(total));
  const firsts = firstRows(model.treatments.groups);
  const totalOf = (column: number, treatment: number): Value => {
    const [a, b] = [experiment.plotLevel[Math.floor(firsts[treatment] / levelsB)], firsts[treatment] % levelsB];
    return total(slots.filter(({ level }) => level === a).map(({ index }) => means[column][index][b]));
  };
  const squaresOf = (column: number, stratum: number): Summand[] => {
    const between = (sign: number): Summand[] => plotTotals[column].map((own) => squared(sign / levelsB, own));
    if (stratum > 0) return [...means[column].flat().map((mean) => squared(1, mean)), ...between(-1)];
    const byBlock = range(blocks).map((): Value[] => []);
    for (const { block, index } of slots) byBlock[block].push(plotTotals[column][index]);
    return [...between(1), ...byBlock.map((own, block) => squared(-1 / (levelsB * blockSize[block]), total(own)))];
  };
  return new TermRatios(program, model, columns, totalOf, squaresOf);
}
