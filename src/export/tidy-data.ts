import { type Field, toCsv } from "../base/csv.ts";
import type { Experiment } from "../design/experiment.ts";

function* rowsOf(experiment: Experiment): Generator<Field[]> {
  const { blocks, wholePlots, factorA, factorB, covariates, plotStart } = experiment;
  const names = [factorA.name, factorB.name, experiment.outcomeName, ...covariates.map(({ name }) => name)];
  // Whole-plots are often named by a factor's column, or by several, so theirs needs a name of its own.
  const unused = (name: string): string => (names.includes(name) ? unused(`${name}_`) : name);
  yield [...(blocks ? [unused("block")] : []), unused("whole_plot"), ...names];
  for (const [plot, label] of wholePlots.labels.entries()) {
    const block = blocks ? [blocks.labels[experiment.plotBlock[plot]]] : [];
    for (let unit = plotStart[plot]; unit < plotStart[plot + 1]; unit++) {
      yield [
        ...block,
        label,
        factorA.levels[experiment.plotLevel[plot]],
        factorB.levels[experiment.unitLevel[unit]],
        experiment.outcome[unit],
        ...covariates.map(({ values }) => values[unit]),
      ];
    }
  }
}

/** The units as they were analysed: labels settled, repeats averaged, gaps left out or filled. */
export function tidyCsv(experiment: Experiment): string {
  return toCsv(rowsOf(experiment));
}
