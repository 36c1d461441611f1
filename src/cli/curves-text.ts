import type { Analysis } from "../analysis/result.ts";
import { curvesTable, curveWords, hasOwnTrendTable, trendsTable } from "../display/tables/curve-tables.ts";
import { printable } from "./messages.ts";
import { textTable, withRemarks } from "./text-table.ts";

export function curveSections({ curves = [], design, level, scale }: Analysis): string[] {
  return curves.flatMap((response) => {
    if (response.reason) return printable(response.reason);
    const sets = response.sets.map((set) => {
      const words = curveWords(response, set, level);
      return set.curves.length > 0 ? withRemarks(curvesTable(response, set, scale), [words]) : printable(words);
    });
    return [
      ...sets,
      ...(hasOwnTrendTable(response, design.factors) ? [textTable(trendsTable(response))] : []),
      printable([response.method, "The JSON has the bands.", response.trendsReason].filter(Boolean).join(" ")),
    ];
  });
}
