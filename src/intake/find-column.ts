import { type Fix, Refusal } from "../core/note.ts";
import { tidyText } from "./grid.ts";
import { quote, quoteAll } from "./wording.ts";

/** The same for spellings that differ only by case, character width, spacing or a closing full stop. */
export function foldSpelling(text: string): string {
  return text
    .normalize("NFKC")
    .toLowerCase()
    .replaceAll(" ", "")
    .replace(/(?<=.)\.$/, "");
}

function editDistance(left: string, right: string): number {
  let above = Array.from({ length: right.length + 1 }, (_, at) => at);
  for (let i = 0; i < left.length; i++) {
    const line = [i + 1];
    for (let j = 0; j < right.length; j++) {
      line.push(Math.min(above[j + 1] + 1, line[j] + 1, above[j] + Number(left[i] !== right[j])));
    }
    above = line;
  }
  return above[right.length];
}

/** The name that `wanted` is most likely a slip for, if any is near. */
export function nearestName(wanted: string, names: readonly string[]): string | undefined {
  const [key, allowed] = [foldSpelling(wanted).slice(0, 80), wanted.length > 4 ? 2 : wanted.length > 2 ? 1 : 0];
  const distances = names.map((name) => editDistance(key, foldSpelling(name).slice(0, 80)));
  const least = Math.min(...distances);
  return least <= allowed ? names[distances.indexOf(least)] : undefined;
}

/** The index of the exact name, or else of the only one spelt nearly like it, or else −1. */
export function indexOfName(wanted: string, names: readonly string[]): number {
  const exact = names.indexOf(tidyText(wanted));
  if (exact >= 0) return exact;
  const folded = names.map(foldSpelling);
  const first = folded.indexOf(foldSpelling(wanted));
  return first === folded.lastIndexOf(foldSpelling(wanted)) ? first : -1;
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
