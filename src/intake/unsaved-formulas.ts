// A program that writes formulas but does not calculate them leaves cells that are neither values nor gaps.
import type { Note } from "../base/note.ts";
import type { CellColumn } from "./column.ts";
import { nameRows, placeOf } from "./wording.ts";

/** What such a cell is read as. Being text, it is refused wherever a number is needed. */
export const UNSAVED_FORMULA = "(formula with no saved value)";

export const UNSAVED_FORMULA_ADVICE =
  "Open the workbook in Excel or LibreOffice and save it, so that its formulas are calculated.";

export function noteUnsavedFormulas(columns: CellColumn[], fileRows: Int32Array): Note[] {
  return columns.flatMap(({ name, cell }): Note[] => {
    const rows = [...fileRows.filter((_, row) => cell(row) === UNSAVED_FORMULA)];
    if (rows.length === 0) return [];
    const message = `${name} has a formula with no saved value in ${nameRows(rows)}. ${UNSAVED_FORMULA_ADVICE}`;
    return [{ code: "unsaved-formulas", severity: "warning", message, place: placeOf(rows, name) }];
  });
}
