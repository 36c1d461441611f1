import { type Fix, Refusal } from "../base/note.ts";
import { foldSpelling, nearestName } from "../base/spelling.ts";
import { tidyText } from "./grid.ts";
import { quote, quoteAll } from "./wording.ts";

/** The index of the exact name, or else of the only one spelt nearly like it, or else −1. */
export function indexOfName(wanted: string, names: readonly string[]): number {
  const exact = names.indexOf(tidyText(wanted));
  if (exact >= 0) return exact;
  const folded = names.map(foldSpelling);
  const first = folded.indexOf(foldSpelling(wanted));
  return first === folded.lastIndexOf(foldSpelling(wanted)) ? first : -1;
}

/** The column that a setting names, if there is one. */
export function columnNamed<Named extends { name: string }>(
  columns: readonly Named[],
  wanted: string,
): Named | undefined {
  const names = columns.map(({ name }) => name);
  return columns[indexOfName(wanted, names)];
}

export function findColumn<Named extends { name: string }>(
  columns: readonly Named[],
  wanted: string,
  fixesFor: (nearest: string | undefined) => Fix[],
): Named {
  const names = columns.map(({ name }) => name);
  const found = columns[indexOfName(wanted, names)];
  if (found) return found;
  const nearest = nearestName(wanted, names);
  const hint = nearest === undefined ? "" : ` Did you mean ${quote(nearest)}?`;
  const message = `The table has no column ${quote(wanted)}.${hint} Its columns are ${quoteAll(names, 20)}.`;
  throw new Refusal("unknown-column", message, { fixes: fixesFor(nearest) });
}
