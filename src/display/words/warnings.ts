// Which warnings a reader should meet first.
import type { Note } from "../../base/note.ts";

const ANY_OTHER = "*";

/** Codes, the gravest first. A code that is not listed stands at `ANY_OTHER`. */
const BY_GRAVITY = [
  // There is no answer, or it is the answer to another question.
  ["analysis-refused", "no-variation", "no-error-left", "not-a-contrast", "ols-not-uniform"],
  // The table may have been misread, or may hold a slip.
  ["no-header", "missing-value-code", "wild-value", "labels-differ-by-case", "na-is-a-level", "unsaved-formulas"],
  // The analysis may not suit the data.
  [
    "uneven-losses",
    "covariate-moved",
    "covariate-is-identifier",
    "empty-cells",
    "group-vanished",
    "ag-unequal-sizes",
    "skewed-outcome",
    "unequal-spreads",
  ],
  [ANY_OTHER],
  // The answer stands, on less than one would wish.
  ["lost-plots", "missing-outcome", "missing-label", "unequal-replication", "few-assignments", "few-whole-plots"],
  ["unused-column", "several-sheets", "duplicate-headers", "encoding-guessed"],
].flat();

const rankOf = (code: string): number => BY_GRAVITY.indexOf(BY_GRAVITY.includes(code) ? code : ANY_OTHER);

export function distinctNotes(notes: readonly Note[], severity: Note["severity"]): Note[] {
  return [...new Map(notes.filter((note) => note.severity === severity).map((note) => [note.message, note])).values()];
}

/** The warnings among the notes, those of one code together, and the gravest kind first. */
export function warningsByKind(notes: readonly Note[]): Note[][] {
  const warnings = distinctNotes(notes, "warning");
  return [...new Set(warnings.map(({ code }) => code))]
    .sort((one, other) => rankOf(one) - rankOf(other))
    .map((kind) => warnings.filter(({ code }) => code === kind));
}
