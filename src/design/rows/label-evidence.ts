import { crossGroups, firstRows, type Groups, groupSizes, spread } from "../../intake/labels.ts";

/** What the design says about the labels of one column. */
export interface Evidence {
  /** The label fills its part in the design, as a real level, whole-plot or block would. */
  stands(code: number): boolean;
  /** The design shows that the first label is a slip for the second. */
  belongsTo(minor: number, major: number): boolean;
}

const median = (counts: Int32Array): number => counts.toSorted()[counts.length >> 1];

/** Whether two labels ever occur in one group. */
function meetingIn(labels: Groups, groups: Groups): (x: number, y: number) => boolean {
  const visited = Array.from({ length: labels.count }, () => new Set<number>());
  for (const row of firstRows(crossGroups([labels, groups]))) visited[labels.codes[row]].add(groups.codes[row]);
  return (x, y) => [...visited[x]].some((group) => visited[y].has(group));
}

/** A level of the sub-plot factor occurs in most whole-plots. */
export function subPlotLevelEvidence(b: Groups, plots: Groups): Evidence {
  const [presence, sizes, meet] = [spread(b, plots), groupSizes(b), meetingIn(b, plots)];
  return {
    stands: (code) => presence[code] > plots.count / 2,
    belongsTo: (minor, major) => 4 * sizes[minor] <= sizes[major] || !meet(minor, major),
  };
}

/**
 * A level of the whole-plot factor has whole-plots of its own, in most blocks. `ids` names the whole-plots without
 * the factor; where the factor is `partOfName`, one id holds a whole-plot at each level.
 */
export function wholePlotLevelEvidence(
  a: Groups,
  b: Groups,
  ids: Groups,
  blocks: Groups,
  partOfName: boolean,
): Evidence {
  const plots = partOfName ? crossGroups([ids, a]) : ids;
  const [levelsOfA, levelsOfB] = [spread(plots, a), spread(plots, b)];
  const [owned, full] = [new Int32Array(a.count), median(levelsOfB)];
  for (const row of firstRows(crossGroups([plots, a]))) {
    const plot = plots.codes[row];
    if (levelsOfA[plot] === 1 && levelsOfB[plot] >= full) owned[a.codes[row]]++;
  }
  const [presence, shareId, shareBlock] = [spread(a, blocks), meetingIn(a, ids), meetingIn(a, blocks)];
  return {
    stands: (code) => owned[code] >= 2 && presence[code] > blocks.count / 2,
    belongsTo: (minor, major) =>
      owned[minor] === 0 || shareId(minor, major) !== partOfName || !shareBlock(minor, major),
  };
}

/** The name of a whole-plot or a block covers as many treatment combinations as the others do. */
export function nameEvidence(ids: Groups, a: Groups, b: Groups): Evidence {
  const [cells, levels] = [spread(ids, crossGroups([a, b])), spread(ids, a)];
  const [usualCells, mostLevels] = [median(cells), levels.toSorted().at(-2) ?? a.count];
  const stands = (code: number): boolean => cells[code] >= usualCells && levels[code] <= mostLevels;
  const shareLevel = meetingIn(ids, a);
  return { stands, belongsTo: (minor, major) => !stands(major) || shareLevel(minor, major) };
}

/** The design says nothing of a covariate's categories, so only their frequency speaks. */
export function categoryEvidence(categories: Groups): Evidence {
  const sizes = groupSizes(categories);
  const usual = median(sizes);
  return { stands: (code) => sizes.length > 2 && 2 * sizes[code] >= usual, belongsTo: () => false };
}
