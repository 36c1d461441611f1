// Finds the sites, the blocks and the times: the columns that repeat the treatments.

import { nameScore, nameSuggests } from "../../intake/name-hints.ts";
import type { Candidate } from "./candidates.ts";
import type { Doubts } from "./doubts.ts";
import { changes, determines, isCoded, jointly, standTogether } from "./relations.ts";
import type { Survey } from "./survey.ts";
import { countsPlots, isBlockLike, isTime, isUnitNamed } from "./survey.ts";

export interface Replication {
  site: Candidate[];
  block: Candidate[];
  /** Numbers the plots of each treatment, and starts again in the next. */
  counter: Candidate | null;
  /** Occasions on which the same plots were measured. */
  times: Candidate[];
  /** The columns that are none of these. */
  rest: Candidate[];
}

const namesBlocks = ({ clue }: Candidate): boolean => nameSuggests(clue, "block");
const namesReplicates = (one: Candidate): boolean => namesBlocks(one) || nameSuggests(one.name, "replicate");

/** Where tanks alone carry the treatment, "rep" counts the units inside a tank. */
function isInsideUnit({ labels }: Survey, one: Candidate): boolean {
  const carriesTreatment = (unit: Candidate): boolean =>
    labels.some((other) => other !== one && other.count < unit.count && !isBlockLike(other) && determines(unit, other));
  return (
    !namesBlocks(one) &&
    labels.some((unit) => unit !== one && isUnitNamed(unit) && !determines(unit, one) && carriesTreatment(unit))
  );
}

/** The plots are new each year if they, or their blocks, are named anew, or if a place changes its treatment. */
function hasNewPlots({ rows, labels, coordinates }: Survey, year: Candidate, top: Candidate[]): boolean {
  const units = labels.filter((one) => isUnitNamed(one) && !top.includes(one));
  if ([...top, ...units].some((one) => determines(one, year))) return true;
  const treatments = labels.filter((one) => one !== year && !top.includes(one) && !units.includes(one));
  return [...units.map((unit) => [unit]), ...(coordinates ? [coordinates] : [])].some((place) => {
    const [always, yearly] = [[], [year]].map((more) => jointly(rows, [...top, ...place, ...more]));
    return treatments.some((one) => determines(yearly, one) && !determines(always, one));
  });
}

/** With no name to go by: the column whose absence would leave the treatments unreplicated. */
function unnamedReplicates({ rows, labels }: Survey): { column: Candidate; looksLikeBlocks: boolean } | null {
  const all = jointly(rows, []);
  const holdsOf = (unit: Candidate): Candidate[] =>
    labels.filter((one) => one.count < unit.count && determines(unit, one));
  const [unit] = labels.filter((one) => holdsOf(one).length > 0).sort((x, y) => x.count - y.count);
  const among = (unit ? holdsOf(unit) : labels).filter((one) => !nameSuggests(one.name, "repeat"));
  if (among.length < (unit ? 2 : 3) || (unit && jointly(rows, among).count < unit.count)) return null;
  const score = (one: Candidate): number =>
    Number(one.countsUp) +
    2 * Number(isTime(one)) +
    nameScore(one.name, { serial: 1, treatment: -3, outerFactor: -2, innerFactor: -2 }) +
    (unit ? 1 : -1) * (changes(one, all) / rows) -
    0.05 * one.position;
  const [column] = among.filter((one) => !isCoded(one) && (!unit || one.countsUp)).sort((x, y) => score(y) - score(x));
  return column ? { column, looksLikeBlocks: !unit || standTogether(column, all) } : null;
}

export function replicationOf(
  survey: Survey,
  given: { site: Candidate[]; block: Candidate[] },
  doubts: Doubts,
): Replication {
  const { rows, coordinates } = survey;
  const labels = survey.labels.filter((one) => ![...given.site, ...given.block].includes(one));
  const named = labels
    .filter((one) => isBlockLike(one) || namesBlocks(one))
    .filter((one) => !isTime(one) && !isInsideUnit(survey, one));
  const isGiven = given.block.length > 0;
  let block = isGiven ? given.block : named.filter(namesReplicates);
  let site = isGiven || given.site.length > 0 ? given.site : named.filter((one) => !namesReplicates(one));
  let counter: Candidate | null = null;
  const isNumbering = (one: Candidate): boolean =>
    isUnitNamed(one) && !labels.some((other) => other !== one && determines(one, other));

  if (block.length === 0 && site.length > 0 && given.site.length === 0) [block, site] = [site, []];
  else if (!isGiven && block.length === 1 && site.length === 0 && countsPlots(block[0], coordinates !== null)) {
    [block, counter] = [[], block[0]];
  } else if (block.length === 0) {
    const hasUnits = labels.some((one) => isUnitNamed(one) && !isNumbering(one));
    const numbering = hasUnits
      ? undefined
      : labels.find((one) => isNumbering(one) && !nameSuggests(one.name, "subPlot"));
    const found = numbering ? { column: numbering, looksLikeBlocks: false } : unnamedReplicates({ ...survey, labels });
    const others = labels.filter((one) => one !== found?.column);
    // Subjects that all have each level of a single factor, or each of several times, can only be blocks.
    if (found && (others.length === 1 || others.every(isTime) || found.looksLikeBlocks)) block = [found.column];
    else if (found) counter = found.column;
  }

  const taken = [...site, ...block, counter];
  const times: Candidate[] = [];
  for (const one of labels.filter(
    (other) => isTime(other) && !taken.includes(other) && !determines(jointly(rows, [...site, ...block]), other),
  )) {
    if (block.length > 0 && nameSuggests(one.name, "site")) {
      const isNew = hasNewPlots(survey, one, [...site, ...block]) || !doubts.settle("years", true, one.name);
      (isNew ? site : times).push(one);
    } else if (nameSuggests(one.name, "calendar") || doubts.settle("time", true, one.name, block.length === 0))
      times.push(one);
  }
  // Blocks that are numbered right through hold their years, which are then sites.
  if (!isGiven && block.length > 0)
    site = [
      ...site,
      ...labels.filter(
        (one) =>
          isTime(one) &&
          nameSuggests(one.name, "site") &&
          !site.includes(one) &&
          !block.includes(one) &&
          determines(jointly(rows, block), one) &&
          one.count < jointly(rows, block).count,
      ),
    ];
  const top = jointly(rows, [...site, ...block]);
  const rest = labels.filter((one) => ![...taken, ...site, ...times].includes(one) && !determines(top, one));
  return { site, block, counter, times, rest };
}
