// Randomization tests of breakfast on the kernel, with the plain difference beside the studentized one.

import { factorialEffects } from "../../estimation/design-based/cell-weights.ts";
import type { Experiment } from "../../estimation/design-based/experiment.ts";
import { specify } from "../../estimation/design-based/model.ts";
import { sampleOf } from "../../estimation/design-based/sample.ts";
import { parseScheme } from "../../estimation/design-based/scheme.ts";
import { SchemeStatistics } from "../../randomization/compiler/statistics.ts";
import { Workbench } from "../../randomization/compiler/workbench.ts";
import { Kernel } from "../../randomization/kernel/kernel.ts";
import { AS_OBSERVED, type DrawSource } from "../../randomization/kernel/spec.ts";
import { assignmentReader } from "../assignments.ts";
import { meanOf, observe, type Population } from "../population.ts";
import { drawSource } from "../repetitions.ts";
import { shapedPopulation } from "../shaped-population.ts";
import { NULL_SHAPE, type NullStudy, type Pair, REPEATED, type ShownTest, testOf } from "./null-study.ts";
import { BREAKFAST } from "./studies.ts";

interface Range {
  first: number;
  count: number;
}

/** The experiment that is tested draw by draw. With seed 1 and the weak null, the two tests disagree on this one. */
const SHOWN_EXPERIMENT = 13;

export function nullPopulation({ kind, seed }: NullStudy): Population {
  const { experiment, potential } = shapedPopulation({ ...NULL_SHAPE, effectSpread: kind === "weak" ? 2 : 0 }, seed);
  // Tutoring does nothing in either world, so that only breakfast tells them apart.
  return { experiment, potential: potential.map((_, cell) => potential[cell - (cell % 2)]) };
}

function statisticsOf(experiment: Experiment): (source: DrawSource, range: Range) => Pair<number>[] {
  const model = specify(sampleOf(experiment, "units"), parseScheme("wls"));
  const { weights } = factorialEffects(experiment)[BREAKFAST];
  const [spec, [plain, studentized]] = Workbench.build(experiment, (bench) => {
    const statistics = new SchemeStatistics(bench, model);
    const values = [statistics.contrast(weights).estimate, statistics.studentized(weights)];
    return values.map((value) => bench.program.output(value));
  });
  const kernel = new Kernel(spec);
  return (source, { first, count }) => {
    const rows = kernel.collect(source, first, count);
    return Array.from(rows[plain], (value, draw) => [value * model.sample.outcome.scale, rows[studentized][draw]]);
  };
}

function experimentsOf(study: NullStudy): (range: Range) => Experiment[] {
  const population = nullPopulation(study);
  const read = assignmentReader(population.experiment);
  return ({ first, count }) => read(drawSource(study.seed), first, count).map((one) => observe(population, one));
}

const ONCE: Range = { first: 0, count: 1 };

function testSource({ seed }: NullStudy, experiment: number): DrawSource {
  return drawSource(seed + 1 + experiment);
}

/** One experiment's test, with the assignment behind every draw. */
export function openShownTest(study: NullStudy): (range: Range) => ShownTest {
  const [experiment] = experimentsOf(study)({ first: SHOWN_EXPERIMENT, count: 1 });
  const { plotLevel, plotStart, outcome } = experiment;
  const schoolMeans = [...plotLevel.keys()].map((plot) => meanOf(outcome, plotStart[plot], plotStart[plot + 1]));
  const [statistics, read] = [statisticsOf(experiment), assignmentReader(experiment)];
  const observed = { plotLevel, statistics: statistics(AS_OBSERVED, ONCE)[0] };
  const source = testSource(study, SHOWN_EXPERIMENT);
  return (range) => {
    const assignments = read(source, range.first, range.count);
    const draws = statistics(source, range).map((pair, draw) => ({
      plotLevel: assignments[draw].plotLevel,
      statistics: pair,
    }));
    return { schoolMeans, observed, draws };
  };
}

/** Both p-values of each of many experiments on the same schools. */
export function openRepeatedTests(study: NullStudy): (range: Range) => Pair<number>[] {
  const experiments = experimentsOf(study);
  return (range) =>
    experiments(range).map((experiment, index) => {
      const statistics = statisticsOf(experiment);
      const [observed] = statistics(AS_OBSERVED, ONCE);
      const draws = statistics(testSource(study, range.first + index), { first: 0, count: REPEATED.draws });
      const [plain, studentized] = testOf(observed, draws);
      return [plain.p, studentized.p];
    });
}
