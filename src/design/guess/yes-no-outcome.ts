// Finds an outcome written in words, where the table's numbers only describe its design.

import type { Column } from "../../intake/column.ts";
import type { Groups } from "../../intake/labels.ts";
import { nameScore, nameSuggests } from "../../intake/name-hints.ts";
import type { Table } from "../../intake/table.ts";
import { answersIn } from "../../intake/yes-no.ts";
import { findCandidates } from "./candidates.ts";
import { findOutcome, isSerial } from "./outcome.ts";
import { crossesEvenly, determines } from "./relations.ts";

const MOST_SPELLINGS = 12;
/** With fewer groups, answers can fall evenly by chance. */
const FEWEST_GROUPS = 4;

/** It is constant in the groups of another column, or splits them all alike, as only a design arranges. */
function looksDealt(table: Table, column: Column, own: Groups): boolean {
  return findCandidates(table).some(
    (other) =>
      other.column !== column &&
      ((other.count > own.count && determines(other, own)) ||
        crossesEvenly(other, own, other.count < FEWEST_GROUPS ? 1 : 0.85)),
  );
}

function describesDesign(table: Table, column: Column): boolean {
  if (nameSuggests(column.name, "outcome") || column.tally.fractional || column.tally.numbers === 0) return false;
  const hints = { treatment: 1, serial: 1, wholePlot: 1, block: 1, replicate: 1 };
  if (isSerial(column, table) || nameScore(column.name, hints) > 0) return true;
  return (column.distinct ?? Number.POSITIVE_INFINITY) <= MOST_SPELLINGS && looksDealt(table, column, column.labels());
}

/** The best column of numbers, unless that is a part of the design and some column of two answers is not. */
export function findAnyOutcome(table: Table, taken: Set<string>, groupings: Groups[]): Column | undefined {
  const numbers = findOutcome(table, taken, groupings);
  const answered = table.columns.flatMap((column) => {
    const isOpen = column.kind === "text" && !taken.has(column.name) && !nameSuggests(column.name, "treatment");
    const answers = isOpen && (column.distinct ?? 0) <= MOST_SPELLINGS && column.distinct && answersIn(column.labels());
    if (!answers) return [];
    const score = nameScore(column.name, { outcome: 4, covariate: -3 }) + Number(answers.isSpelt);
    return score >= 0 ? [{ column, answers, score }] : [];
  });
  // Formulas that were never calculated are the likelier outcome, and the user must hear of them.
  if (table.notes.some(({ code }) => code === "unsaved-formulas")) return numbers;
  if (answered.length === 0 || (numbers && !describesDesign(table, numbers))) return numbers;
  // Of equals, the last: outcomes are written after the design.
  const free = answered.filter(({ column, answers }) => !looksDealt(table, column, answers));
  return free.sort((x, y) => x.score - y.score).at(-1)?.column ?? numbers;
}
