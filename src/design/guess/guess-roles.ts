import type { Note } from "../../base/note.ts";
import type { Roles, Settings } from "../../base/settings.ts";
import { leavesRolesOpen } from "../../base/settings.ts";
import { countOf, listOf } from "../../base/text.ts";
import { indexOfName } from "../../intake/find-column.ts";
import type { Table } from "../../intake/table.ts";
import { parseLayout, stagesIn } from "../notation.ts";
import { type Candidate, candidateOf, findCandidates } from "./candidates.ts";
import { findSubPlot, namesOf, splitBlocks } from "./layout-roles.ts";
import { findOutcome } from "./outcome.ts";
import { findStructure, type Given, type Structure } from "./search.ts";
import { stackingOffer } from "./wide.ts";

export interface RoleGuess {
  /** Only roles that were not given. Never covariates: the table cannot show that one preceded the treatment. */
  settings: Partial<Settings>;
  /** A sentence for each guessed role. */
  reasons: Partial<Record<keyof Roles, string>>;
  /** Where the table allows another reading, with the fix that chooses it. */
  notes: Note[];
}

function guessLayout(guess: RoleGuess, structure: Structure, candidates: Candidate[], given: Given): void {
  const { a, b, plots, crossed } = structure;
  const { settings, reasons, notes } = guess;
  const layout = splitBlocks(structure, candidates, given.block.length > 0 ? given.block : null);
  const block = namesOf(layout.block);
  notes.push(...layout.notes);
  settings.wholePlot = namesOf(layout.wholePlot);
  reasons.wholePlot = `Rows with the same ${listOf([...block, ...settings.wholePlot])} form ${countOf(plots.count, "group")}, each with one level of ${a.name} and several of ${b.name}.`;
  if (given.block.length === 0 && block.length > 0) {
    settings.block = block;
    reasons.block = `Each ${block.join(" and ")} holds whole-plots at every level of ${a.name}.`;
  }
  if (crossed && !given.a && !given.b) {
    const wholePlot = settings.wholePlot.map((name) => (name === a.name ? b.name : name));
    const subPlot = settings.subPlot?.includes(b.name) ? { subPlot: [a.name] } : {};
    notes.push({
      code: "factors-may-swap",
      severity: structure.contiguous ? "info" : "warning",
      message: `No single column names the whole-plots, so the table cannot prove which factor went on the large plots. ${a.name} is assumed, from the ${structure.contiguous ? "order of the rows" : "names and numbers of levels"}. If it was ${b.name}, swap them.`,
      fixes: [
        { label: `Swap ${a.name} and ${b.name}`, change: { factorA: b.name, factorB: a.name, wholePlot, ...subPlot } },
      ],
    });
  }
}

/**
 * Guesses the roles that `given` leaves open, from the table's structure first and its names second.
 * Whoever names the whole-plots is taken to have described the layout, so blocks and sub-plots are then not guessed.
 */
export function guessRoles(table: Table, given: Partial<Roles> = {}): RoleGuess {
  const guess: RoleGuess = { settings: {}, reasons: {}, notes: [] };
  const { settings, reasons, notes } = guess;
  if (!leavesRolesOpen(given)) return guess;
  const hasPlots = Boolean(given.wholePlot?.length);

  const names = table.columns.map(({ name }) => name);
  const exact = (wanted: (string | null | undefined)[] = []): string[] =>
    wanted.flatMap((name) => (name && names[indexOfName(name, names)]) || []);
  const reserved = new Set(exact([given.outcome, ...(given.covariates ?? [])]));
  const candidates = findCandidates(table).filter(({ name }) => !reserved.has(name));
  const lookUp = (wanted?: (string | null | undefined)[]): Candidate[] =>
    exact(wanted).map(
      (name) => candidates.find((one) => one.name === name) ?? candidateOf(table, table.columns[names.indexOf(name)]),
    );
  const fixed: Given = {
    block: lookUp(given.block),
    wholePlot: lookUp(given.wholePlot),
    a: lookUp([given.factorA])[0],
    b: lookUp([given.factorB])[0],
  };
  // Factors given the wrong way round still reveal the whole-plots, and validation then offers the swap.
  const structure = given.layout
    ? null
    : (findStructure(candidates, fixed) ??
      (fixed.a && fixed.b ? findStructure(candidates, { ...fixed, a: fixed.b, b: fixed.a }) : null));

  if (structure) {
    const { a, b } = structure;
    if (!given.factorA)
      [settings.factorA, reasons.factorA] = [a.name, `${a.name} is the same throughout each whole-plot.`];
    if (!given.factorB)
      [settings.factorB, reasons.factorB] = [b.name, `${b.name} takes its levels inside each whole-plot.`];
    const subPlot = hasPlots || given.subPlot?.length ? null : findSubPlot(structure, candidates);
    if (subPlot) [settings.subPlot, reasons.subPlot] = [[subPlot.column.name], subPlot.reason];
    if (!hasPlots) guessLayout(guess, structure, candidates, fixed);
  } else if (!given.layout) {
    const offer = stackingOffer(table, given);
    if (offer) notes.push({ code: "wide-table", severity: "warning", message: offer.message, fixes: [offer.fix] });
  }

  if (!given.outcome) {
    const inLayout = given.layout
      ? stagesIn(parseLayout(given.layout)).flatMap(({ factors, ids }) => [...factors, ...ids])
      : [];
    const named = [...Object.values(given), ...Object.values(settings), ...inLayout].flat();
    const taken = new Set(exact(named.filter((name) => typeof name === "string")));
    const outcome = findOutcome(table, taken, structure);
    if (outcome)
      [settings.outcome, reasons.outcome] = [
        outcome.name,
        `${outcome.name} ${outcome.tally.numbers > 0 ? "holds numbers that vary from row to row" : "is the column left to fill in"}.`,
      ];
  }
  return guess;
}
