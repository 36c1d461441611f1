// Tells the factors from the columns that name plots, number samples or recode a treatment.

import type { Groups } from "../../intake/labels.ts";
import { crossGroups } from "../../intake/labels.ts";
import { nameScore, nameSuggests } from "../../intake/name-hints.ts";
import type { Candidate } from "./candidates.ts";
import { coverage } from "./candidates.ts";
import type { Doubts } from "./doubts.ts";
import { crossesEvenly, determines, isBalanced, isCoded, jointly, overUnits } from "./relations.ts";
import type { Replication } from "./replication.ts";
import { factorScore, isUnitNamed } from "./survey.ts";

export interface NamedUnit {
  column: Candidate;
  /** The factors that are constant in each of its units. */
  holds: Candidate[];
}

export interface Treatments {
  factors: Candidate[];
  /** From the largest. */
  units: NamedUnit[];
  /** Columns that code the combinations of several factors, as they would those of one stage. */
  combinations: Candidate[];
  /** Factors that only group the levels of another. They count if the field or the rows show plots of theirs. */
  groupings: Candidate[];
  /** Number the samples of a unit. */
  samples: Candidate[];
}

/** An uneven column with more labels than this numbers units. With fewer, it may be the size of something. */
const MOST_SAMPLES = 12;

function placeScore({ name, countsUp }: Candidate): number {
  return (
    Number(countsUp) +
    nameScore(name, { wholePlot: 3, subPlot: 3, repeat: 2, serial: 2, position: 1, treatment: -3, innerFactor: -1 })
  );
}

const isPlaceLike = (one: Candidate): boolean => placeScore(one) > 0;

/** Numbers under such a name are samples. Letters or words that recur in every block could be treatments. */
function namesSamples(one: Candidate, top: Groups, doubts: Doubts): boolean {
  if (!nameSuggests(one.name, "repeat")) return false;
  if (one.countsUp) return true;
  if (nameSuggests(one.name, "timing")) return false;
  const isNumbered = one.column.labels().names.every((label) => /\d$/.test(label));
  return isNumbered || !crossesEvenly(top, one) || doubts.settle("samples", true, one.name);
}

/** No fraction of a factorial is so small that two factors settle a third, unless its levels are coded. */
function followsFromTwo(chosen: Groups[], one: Groups): boolean {
  return chosen.some((left, at) => chosen.slice(0, at).some((right) => determines(crossGroups([left, right]), one)));
}

type Sorted = Pick<Treatments, "combinations" | "groupings"> & { units: Candidate[]; others: Candidate[] };

function sortOut(rows: number, top: Groups, rest: Candidate[]): Sorted {
  const inBlocks = new Map(rest.map((one) => [one, crossGroups([top, one])]));
  const groupsOf = (one: Candidate): Groups => inBlocks.get(one) as Groups;
  const holds = (unit: Candidate, other: Candidate): boolean => other !== unit && determines(groupsOf(unit), other);
  const recurring = new Set(rest.filter((one) => top.count > 1 && coverage(top, one).share > 0.8));
  const [units, recodings, groupings]: Candidate[][] = [[], [], []];
  const combinations: Candidate[] = [];
  const unitScore = (one: Candidate): number => placeScore(one) - 0.5 * Number(recurring.has(one));
  for (const one of rest.toSorted((x, y) => unitScore(y) - unitScore(x))) {
    const held = rest.filter((other) => holds(one, other) && !(units.includes(other) && holds(other, one)));
    if (groupsOf(one).count === rows) {
      // It names every row of a block, so it is the plot's number or the whole treatment, unless it is all there is.
      const others = rest.filter((other) => other !== one && !recodings.includes(other));
      if (jointly(rows, [top, ...others]).count === rows && (isPlaceLike(one) || !others.some(isPlaceLike)))
        recodings.push(one);
      continue;
    }
    if (held.length === 0) continue;
    const couldBeTreatment =
      !isUnitNamed(one) &&
      (nameScore(one.name, { treatment: 1, innerFactor: 1 }) > 0 ||
        (top.count > 1 ? recurring.has(one) : isCoded(one)));
    if (couldBeTreatment && held.every((other) => determines(one, other))) {
      const isCombination = held.length > 1 && jointly(rows, held).count === one.count;
      if (isCombination) recodings.push(one);
      if (isCombination) combinations.push(one);
      else groupings.push(...held.filter((other) => !groupings.includes(other)));
    } else if (!couldBeTreatment || (isPlaceLike(one) && held.some((other) => recurring.has(other)))) units.push(one);
  }
  // A measurement made on each plot tells the plots apart nearly as well as their names do.
  const isMeasured = (one: Candidate): boolean =>
    one.column.kind === "number" && !isPlaceLike(one) && units.some((unit) => isUnitNamed(unit) && holds(unit, one));
  const others = rest.filter((one) => ![...units, ...recodings, ...groupings].includes(one));
  return { units: units.filter((one) => !isMeasured(one)), combinations, groupings, others };
}

/**
 * The likeliest column, and then those that cross the chosen ones as evenly as only a design would. `cells` holds the
 * groups that the factors must split, and `view` gives a column over the units at which they are dealt out.
 */
function admit(ranked: Candidate[], holders: Groups, view: (groups: Groups) => Groups): Candidate[] {
  const chosen: Candidate[] = [];
  for (const one of ranked) {
    const [cells, levels] = [crossGroups([holders, ...chosen].map(view)), view(one)];
    const isFraction =
      !isPlaceLike(one) &&
      chosen.length > 1 &&
      chosen.every((other) => crossesEvenly(view(other), levels, 1)) &&
      !followsFromTwo(chosen.map(view), levels);
    const splits = crossGroups([cells, levels]).count > 1.3 * cells.count;
    const isFirst = chosen.length === 0 && splits;
    const isEven =
      splits &&
      (crossesEvenly(cells, levels) ||
        (crossesEvenly(view(holders), levels, 0.9) &&
          view(holders).count > 2 &&
          coverage(cells, levels).share >= 0.85));
    if (isFirst || isEven || isFraction || isCoded(one)) chosen.push(one);
  }
  return chosen;
}

export function treatmentsOf(
  rows: number,
  { site, block, counter, times, rest }: Replication,
  doubts: Doubts,
): Treatments {
  const top = jointly(rows, [...site, ...block]);
  const sorted = sortOut(rows, top, rest);
  const samples = sorted.others.filter((one) => namesSamples(one, top, doubts));
  const numberings = sorted.others.filter(
    (one) => isUnitNamed(one) && !samples.includes(one) && (isBalanced(one) || one.count > MOST_SAMPLES),
  );
  const pool = sorted.others.filter((one) => ![...samples, ...numberings].includes(one));
  const ranked = (some: Candidate[], part: "a" | "b"): Candidate[] =>
    some.toSorted(
      (x, y) => Number(isBalanced(y)) + factorScore(y, part) - Number(isBalanced(x)) - factorScore(x, part),
    );

  const units = sorted.units
    .map((column) => ({ column, groups: crossGroups([top, column]) }))
    .sort((x, y) => x.groups.count - y.groups.count || placeScore(y.column) - placeScore(x.column))
    .filter(({ groups }) => pool.some((one) => determines(groups, one)));
  const first = units.find(({ column }) => isUnitNamed(column)) ?? units.at(0);
  const between = first ? pool.filter((one) => determines(first.groups, one)) : [];
  const outer = first ? admit(ranked(between, "a"), top, (groups) => overUnits(first.groups, groups)) : [];
  const holders = jointly(rows, [first?.groups ?? top, ...(counter && !first ? [counter] : [])]);
  const inside = ranked(
    pool.filter((one) => !between.includes(one)),
    "b",
  ).filter((one) => isCoded(one) || coverage(holders, one).share >= 0.6);
  // Where times alone vary inside the plots, only an even crossing makes another factor.
  const inner = admit([...(first ? times : []), ...inside], holders, (groups) => groups).filter(
    (one) => !times.includes(one),
  );
  const factors = [...outer, ...inner].sort((x, y) => x.position - y.position);
  return {
    factors,
    units: units
      .filter((unit) => unit === first || isUnitNamed(unit.column) || unit.column.countsUp || isBalanced(unit.groups))
      // Items that every subject meets are samples of their kind, and no plots.
      .filter(({ groups }) => top.count > 1 || !first || determines(groups, first.groups))
      .map(({ column, groups }) => ({ column, holds: factors.filter((one) => determines(groups, one)) }))
      .filter(({ holds }) => holds.length > 0),
    combinations: sorted.combinations.filter((one) => determines(jointly(rows, factors), one)),
    groupings: sorted.groupings.filter((one) => one.column.kind === "text"),
    samples: [...samples, ...numberings],
  };
}
