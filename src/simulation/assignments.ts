import { range } from "../base/algebra.ts";
import type { Experiment } from "../estimation/design-based/experiment.ts";
import { Workbench } from "../randomization/compiler/workbench.ts";
import { Kernel } from "../randomization/kernel/kernel.ts";
import type { DrawSource } from "../randomization/kernel/spec.ts";
import type { Assignment } from "./population.ts";

/** Places that one number records. Their sum must come back exactly from a mean. */
const WORD_BITS = 30;

/**
 * The assignments behind the kernel's draws, which depend only on the design and the source. Each place in a
 * whole-plot carries a bit of its own, so a group's total spells out its members.
 */
export function assignmentReader(
  experiment: Experiment,
): (source: DrawSource, first: number, count: number) => Assignment[] {
  const { plotStart } = experiment;
  const [spec, { dimensions, slots }] = Workbench.build(experiment, (bench) => {
    const { program, dimensions } = bench;
    const number = bench.plotVariable("number", (plot) => plot);
    const words = range(Math.ceil(Math.max(...dimensions.plotSize) / WORD_BITS)).map((word) =>
      bench.unitVariable(`places ${word}`, (unit, plot) => {
        const bit = unit - plotStart[plot] - word * WORD_BITS;
        return bit >= 0 && bit < WORD_BITS ? 2 ** bit : 0;
      }),
    );
    const slots = bench.slots.map((slot) => ({
      level: slot.level,
      plotRow: program.output(bench.mean(slot, 0, number)),
      groupRows: range(dimensions.levelsB).map((b) => words.map((word) => program.output(bench.mean(slot, b, word)))),
    }));
    return { dimensions, slots };
  });
  const kernel = new Kernel(spec);
  return (source, first, count) => {
    const rows = kernel.collect(source, first, count);
    return range(count).map((draw) => {
      const [plotLevel, unitLevel] = [new Int32Array(dimensions.wholePlots), new Int32Array(dimensions.units)];
      for (const { level, plotRow, groupRows } of slots) {
        const plot = rows[plotRow][draw];
        plotLevel[plot] = level;
        for (const [b, wordRows] of groupRows.entries()) {
          for (const [word, row] of wordRows.entries()) {
            let bits = Math.round(rows[row][draw] * dimensions.groupSize[plot * dimensions.levelsB + b]);
            for (let unit = plotStart[plot] + word * WORD_BITS; bits > 0; unit++, bits >>= 1)
              if (bits & 1) unitLevel[unit] = b;
          }
        }
      }
      return { plotLevel, unitLevel };
    });
  };
}
