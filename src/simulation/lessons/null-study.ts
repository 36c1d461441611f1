// What the lesson on randomization tests asks of the workers. Light enough for the page's main thread.
import { pValue, TIE_SLACK } from "../../randomization/draws.ts";
import { PLAIN_SHAPE, type PopulationShape } from "../shape.ts";

/** Under `sharp` breakfast changes no score. Under `weak` it helps some schools and harms others, and averages 0. */
export type NullKind = "sharp" | "weak";

export interface NullStudy {
  kind: NullKind;
  seed: number;
}

/** Few schools are treated, so the group that varies more under the weak null is also the smaller. */
export const NULL_SHAPE: PopulationShape = { ...PLAIN_SHAPE, wholePlots: 60, meanSize: 4, shareA: 0.2 };
export const TEST_DRAWS = 999;
export const REPEATED = { experiments: 1000, draws: 199, alpha: 0.05 };

/** The plain difference, then the difference over its CR0 standard error. */
export type Pair<Value> = [plain: Value, studentized: Value];

export interface Redrawn {
  plotLevel: Int32Array;
  statistics: Pair<number>;
}

export interface ShownTest {
  schoolMeans: number[];
  observed: Redrawn;
  draws: Redrawn[];
}

export function isExtreme(value: number, observed: number): boolean {
  return !(value ** 2 < observed ** 2 * TIE_SLACK);
}

export interface Count {
  extreme: number;
  p: number;
}

export function testOf(observed: Pair<number>, draws: Pair<number>[]): Pair<Count> {
  const count = (which: number): Count => {
    const extreme = draws.filter((draw) => isExtreme(draw[which], observed[which])).length;
    return { extreme, p: pValue(extreme, draws.length, false) };
  };
  return [count(0), count(1)];
}

/** The share of experiments in which each test finds an effect. */
export function rejectionRates(ps: Pair<number>[]): Pair<number> {
  const rate = (which: number): number => ps.filter((p) => p[which] <= REPEATED.alpha).length / ps.length;
  return [rate(0), rate(1)];
}
