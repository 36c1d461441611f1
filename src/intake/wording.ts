import type { Place } from "../base/note.ts";
import { formatCount, listOf } from "../base/text.ts";

const LONGEST_QUOTE = 60;
const MOST_ROWS_IN_A_PLACE = 5_000;

export function quote(text: string): string {
  return `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE - 1)}…` : text}"`;
}

export function quoteAll(texts: readonly string[], most?: number): string {
  return listOf(texts.map(quote), most);
}

/** "row 7", "rows 3, 9–12 and 40", "rows 1, 3, 5, 7, 9 and 20 more". The numbers ascend. */
export function nameRows(rows: readonly number[]): string {
  const distinct = rows.filter((row, at) => row !== rows[at - 1]);
  const spans: string[] = [];
  let at = 0;
  while (at < distinct.length && spans.length < 6) {
    const first = distinct[at++];
    let last = first;
    while (distinct[at] === last + 1) last = distinct[at++];
    spans.push(first === last ? `${first}` : `${first}–${last}`);
  }
  if (at < distinct.length) spans.push(`${formatCount(distinct.length - at)} more`);
  return `${distinct.length === 1 ? "row" : "rows"} ${listOf(spans, 7)}`;
}

/** A place small enough to send to the page and to print. */
export function placeOf(rows: readonly number[], column?: string): Place {
  return { column, rows: [...new Set(rows.slice(0, MOST_ROWS_IN_A_PLACE))] };
}

export function capitalise(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
