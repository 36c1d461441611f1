import { Refusal } from "../base/note.ts";
import type { Estimate, JointTest, SchemeError, SchemeResult } from "../base/results.ts";
import type { InferenceOptions } from "../base/settings.ts";
import { formatCount } from "../base/text.ts";
import type { Experiment } from "../design/experiment.ts";
import { factorialEffects, independentRows, rowsOfTerm, TERMS } from "../estimation/contrasts.ts";
import { specify } from "../estimation/design-based/model.ts";
import { parseScheme } from "../estimation/design-based/scheme.ts";
import { ERROR_OF } from "../estimation/model-based/anova.ts";
import type { AnovaRow, ModelBased } from "../estimation/model-based/result.ts";
import { anovaDf } from "../estimation/model-based/squares.ts";
import { sampleOf } from "../estimation/sample.ts";
import { assignmentsOf, stagesOf } from "./assignments.ts";
import type { CompiledScheme, CompiledTest, Inversion, Statistic, StatisticIndex } from "./compiled-test.ts";
import { anovaRatios } from "./compiler/anova.ts";
import type { Value } from "./compiler/program.ts";
import { SchemeStatistics } from "./compiler/statistics.ts";
import { Workbench } from "./compiler/workbench.ts";
import { checkDraws, TIE_SLACK } from "./draws.ts";
import { histogramRange, type StatisticKind } from "./histogram.ts";
import { Kernel } from "./kernel/kernel.ts";
import { memoryNeeded } from "./kernel/memory.ts";
import { AS_OBSERVED } from "./kernel/spec.ts";
import { isTestable } from "./testable.ts";

export type { CompiledTest } from "./compiled-test.ts";
export type TestOptions = Pick<InferenceOptions, "average" | "level" | "draws" | "seed" | "redraw" | "frtIntervals">;

const MAX_INVERSIONS = 1000;
/** Draws that set the histograms' ranges. */
const PILOT_DRAWS = 128;
/** A statistic this close to zero is zero but for rounding, and so ties with every draw. */
const ZERO_T = 1e-11;

/** A statistic as written, before the kernel has given its observed value. */
interface Written {
  output: number;
  kind: StatisticKind;
  df: number;
  denominatorDf?: number;
  inversion: number | null;
}

class TestWriter {
  readonly written: Written[] = [];
  /** The first output row of each. */
  readonly inversions: number[] = [];
  private readonly bench: Workbench;
  private readonly options: TestOptions;

  constructor(bench: Workbench, options: TestOptions) {
    this.bench = bench;
    this.options = options;
  }

  private add(value: Value, details: Omit<Written, "output">): number {
    return this.written.push({ output: this.bench.program.output(value), ...details }) - 1;
  }

  private addInversion(values: Value[]): number {
    if (this.inversions.length === MAX_INVERSIONS) {
      throw new Refusal(
        "too-many-intervals",
        `Intervals by inversion are limited to ${formatCount(MAX_INVERSIONS)} effects and contrasts at once. Choose fewer contrasts or schemes.`,
        { fixes: [{ label: "Leave out intervals by inversion", change: { frtIntervals: false } }] },
      );
    }
    const [first] = values.map((value) => this.bench.program.output(value));
    return this.inversions.push(first) - 1;
  }

  anova(rows: AnovaRow[]): CompiledTest["anova"] {
    const ratios = anovaRatios(this.bench);
    const df = anovaDf(this.bench.dimensions);
    const untested = { both: "", a: "B", b: "A" }[this.options.redraw];
    return TERMS.filter((term) => term !== untested && rows.some(({ source, f }) => source === term && f !== null)).map(
      (term) => [
        term,
        this.add(ratios[term], { kind: "F", df: df[term], denominatorDf: df[ERROR_OF[term]], inversion: null }),
      ],
    );
  }

  scheme(result: SchemeResult): CompiledScheme {
    const { bench, options } = this;
    const model = specify(sampleOf(bench.experiment, result.average), parseScheme(result.scheme));
    const statistics = new SchemeStatistics(bench, model);
    const testable = (weights: number[]): boolean => isTestable(weights, bench.dimensions.levelsB, options.redraw);
    const single = (weights: number[], { se }: Estimate): StatisticIndex => {
      if (se === null || !testable(weights)) return null;
      const inversion = options.frtIntervals ? this.addInversion(statistics.inversion(weights)) : null;
      return this.add(statistics.studentized(weights), { kind: "t", df: 1, inversion });
    };
    const joint = (rows: number[][], { statistic, df }: JointTest): StatisticIndex => {
      if (statistic === null || !rows.every(testable)) return null;
      return this.add(statistics.joint(independentRows(rows)), { kind: "T²", df, inversion: null });
    };
    const effects = factorialEffects(bench.experiment);
    return {
      scheme: result.scheme,
      effects: effects.map(({ weights }, index) => single(weights, result.effects[index])),
      joint: result.joint.map((test) => joint(rowsOfTerm(effects, test.term), test)),
      contrasts: result.contrasts.map((set) => ({
        rows: set.rows.map((row) => single(row.weights, row)),
        joint: joint(
          set.rows.map(({ weights }) => weights),
          set.joint,
        ),
      })),
    };
  }
}

function thresholdOf(observed: number, kind: StatisticKind): number {
  return kind === "t" ? Math.abs(observed) * Math.sqrt(TIE_SLACK) - ZERO_T : observed * TIE_SLACK - ZERO_T ** 2;
}

/**
 * Compiles the test of every effect, term and contrast of an analysis. Observed values come from the kernel too, so
 * that the observed assignment ties with itself however ill-conditioned the statistic.
 */
export function compileTest(
  experiment: Experiment,
  analysis: { results: (SchemeResult | SchemeError)[]; modelBased?: Pick<ModelBased, "anova"> },
  options: TestOptions,
): CompiledTest {
  checkDraws(options.draws);
  const { redraw, seed, level } = options;
  const [spec, { writer, drafts, anova }] = Workbench.build(experiment, (bench) => {
    const writer = new TestWriter(bench, options);
    const rows = analysis.modelBased?.anova;
    return {
      writer,
      anova: rows ? writer.anova(rows) : [],
      drafts: analysis.results.flatMap((result) => ("error" in result ? [] : [writer.scheme(result)])),
    };
  });
  const kernel = new Kernel(spec);
  const observedRows = kernel.collect(AS_OBSERVED, 0, 1).map(([value]) => value);
  const pilot = kernel.collect({ ...stagesOf(redraw), seed }, 0, PILOT_DRAWS);
  const statistics = writer.written.map(({ kind, ...written }): Statistic => {
    const observed = observedRows[written.output];
    const histogram = histogramRange(pilot[written.output], observed, kind, written.df);
    return { ...written, observed, threshold: thresholdOf(observed, kind), histogram };
  });
  const inversions = writer.inversions.map(
    (output): Inversion => ({ output, estimate: observedRows[output], se: Math.sqrt(observedRows[output + 2]) }),
  );

  // CR2 can be defined where the test's own CR0 statistic is not.
  const defined = (index: StatisticIndex): StatisticIndex =>
    index !== null && Number.isFinite(statistics[index].observed) ? index : null;
  const schemes = drafts.map(({ scheme, effects, joint, contrasts }) => ({
    scheme,
    effects: effects.map(defined),
    joint: joint.map(defined),
    contrasts: contrasts.map((set) => ({ rows: set.rows.map(defined), joint: defined(set.joint) })),
  }));
  const families = schemes
    .flatMap(({ effects, contrasts }) => [effects, ...contrasts.map(({ rows }) => rows)])
    .map((rows) =>
      rows.filter((index) => index !== null).sort((a, b) => statistics[b].threshold - statistics[a].threshold),
    );
  return {
    kernel: spec,
    batch: kernel.batch,
    kernelBytes: memoryNeeded(spec),
    redraw,
    seed,
    level,
    scale: sampleOf(experiment, options.average).outcome.scale,
    assignments: assignmentsOf(spec.shape, redraw),
    statistics,
    inversions,
    families,
    schemes,
    anova: anova.map(([term, index]) => [term, defined(index)]),
  };
}
