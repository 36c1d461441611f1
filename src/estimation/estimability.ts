import { formatCount } from "../base/text.ts";
import type { Design } from "../design/design.ts";
import type { Estimand, Estimands } from "./estimands.ts";

const MOST_NAMED = 3;

/** Gives a sentence on why some estimands have no estimate. It names the cells with no data that they need. */
export function whyNotEstimable(design: Design, estimands: Estimands): (needed: Estimand[]) => string {
  const hasData = new Uint8Array(estimands.grid.size);
  for (const cell of estimands.grid.unitCells()) hasData[cell] = 1;
  return (needed) => {
    const empty = [...new Set(needed.flatMap(({ cells }) => cells.filter((cell) => !hasData[cell])))];
    if (empty.length === 0)
      return `In this design it cannot be wholly told apart from ${design.blocks ? "the blocks or " : ""}the other terms.`;
    const named = empty.sort((left, right) => left - right).slice(0, MOST_NAMED);
    const more = empty.length > named.length ? `; and ${formatCount(empty.length - named.length)} more` : "";
    return `There are no data for ${named.map((cell) => estimands.cellName(cell)).join("; ")}${more}.`;
  };
}
