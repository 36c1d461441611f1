import type { Note, Problem } from "../../../base/note.ts";

export type Tone = "problem" | Note["severity"];

/** A message that may point into the grid. */
export interface Remark extends Problem {
  tone: Tone;
  /** Its rows are shown in the file as it stands, since the table may not have them. */
  inFile: boolean;
}

export interface Mark {
  tone: Tone;
  message: string;
}

/** The notes whose rows take no part in the analysis. */
const LEAVES_OUT = /^(missing-(label|outcome|covariate)|(whole-plot|block)s-dropped|rows-(not-data|skipped))$/;
const TONES: Tone[] = ["problem", "warning", "info"];

export function remarksOf(notes: readonly Note[], problem: Problem | undefined, inFile: boolean): Remark[] {
  const remarks = notes.map((note): Remark => ({ ...note, tone: note.severity, inFile }));
  return problem ? [{ ...problem, tone: "problem", inFile }, ...remarks] : remarks;
}

export function gravestFirst(remarks: Remark[]): Remark[] {
  return remarks.toSorted((x, y) => TONES.indexOf(x.tone) - TONES.indexOf(y.tone));
}

/** Looks up what the messages say of a row or a cell. The first remark to name a place wins it. */
export class Marks {
  private readonly byRow = new Map<number, Remark[]>();
  private readonly byColumn = new Map<string, Remark>();

  constructor(remarks: readonly Remark[]) {
    for (const remark of remarks) {
      const { column, rows = [] } = remark.place ?? {};
      if (column !== undefined && rows.length === 0 && !this.byColumn.has(column)) this.byColumn.set(column, remark);
      for (const row of rows) this.byRow.set(row, [...(this.byRow.get(row) ?? []), remark]);
    }
  }

  ofRow(row: number): Mark | undefined {
    return this.byRow.get(row)?.[0];
  }

  ofColumn(column: string): Mark | undefined {
    return this.byColumn.get(column);
  }

  /** A problem that names no column marks the whole row. */
  ofValue(row: number, column: string | null): Mark | undefined {
    return this.byRow
      .get(row)
      ?.find(({ place, tone }) =>
        column !== null && place?.column !== undefined ? place.column === column : tone === "problem",
      );
  }

  isLeftOut(row: number): boolean {
    return this.byRow.get(row)?.some(({ code }) => LEAVES_OUT.test(code)) ?? false;
  }
}
