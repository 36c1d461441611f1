import type { Roles } from "../../base/settings.ts";
import { countOf, listOf } from "../../base/text.ts";
import type { Groups } from "../../intake/labels.ts";
import { crossGroups } from "../../intake/labels.ts";
import { spellSplit, splitOf, swapFix } from "../roles/two-factor.ts";
import type { Candidate } from "./candidates.ts";
import { findSubPlot, namesOf, splitBlocks } from "./layout-roles.ts";
import { ROW_ORDER, swapQuestion } from "./questions.ts";
import type { RoleGuess } from "./role-guess.ts";
import { leftOpen } from "./role-guess.ts";
import { findStructure, type Given, type Structure } from "./search.ts";

/** Why the roles in `guessed` were chosen for these factors, where rows that share `columns` form the `plots`. */
export function splitReasons(
  guessed: Partial<Roles>,
  [a, b]: string[],
  { columns, plots, repeats }: { columns: string[]; plots: Groups; repeats?: string },
): string[] {
  const [outer, inner] = splitOf(guessed);
  return [
    outer.factors.length > 0 && `${a} is the same throughout each whole-plot.`,
    inner.factors.length > 0 && `${b} takes its levels inside each whole-plot.`,
    inner.ids.length > 0 &&
      `Rows with the same ${listOf(["whole-plot", ...inner.ids])} ${repeats ? `differ only in ${repeats}` : "repeat"}, so they are averaged.`,
    columns.length > 0 &&
      `Rows with the same ${listOf(columns)} form ${countOf(plots.count, "group")}, each with one level of ${a} and several of ${b}.`,
    guessed.block !== undefined && `Each ${guessed.block.join(" and ")} holds whole-plots at every level of ${a}.`,
  ].filter((reason) => reason !== false);
}

/** Returns the columns that name a whole-plot, its block's among them. */
function guessPlots(
  { settings, notes }: RoleGuess,
  structure: Structure,
  candidates: Candidate[],
  given: Given,
): string[] {
  const { a, b, crossed, contiguous } = structure;
  const layout = splitBlocks(structure, candidates, given.block.length > 0 ? given.block : null);
  const [block, ids] = [layout.block, layout.wholePlot].map(namesOf);
  notes.push(...layout.notes);
  Object.assign(settings, spellSplit({ ids }), given.block.length === 0 && block.length > 0 && { block });
  if (crossed && !given.a && !given.b) {
    const grounds = contiguous ? ROW_ORDER : "the names and numbers of levels";
    notes.push(swapQuestion(a.name, b.name, grounds, { ...swapFix(settings, a.name, b.name).change, block }));
  }
  return [...block, ...ids];
}

export type LookUp = (wanted?: string[]) => Candidate[];

/** Returns the plots and the smallest units. */
export function completeRoles(
  guess: RoleGuess,
  candidates: Candidate[],
  given: Partial<Roles>,
  lookUp: LookUp,
): Groups[] | null {
  const [outer, inner] = splitOf(given);
  const hasPlots = outer.ids.length > 0;
  const fixed: Given = {
    block: lookUp(given.block),
    wholePlot: lookUp(outer.ids),
    a: lookUp(outer.factors)[0],
    b: lookUp(inner.factors)[0],
  };
  // Factors given the wrong way round still reveal the whole-plots, and validation then offers the swap.
  const structure =
    findStructure(candidates, fixed) ??
    (fixed.a && fixed.b ? findStructure(candidates, { ...fixed, a: fixed.b, b: fixed.a }) : null);
  if (!structure) return null;
  const { a, b, plots } = structure;
  const subPlot = hasPlots || inner.ids.length > 0 ? null : findSubPlot(structure, candidates);
  const found = spellSplit(
    { factors: [a.name] },
    { factors: [b.name], ids: subPlot ? [subPlot.column.name] : undefined },
  );
  Object.assign(guess.settings, leftOpen(given, found));
  const columns = hasPlots ? [] : guessPlots(guess, structure, candidates, fixed);
  guess.reasons = splitReasons(guess.settings, [a.name, b.name], { columns, plots, repeats: subPlot?.repeats });
  return [plots, crossGroups([plots, b])];
}
