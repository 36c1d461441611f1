// The roles of a planner's field book, which need no guessing.

import type { Settings } from "../../base/settings.ts";
import type { Column } from "../../intake/column.ts";
import { columnNamed, indexOfName } from "../../intake/find-column.ts";
import type { Table } from "../../intake/table.ts";
import { stagesIn, writeLayout } from "../notation/notation.ts";
import { namesUnits, simplestRoles } from "../roles/stated-roles.ts";
import { splitOf } from "../roles/two-factor.ts";
import { findOutcome } from "./outcome.ts";
import { BOOK_COLUMNS, plannedBook, type Statement } from "./planned-book.ts";
import type { RoleGuess } from "./role-guess.ts";
import { leftOpen } from "./role-guess.ts";

/** The first that was planned and is filled in. Failing that it was renamed, or the book is still blank. */
function outcomeOf(table: Table, { layout, outcomes }: Statement, given: Partial<Settings>): string | undefined {
  const exact = (some: string[]): Column[] => some.flatMap((name) => columnNamed(table.columns, name) ?? []);
  const factors = stagesIn(layout).flatMap((stage) => stage.factors);
  const taken = new Set(
    exact([...Object.values(BOOK_COLUMNS), ...factors, ...(given.covariates ?? []), ...(given.unused ?? [])]).map(
      ({ name }) => name,
    ),
  );
  const planned = exact(outcomes).filter(({ name }) => !taken.has(name));
  const filled = planned.find(({ tally }) => tally.numbers > 0);
  const others = { ...table, columns: table.columns.filter(({ tally }) => tally.numbers > 0) };
  return (filled ?? (planned.length === outcomes.length ? planned[0] : (findOutcome(others, taken, []) ?? planned[0])))
    ?.name;
}

/** A saturation trial's book lists its shares, as in "low=0.3". The lowest is the baseline of the spillovers. */
function sharesOf({ layout, shares, untreated }: Statement, given: Partial<Settings>): Partial<Settings> {
  const [outer, inner] = stagesIn(layout).map(({ factors }) => factors[0]);
  const pairs = shares.map((text): [string, number] => {
    const cut = text.lastIndexOf("=");
    return [text.slice(0, cut), Number(text.slice(cut + 1))];
  });
  if (!inner || untreated.length !== 1 || pairs.length === 0 || !pairs.every(([, share]) => share >= 0 && share <= 1))
    return {};
  const [control] = pairs.reduce((least, pair) => (pair[1] < least[1] ? pair : least));
  const baseline = { [outer]: control, [inner]: untreated[0], ...given.baseline };
  // With another baseline, the shares would be those of the wrong level. The table then tells them.
  const stated = baseline[inner] === untreated[0] ? leftOpen(given, { shares: Object.fromEntries(pairs) }) : {};
  return { baseline, ...stated };
}

/** The planned order of each factor's levels, as far as the table still has them. */
function levelsOf({ columns }: Table, { layout, levels }: Statement, given: Partial<Settings>): Partial<Settings> {
  const orders = stagesIn(layout)
    .flatMap(({ factors }) => factors)
    .map((name, at): [string, string[]] => {
      const found = columnNamed(columns, name)?.labels().names ?? [];
      const planned = levels.filter((text) => text.startsWith(`${at + 1}=`)).map((text) => text.replace(/^\d+=/, ""));
      return [name, planned.filter((level) => found.includes(level))];
    })
    .filter(([, order]) => order.length > 1);
  return orders.length > 0 ? { levels: { ...Object.fromEntries(orders), ...given.levels } } : {};
}

/**
 * Fills in the roles that a field book states, and says whether it did. It stands back where the user describes another
 * layout, and warns where the statement cannot be used.
 */
export function takePlannedRoles(guess: RoleGuess, table: Table, given: Partial<Settings>): boolean {
  const book = namesUnits(given) ? null : plannedBook(table);
  if (!book) return false;
  if ("fault" in book) {
    const message = `The layout that ${book.column} states cannot be used, so it is guessed from the table: check it. ${book.fault}`;
    guess.notes.push({ code: "planned-layout-unusable", severity: "warning", message, place: { column: book.column } });
    return false;
  }
  const stated = simplestRoles({ ...book.statement, crossBlock: book.statement.crossBlocks[0] });
  const planned = splitOf(stated).map(({ factors }) => factors);
  if (splitOf(given).some(({ factors }, at) => factors.some((name) => indexOfName(name, planned[at]) < 0)))
    return false;
  const outcome = given.outcome ? undefined : outcomeOf(table, book.statement, given);
  Object.assign(
    guess.settings,
    leftOpen(given, stated),
    sharesOf(book.statement, given),
    levelsOf(table, book.statement, given),
    outcome && { outcome },
  );
  guess.isPlanned = true;
  guess.reasons.push(`The field book states its own layout, ${writeLayout(book.statement.layout)}, in ${book.column}.`);
  if (outcome) guess.outcomeReason = `${outcome} is the column that it left to fill in.`;
  return true;
}
