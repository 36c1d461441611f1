// The standard error of a difference depends on which factors the two means differ in, and so on the strata it spans.

import { range, sum } from "../../base/algebra.ts";
import { criticalValue } from "../../base/distributions.ts";
import type { DifferenceKind } from "../../base/means-results.ts";
import { listOf } from "../../base/text.ts";
import type { Measure } from "../fit.ts";
import type { MeasuredMeans } from "./measured-means.ts";

/** Pairs of one kind that are measured. */
const MOST_MEASURED = 500;
/** With more factors than this, the pairs that differ in several are one kind. */
const MOST_FACTORS = 3;
const SEVERAL = 0;
/** Its multiples spread evenly, and fall into step with no number of levels. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** A kind has a bit for each of the term's factors that differs. */
function visitPairs(
  { term, levels }: MeasuredMeans,
  visit: (kind: number, first: number, second: number) => void,
): void {
  const byFactor = term.map((factor) => Int32Array.from(levels, (own) => own[factor]));
  for (let first = 0; first < levels.length; first++) {
    for (let second = first + 1; second < levels.length; second++) {
      let kind = 0;
      for (let at = 0; at < term.length; at++) if (byFactor[at][first] !== byFactor[at][second]) kind |= 1 << at;
      visit(term.length > MOST_FACTORS && kind & (kind - 1) ? SEVERAL : kind, first, second);
    }
  }
}

function pairsByKind(means: MeasuredMeans): [first: number, second: number][][] {
  const kinds = 1 << means.term.length;
  const [counts, seen] = [new Int32Array(kinds), new Int32Array(kinds)];
  const pairs = range(kinds).map((): [number, number][] => []);
  visitPairs(means, (kind) => counts[kind]++);
  visitPairs(means, (kind, first, second) => {
    const turn = seen[kind]++ * GOLDEN;
    if (turn - Math.floor(turn) < MOST_MEASURED / counts[kind]) pairs[kind].push([first, second]);
  });
  return pairs;
}

function labelOf(means: MeasuredMeans, differing: number[]): string {
  if (differing.length === 0) return "Two means that differ in more than one factor";
  const [names, held] = [listOf(means.names(differing)), means.term.filter((factor) => !differing.includes(factor))];
  const where = held.length > 0 ? ` at one ${means.setting(held)}` : "";
  return differing.length === 1
    ? `Two ${names} means${where}`
    : `Two means that differ in ${names}${where && `,${where}`}`;
}

/** Of some differences of one kind. */
export function averageError(measures: Measure[], level: number): Omit<DifferenceKind, "differing" | "label"> {
  const [se, df] = (["se", "df"] as const).map((key) => sum(measures.map((one) => one[key])) / measures.length);
  const varies = measures.some((one) => Math.abs(one.se - se) > 1e-6 * se);
  return { se, df, lsd: criticalValue(level, df) * se, varies };
}

/** Those of one factor first. A kind with no pair that can be estimated is left out. */
export function differenceKinds(means: MeasuredMeans, level: number): DifferenceKind[] {
  const kinds = pairsByKind(means).flatMap((pairs, kind) => {
    const measures = pairs.flatMap(([first, second]) => means.difference(first, second) ?? []);
    if (measures.length === 0) return [];
    const differing = means.term.filter((_, at) => kind & (1 << at));
    return { differing: means.names(differing), label: labelOf(means, differing), ...averageError(measures, level) };
  });
  const breadth = ({ differing }: DifferenceKind): number => differing.length || means.term.length;
  return kinds.sort((left, right) => breadth(left) - breadth(right));
}
