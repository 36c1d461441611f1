// Stata and SPSS keep a code under each label. Their users code the control lowest, whatever it is called.

import { columnNamed } from "../../intake/find-column.ts";
import { quote } from "../../intake/wording.ts";
import type { Build } from "../rows/build.ts";
import type { Grouping } from "./grouping.ts";

/** A factor's levels from the lowest code up. Null where its column has no value labels. */
export function levelsByCode({ table }: Build, { name, names, firstRow }: Grouping): string[] | null {
  const column = columnNamed(table.columns, name);
  if (!column?.hasValueLabels) return null;
  const code = (level: number): number => Number(column.cell(firstRow[level]));
  return [...names.keys()].sort((x, y) => code(x) - code(y)).map((level) => names[level]);
}

export function noteOtherBaseline({ notes }: Build, column: string, byLabel: string, byCode: string): void {
  notes.push({
    code: "baseline-not-lowest-code",
    severity: "info",
    message: `The baseline of ${column} is ${quote(byLabel)}, going by its labels. Its lowest code is ${quote(byCode)}, which Stata would compare against.`,
    place: { column },
    fixes: [{ label: "Order levels by their codes", change: { levelOrder: "codes" } }],
  });
}
