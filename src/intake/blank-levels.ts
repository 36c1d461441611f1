// Some exports mark only the treated plots, and leave the others blank.

import type { Fix } from "../base/note.ts";
import type { CellColumn } from "./column.ts";
import { findColumn } from "./find-column.ts";
import type { Table } from "./table.ts";

const BLANK_LEVEL = "none";

export function blankLevelFix({ options }: Table, column: string): Fix {
  return {
    label: `Read blanks as the level "${BLANK_LEVEL}"`,
    change: { blankLevels: [...options.blankLevels, column] },
  };
}

export function withBlankLevels(columns: CellColumn[], names: string[]): CellColumn[] {
  const undo = [{ label: "Read blanks as missing", change: { blankLevels: [] } }];
  const chosen = names.map((name) => findColumn(columns, name, () => undo));
  return columns.map((column) =>
    chosen.includes(column)
      ? { ...column, cell: (row) => (column.cell(row) === "" ? BLANK_LEVEL : column.cell(row)) }
      : column,
  );
}
