import type { Contrast, Effect, OpenInterval } from "../base/results.ts";
import { ABSENT, dfText, numbersLike, pText, textTable } from "./text-table.ts";

export function intervalTitle(level: number): string {
  return `${Number((100 * level).toFixed(6))}% CI`;
}

export function intervalText(ends: OpenInterval | null | undefined, number: (value: number) => string): string {
  if (!ends) return ABSENT;
  return `[${ends[0] === null ? "-∞" : number(ends[0])}, ${ends[1] === null ? "∞" : number(ends[1])}]`;
}

export function effectsTable(title: string, rows: (Effect | Contrast)[], level: number): string {
  const interval = intervalTitle(level);
  const number = numbersLike(rows.map(({ se }) => se));
  return textTable(rows, [
    { title, cell: ({ label }) => label, text: true },
    { title: "Estimate", cell: ({ estimate }) => number(estimate) },
    { title: "SE", cell: ({ se }) => number(se) },
    { title: "df", cell: ({ df }) => dfText(df) },
    { title: interval, cell: ({ ci }) => intervalText(ci, number) },
    { title: "p", cell: ({ p }) => pText(p) },
    { title: "FRT p", cell: ({ frt }) => pText(frt?.p) },
    { title: "adjusted", cell: ({ frt }) => pText(frt?.pAdjusted) },
    { title: `FRT ${interval}`, cell: ({ frt }) => intervalText(frt?.ci, number) },
  ]);
}
