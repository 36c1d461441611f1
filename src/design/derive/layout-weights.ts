// What speaks for and against each way of laying out the factors.

import { sum } from "../../base/algebra.ts";
import { nameScore } from "../../intake/name-hints.ts";
import type { Candidate } from "../guess/candidates.ts";
import { determines, isCoded, jointly } from "../guess/relations.ts";
import { factorScore, isUnitNamed } from "../guess/survey.ts";
import type { Frame } from "./frames.ts";
import { IN_FIELD_ORDER, ON_THE_MAP, type PlotEvidence } from "./plot-evidence.ts";
import { bitsOf, type Weights } from "./rank-layouts.ts";
import type { Told } from "./told.ts";

/** A layout this far behind the best is not worth a question. */
export const OUT_OF_THE_RUNNING = 4;
/** For each stage inside another: of two readings, that which claims less replication. */
const LESS_REPLICATION = 0.8;
const UNNAMED = 1.5;
const IMPOSSIBLE = -10 * ON_THE_MAP;

/** Sets of factors are masks of bits. */
export const setOf = (factors: Candidate[], some: Candidate[]): number =>
  sum(factors.map((one, bit) => (some.includes(one) ? 1 << bit : 0)));

export const isUnreplicated = ({ block, counter, units }: Frame): boolean =>
  block.length + units.length === 0 && !counter;

export function weightsOf(told: Told, frame: Frame, factors: Candidate[], evidence: PlotEvidence): Weights {
  const [{ rows }, { top, block, units }] = [told, frame];
  const whole = setOf(factors, factors);
  const required = units.map(({ holds }) => setOf(factors, holds));
  const subjects = block.length === 0 ? units.at(0) : undefined;
  const factorsIn = (set: number): Candidate[] => bitsOf(set).map((bit) => factors[bit]);
  const isIndustrial = factors.every(isCoded);
  const cells = jointly(rows, [top, ...factors]).count;
  // A set that lacks the holder of a nested factor is the same as the set with it.
  const isOpen = (set: number): boolean =>
    factorsIn(set).some((one) =>
      factorsIn(whole - set).some((other) => other.count < one.count && determines(one, other)),
    );
  // Where blocks hold only some combinations, a set can name every unit and so leave nothing to split.
  const isUnsplit = (set: number): boolean => jointly(rows, [top, ...factorsIn(set)]).count === cells;
  const isConfounded = top.count > 1 && !isIndustrial && cells <= 0.5 * top.count * jointly(rows, factors).count;
  const plots = (set: number): number => {
    if (required.includes(set)) return 0;
    if (isOpen(set) || isUnsplit(set)) return IMPOSSIBLE;
    const shown = evidence(factorsIn(set));
    // Whoever names some large plots would likely have named any larger ones, and surely any strips across them.
    const named = required.filter((one) => one !== whole);
    if (named.length > 0 && !named.some((one) => (set & one) === one) && shown < ON_THE_MAP)
      return shown - (named.some((one) => (set & one) === set) ? UNNAMED : OUT_OF_THE_RUNNING + UNNAMED);
    return isConfounded && shown < IN_FIELD_ORDER ? -OUT_OF_THE_RUNNING / 2 : shown * (subjects ? 0.1 : 1);
  };
  const stage = (set: number, isFirst: boolean): number => {
    const [first, ...others] = factorsIn(set);
    const named =
      isFirst && others.length === 0 ? factorScore(first, "a") - nameScore(first.clue, { innerFactor: 1 }) : 0;
    const together = [...told.together, ...frame.together].some(
      (some) => some.length > 1 && setOf(factors, some) === set,
    )
      ? 2
      : 0;
    const large = isFirst && isUnreplicated(frame) ? 0.01 * (others.length + 1) : 0;
    const split = isIndustrial || isUnreplicated(frame) ? -0.2 : LESS_REPLICATION;
    return 0.1 * named + together + large + (isFirst ? 0 : split);
  };
  // The usual analysis of repeated measures gives each factor within subjects an error of its own.
  const crossing = (): number => {
    if (!subjects)
      return isIndustrial ? -0.5 : block.some(isUnitNamed) ? OUT_OF_THE_RUNNING / 2 + LESS_REPLICATION : 0.4;
    if (units.length > 1) return -1;
    const within = jointly(rows, factorsIn(whole - required[0]));
    const isComplete = jointly(rows, [subjects.groups, ...factors]).count >= 0.8 * within.count * subjects.groups.count;
    return isComplete && !isIndustrial ? 0.5 : -OUT_OF_THE_RUNNING / 2;
  };
  return { plots, stage, crossing: crossing() };
}
