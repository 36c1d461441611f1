// The studentized tests of one scheme.

import type { Estimate, JointTest, SchemeResult } from "../base/results.ts";
import { estimableEffects, independentRows, rowsOfTerm, weightsKey } from "../estimation/design-based/cell-weights.ts";
import { modelOf } from "../estimation/design-based/model.ts";
import type { CompiledScheme, CompiledTerm, StatisticIndex } from "./compiled-test.ts";
import { SchemeStatistics } from "./compiler/statistics.ts";
import type { Workbench } from "./compiler/workbench.ts";
import type { TestWriter } from "./test-writer.ts";

export interface SchemeRules {
  isTestable(weights: number[]): boolean;
  intervals: boolean;
  isOnlyScheme: boolean;
}

/** A row or a set of rows that is asked for twice is tested once. */
export class SchemeTests {
  private readonly writer: TestWriter;
  private readonly bench: Workbench;
  private readonly result: SchemeResult;
  private readonly rules: SchemeRules;
  private readonly statistics: SchemeStatistics;
  private readonly firstRows = new Map<string, number[]>();
  private readonly singles = new Map<number[], number>();
  private readonly joints = new Map<string, number>();

  constructor(writer: TestWriter, bench: Workbench, result: SchemeResult, rules: SchemeRules) {
    this.writer = writer;
    this.bench = bench;
    this.result = result;
    this.rules = rules;
    const model = modelOf(bench.experiment, result);
    this.statistics = new SchemeStatistics(bench, model, rules.isOnlyScheme && !rules.intervals);
  }

  /** `SchemeStatistics` knows a row by its identity. */
  private firstOf(weights: number[]): number[] {
    const key = weightsKey(weights);
    if (!this.firstRows.has(key)) this.firstRows.set(key, weights);
    return this.firstRows.get(key) ?? weights;
  }

  single(row: number[]): StatisticIndex {
    const { writer, statistics, rules } = this;
    if (!rules.isTestable(row)) return null;
    const weights = this.firstOf(row);
    if (!this.singles.has(weights)) {
      const inversion = rules.intervals ? writer.addInversion(statistics.inversion(weights)) : null;
      this.singles.set(weights, writer.add(statistics.studentized(weights), { kind: "t", df: 1, inversion }));
    }
    return this.singles.get(weights) ?? null;
  }

  private joint(rows: number[][]): StatisticIndex {
    if (!rows.every(this.rules.isTestable)) return null;
    const key = rows.map(weightsKey).join(";");
    if (!this.joints.has(key)) {
      const independent = independentRows(rows).map((row) => this.firstOf(row));
      const value = this.statistics.joint(independent);
      this.joints.set(key, this.writer.add(value, { kind: "T²", df: independent.length, inversion: null }));
    }
    return this.joints.get(key) ?? null;
  }

  ofResult(): CompiledScheme {
    const { result } = this;
    const single = (weights: number[], { se }: Estimate): StatisticIndex => (se === null ? null : this.single(weights));
    const joint = (rows: number[][], { statistic }: JointTest): StatisticIndex =>
      statistic === null ? null : this.joint(rows);
    const effects = estimableEffects(this.bench.experiment, this.bench.dimensions);
    return {
      scheme: result.scheme,
      covariateParts: result.covariateParts,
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

  /** With no interval, whatever the rules ask. */
  ofPair(weights: number[]): StatisticIndex {
    if (!this.rules.isTestable(weights)) return null;
    return this.writer.add(this.statistics.studentized(this.firstOf(weights)), { kind: "t", df: 1, inversion: null });
  }

  ofTerm(effects: (number[] | null)[], hypothesis: number[][] | null): Pick<CompiledTerm, "effects" | "joint"> {
    return {
      effects: effects.map((weights) => weights && this.single(weights)),
      joint: hypothesis?.length ? this.joint(hypothesis) : null,
    };
  }
}
