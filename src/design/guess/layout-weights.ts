// What speaks for and against each way of laying out the factors.

import { sum } from "../../base/algebra.ts";
import { nameScore } from "../../intake/name-hints.ts";
import type { Candidate } from "./candidates.ts";
import type { PlotEvidence } from "./plot-evidence.ts";
import { IN_FIELD_ORDER, ON_THE_MAP } from "./plot-evidence.ts";
import type { Weights } from "./rank-layouts.ts";
import { bitsOf } from "./rank-layouts.ts";
import type { Context } from "./reading.ts";
import { determines, isCoded, jointly } from "./relations.ts";
import { factorScore } from "./search.ts";
import { isUnitNamed } from "./survey.ts";

/** A layout this far behind the best is not worth a question. */
export const OUT_OF_THE_RUNNING = 4;
/** For each stage inside another: of two readings, that which claims less replication. */
const LESS_REPLICATION = 0.8;
const IMPOSSIBLE = -10 * ON_THE_MAP;

/** The factors, with sets of them as masks of bits. */
export interface FactorSets {
  factors: Candidate[];
  /** Those that name plots of their own. */
  required: number[];
  /** With no blocks, the factors of the largest named units, and those units. */
  subjects: { set: number; column: Candidate } | null;
  isUnreplicated: boolean;
}

export const setOf = (factors: Candidate[], some: Candidate[]): number =>
  sum(some.map((one) => 1 << factors.indexOf(one)));

export function weightsOf(
  { survey: { rows }, replication, treatments, top }: Context,
  sets: FactorSets,
  evidence: PlotEvidence,
): Weights {
  const { factors, required, subjects, isUnreplicated } = sets;
  const whole = setOf(factors, factors);
  const factorsIn = (set: number): Candidate[] => bitsOf(set).map((bit) => factors[bit]);
  const isIndustrial = factors.every(isCoded);
  const cells = jointly(rows, [top, ...factors]).count;
  // A set that lacks the holder of a nested factor is the same as the set with it.
  const isOpen = (set: number): boolean =>
    factorsIn(set).some((one) =>
      factorsIn(whole - set).some((other) => treatments.groupings.includes(other) && determines(one, other)),
    );
  // Where blocks hold only some combinations, a set can name every unit and so leave nothing to split.
  const isUnsplit = (set: number): boolean => jointly(rows, [top, ...factorsIn(set)]).count === cells;
  const isConfounded = top.count > 1 && !isIndustrial && cells <= 0.5 * top.count * jointly(rows, factors).count;
  const plots = (set: number): number => {
    if (isOpen(set)) return IMPOSSIBLE;
    if (required.includes(set)) return 0;
    if (isUnsplit(set)) return IMPOSSIBLE;
    const shown = evidence(factorsIn(set));
    return isConfounded && shown < IN_FIELD_ORDER ? -OUT_OF_THE_RUNNING / 2 : shown * (subjects ? 0.1 : 1);
  };
  const stage = (set: number, isFirst: boolean): number => {
    const [first, ...others] = factorsIn(set);
    const named =
      isFirst && others.length === 0 ? factorScore(first, "a") - nameScore(first.clue, { innerFactor: 1 }) : 0;
    const together = treatments.codedTogether.some((some) => setOf(factors, some) === set) ? 2 : 0;
    const large = isFirst && isUnreplicated ? 0.01 * (others.length + 1) : 0;
    return 0.1 * named + together + large + (isFirst ? 0 : isIndustrial ? -0.2 : LESS_REPLICATION);
  };
  // The usual analysis of repeated measures gives each factor within subjects an error of its own.
  const crossing = (): number => {
    if (!subjects)
      return isIndustrial
        ? -0.5
        : replication.block.some(isUnitNamed)
          ? OUT_OF_THE_RUNNING / 2 + LESS_REPLICATION
          : 0.4;
    const within = jointly(rows, factorsIn(whole - subjects.set));
    const isComplete = jointly(rows, [subjects.column, ...factors]).count >= 0.8 * within.count * subjects.column.count;
    return isComplete && !isIndustrial ? 0.5 : -OUT_OF_THE_RUNNING;
  };
  return { plots, stage, crossing: crossing() };
}
