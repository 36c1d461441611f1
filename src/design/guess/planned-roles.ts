// The roles and the columns of a planner's field book, which need no guessing.
import type { Settings } from "../../base/settings.ts";
import { indexOfName } from "../../intake/find-column.ts";
import type { Table } from "../../intake/table.ts";
import { stagesIn, writeLayout } from "../notation/notation.ts";
import type { ColumnAccount } from "../roles/accounts.ts";
import type { RoleGuess } from "./guess-roles.ts";
import { findOutcome } from "./outcome.ts";
import { BOOK_COLUMNS, plannedBook, type Statement, statedRoles } from "./planned-book.ts";

/** The first that was planned and is filled in. Failing that it was renamed, or the book is still blank. */
function outcomeOf(table: Table, { layout, outcomes }: Statement, given: Partial<Settings>): string | undefined {
  const names = table.columns.map(({ name }) => name);
  const exact = (some: string[]): string[] => some.map((name) => names[indexOfName(name, names)]);
  const factors = stagesIn(layout).flatMap((stage) => stage.factors);
  const taken = new Set(
    exact([...Object.values(BOOK_COLUMNS), ...factors, ...(given.covariates ?? []), ...(given.unused ?? [])]),
  );
  const planned = exact(outcomes).flatMap((name) =>
    table.columns.filter((one) => one.name === name && !taken.has(name)),
  );
  const filled = planned.find(({ tally }) => tally.numbers > 0);
  const others = { ...table, columns: table.columns.filter(({ tally }) => tally.numbers > 0) };
  return (filled ?? (planned.length === outcomes.length ? planned[0] : (findOutcome(others, taken, []) ?? planned[0])))
    ?.name;
}

/**
 * Fills in the roles that a field book states, and says whether it did. It stands back where the user describes another
 * layout, and warns where the statement cannot be used.
 */
export function takePlannedRoles(guess: RoleGuess, table: Table, given: Partial<Settings>): boolean {
  const book = given.layout || given.wholePlot?.length ? null : plannedBook(table);
  if (!book) return false;
  if ("fault" in book) {
    const message = `The layout that ${book.column} states cannot be used, so it is guessed from the table: check it. ${book.fault}`;
    guess.notes.push({ code: "planned-layout-unusable", severity: "warning", message, place: { column: book.column } });
    return false;
  }
  const stated = statedRoles(book.statement);
  const differs = (role: "factorA" | "factorB"): boolean => {
    const name = given[role];
    return Boolean(name && indexOfName(name, [stated[role] ?? ""]) < 0);
  };
  if (differs("factorA") || differs("factorB")) return false;
  const outcome = given.outcome ? undefined : outcomeOf(table, book.statement, given);
  const isOpen = ([key]: [string, unknown]): boolean => !String(given[key as keyof Settings] ?? "");
  Object.assign(guess.settings, Object.fromEntries(Object.entries(stated).filter(isOpen)), outcome && { outcome });
  guess.isPlanned = true;
  guess.reasons[stated.layout ? "layout" : "wholePlot"] =
    `The field book states its own layout, ${writeLayout(book.statement.layout)}, in ${book.column}.`;
  if (outcome) guess.reasons.outcome = `${outcome} is the column that it left to fill in.`;
  return true;
}

/** By name, what a field book's own columns are where no role uses them. */
export function plannedAccounts(table: Table): Map<string, Omit<ColumnAccount, "name">> {
  const book = plannedBook(table);
  const accounts = new Map<string, Omit<ColumnAccount, "name">>();
  if (!book || "fault" in book) return accounts;
  accounts.set(book.column, { part: "recoding", detail: "states the planned layout" });
  for (const name of [BOOK_COLUMNS.wholePlot, BOOK_COLUMNS.unit])
    accounts.set(name, { part: "unit", detail: "numbers units" });
  for (const name of [BOOK_COLUMNS.row, BOOK_COLUMNS.column])
    accounts.set(name, { part: "place", detail: "a coordinate in the field" });
  for (const { name, kind, tally } of table.columns) {
    if (indexOfName(name, book.statement.outcomes) < 0) continue;
    const isMeasured = kind === "number" && tally.numbers > 0;
    accounts.set(name, { part: isMeasured ? "measurement" : "unused", detail: "not analysed" });
  }
  return accounts;
}
