import type { Roles } from "../../base/settings.ts";
import { countOf, listOf } from "../../base/text.ts";
import type { Groups } from "../../intake/labels.ts";
import { crossGroups } from "../../intake/labels.ts";
import type { Candidate } from "./candidates.ts";
import type { RoleGuess } from "./guess-roles.ts";
import { findSubPlot, namesOf, splitBlocks } from "./layout-roles.ts";
import { findStructure, type Given, type Structure } from "./search.ts";

export function plotsReason(columns: string[], plots: Groups, a: string, b: string): string {
  return `Rows with the same ${listOf(columns)} form ${countOf(plots.count, "group")}, each with one level of ${a} and several of ${b}.`;
}

export function blocksReason(block: string[], a: string): string {
  return `Each ${block.join(" and ")} holds whole-plots at every level of ${a}.`;
}

function guessLayout(guess: RoleGuess, structure: Structure, candidates: Candidate[], given: Given): void {
  const { a, b, plots, crossed } = structure;
  const { settings, reasons, notes } = guess;
  const layout = splitBlocks(structure, candidates, given.block.length > 0 ? given.block : null);
  const block = namesOf(layout.block);
  notes.push(...layout.notes);
  settings.wholePlot = namesOf(layout.wholePlot);
  reasons.wholePlot = plotsReason([...block, ...settings.wholePlot], plots, a.name, b.name);
  if (given.block.length === 0 && block.length > 0) {
    settings.block = block;
    reasons.block = blocksReason(block, a.name);
  }
  if (crossed && !given.a && !given.b) {
    const wholePlot = settings.wholePlot.map((name) => (name === a.name ? b.name : name));
    const subPlot = settings.subPlot?.includes(b.name) ? { subPlot: [a.name] } : {};
    notes.push({
      code: "factors-may-swap",
      severity: structure.contiguous ? "info" : "warning",
      message: `No single column names the whole-plots, so the table cannot prove which factor went on the large plots. ${a.name} is assumed, from the ${structure.contiguous ? "order of the rows" : "names and numbers of levels"}. If it was ${b.name}, swap them.`,
      fixes: [
        {
          label: `Swap ${a.name} and ${b.name}`,
          change: { factorA: b.name, factorB: a.name, wholePlot, block, ...subPlot },
        },
      ],
    });
  }
}

export type LookUp = (wanted?: (string | null | undefined)[]) => Candidate[];

/** Returns the plots and the smallest units. */
export function completeRoles(
  guess: RoleGuess,
  candidates: Candidate[],
  given: Partial<Roles>,
  lookUp: LookUp,
): Groups[] | null {
  const { settings, reasons } = guess;
  const hasPlots = Boolean(given.wholePlot?.length);
  const fixed: Given = {
    block: lookUp(given.block),
    wholePlot: lookUp(given.wholePlot),
    a: lookUp([given.factorA])[0],
    b: lookUp([given.factorB])[0],
  };
  // Factors given the wrong way round still reveal the whole-plots, and validation then offers the swap.
  const structure =
    findStructure(candidates, fixed) ??
    (fixed.a && fixed.b ? findStructure(candidates, { ...fixed, a: fixed.b, b: fixed.a }) : null);
  if (!structure) return null;
  const { a, b, plots } = structure;
  if (!given.factorA)
    [settings.factorA, reasons.factorA] = [a.name, `${a.name} is the same throughout each whole-plot.`];
  if (!given.factorB)
    [settings.factorB, reasons.factorB] = [b.name, `${b.name} takes its levels inside each whole-plot.`];
  const subPlot = hasPlots || given.subPlot?.length ? null : findSubPlot(structure, candidates);
  if (subPlot) [settings.subPlot, reasons.subPlot] = [[subPlot.column.name], subPlot.reason];
  if (!hasPlots) guessLayout(guess, structure, candidates, fixed);
  return [plots, crossGroups([plots, b])];
}
