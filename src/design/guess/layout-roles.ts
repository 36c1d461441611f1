import type { Note } from "../../base/note.ts";
import { crossGroups } from "../../intake/labels.ts";
import { nameSuggests } from "../../intake/name-hints.ts";
import { spellSplit } from "../roles/two-factor.ts";
import { type Candidate, constancy, coverage } from "./candidates.ts";
import { isBlockLike, type Structure } from "./search.ts";

/** Field trials seldom have more blocks than this. */
const USUAL_MOST_BLOCKS = 8;
const MOST_REPEATS = 20;

export const namesOf = (columns: Candidate[]): string[] => columns.map(({ name }) => name);

/** A long series of numbered replicates usually counts the whole-plots at each level, and is no set of blocks. */
function countsWithinTreatment({ name, count, column }: Candidate): boolean {
  return nameSuggests(name, "replicate") && count > USUAL_MOST_BLOCKS && column.kind === "number";
}

function findBlocks({ base, crossed, a, b, plots }: Structure, candidates: Candidate[]): Candidate[] {
  const holdsEveryLevel = (columns: Candidate[]): boolean => coverage(crossGroups(columns), a).share >= 0.8;
  const isPlotNumber = (column: Candidate): boolean => nameSuggests(column.name, "wholePlot") && !isBlockLike(column);
  const outer = candidates.filter(
    (one) => one !== a && one !== b && constancy(plots, one).share >= 0.95 && holdsEveryLevel([one]),
  );
  const named = outer.filter(isBlockLike).sort((x, y) => y.count - x.count);
  const needed: Candidate[] = [];
  for (const one of named) {
    const isFiner = needed.length === 0 || crossGroups([...needed, one]).count > crossGroups(needed).count;
    if (isFiner && holdsEveryLevel([...needed, one])) needed.push(one);
  }
  if (needed.length > 0) return needed.sort((x, y) => x.position - y.position);
  const isCompleteBlock = (one: Candidate): boolean =>
    crossed
      ? base.includes(one)
      : one.count >= 3 && one.count * a.count === plots.count && crossGroups([one, a]).count === plots.count;
  return outer
    .filter((one) => !isPlotNumber(one) && !nameSuggests(one.name, "position") && isCompleteBlock(one))
    .slice(0, 1);
}

/** Parts the columns that name a whole-plot into blocks and the rest. */
export function splitBlocks(
  structure: Structure,
  candidates: Candidate[],
  givenBlock: Candidate[] | null,
): { block: Candidate[]; wholePlot: Candidate[]; notes: Note[] } {
  const { base, crossed, a } = structure;
  const found = givenBlock ?? findBlocks(structure, candidates);
  const plotsWithin = (block: Candidate[]): Candidate[] => [
    ...(crossed ? [a] : []),
    ...base.filter((one) => !block.includes(one)),
  ];
  const block = !givenBlock && found.length === 1 && countsWithinTreatment(found[0]) ? [] : found;
  const notes: Note[] = [];
  if (!givenBlock && found.length === 1 && !nameSuggests(found[0].clue, "block")) {
    const other = block.length > 0 ? [] : found;
    const [{ name }] = found;
    notes.push({
      code: "block-or-count",
      severity: isBlockLike(found[0]) ? "info" : "warning",
      message:
        block.length > 0
          ? `${name} is taken to name blocks, with the levels of ${a.name} drawn at random inside each. If it does not, analyse without blocks.`
          : `${name} is taken to count the whole-plots within each level of ${a.name}. If the levels were drawn at random inside each ${name}, use it as blocks.`,
      fixes: [
        {
          label: block.length > 0 ? "Analyse without blocks" : `Use ${name} as blocks`,
          change: { block: namesOf(other), ...spellSplit({ ids: namesOf(plotsWithin(other)) }) },
        },
      ],
    });
  }
  return { block, wholePlot: plotsWithin(block), notes };
}

/** The column that names a sub-plot, where each was measured several times, and any that counts those. */
export function findSubPlot(
  structure: Structure,
  candidates: Candidate[],
): { column: Candidate; repeats?: string } | null {
  const { base, a, b, plots } = structure;
  const free = candidates.filter((one) => one !== a && one !== b && !base.includes(one));
  const groups = crossGroups([plots, b]);
  const rows = b.codes.length;
  const repeat = free.find((one) => {
    if (!nameSuggests(one.name, "repeat") || one.count > MOST_REPEATS) return false;
    const { share, balanced } = coverage(groups, one);
    return share >= 0.9 && balanced;
  });
  const named = free.find((one) => {
    if (!nameSuggests(one.name, "subPlot") && !(repeat && nameSuggests(one.name, "wholePlot"))) return false;
    const units = crossGroups([plots, one]);
    return units.count <= 0.6 * rows && constancy(units, b).share >= 0.95;
  });
  const column = named ?? (repeat && b);
  return column ? { column, repeats: repeat?.name } : null;
}
