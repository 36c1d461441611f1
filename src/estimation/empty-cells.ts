import { formatCount } from "../base/text.ts";
import type { Estimand, Estimands } from "./estimands.ts";

const MOST_NAMED = 3;

/** Gives a sentence that names the cells with no data that some estimands need, or null where there are none. */
export function emptyCellNamer(estimands: Estimands): (needed: Estimand[]) => string | null {
  return (needed) => {
    const empty = [...new Set(needed.flatMap(({ cells }) => cells.filter((cell) => !estimands.present.has(cell))))];
    if (empty.length === 0) return null;
    const named = empty.sort((left, right) => left - right).slice(0, MOST_NAMED);
    const more = empty.length > named.length ? `; and ${formatCount(empty.length - named.length)} more` : "";
    return `There are no data for ${named.map((cell) => estimands.cellName(cell)).join("; ")}${more}.`;
  };
}
