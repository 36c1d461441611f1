// What a user has said to the questions of a guess, so that the next guess starts from there.

import type { Note } from "../../base/note.ts";
import type { Settings } from "../../base/settings.ts";
import { mapStages, withoutFactors } from "../notation/layout-edits.ts";
import { writeLayout } from "../notation/notation.ts";
import { statedLayout } from "../roles/stated-roles.ts";

export interface Answers {
  /** The codes of the questions that are ended. */
  settled: string[];
  /** Those of them that were answered against the guess. */
  reversed: string[];
  /** How the treatments lay, if that was said. */
  shape: string | null;
}

export const NO_ANSWERS: Answers = { settled: [], reversed: [], shape: null };

/** The notes that together ask how the treatments lay. */
export const asksLayout = ({ code }: Pick<Note, "code">): boolean =>
  code === "factors-may-swap" || code === "layout-unproven";

/** The layout less its times and the names of its units, which other questions decide. */
export function shapeOf(settings: Partial<Settings>): string | null {
  const treated = withoutFactors(statedLayout(settings), settings.notRandomized ?? []);
  const bare = mapStages(treated, ({ factors }) => ({ factors, ids: [], eachRow: false }));
  return bare && writeLayout(bare);
}

/** `reading` is the one that the user chose, and `isOther` says that it was not the guess's own. */
export function withAnswer(answers: Answers, note: Note, reading: Partial<Settings>, isOther: boolean): Answers {
  if (asksLayout(note)) return { ...answers, shape: shapeOf(reading) };
  return {
    ...answers,
    settled: [...answers.settled, note.code],
    reversed: isOther ? [...answers.reversed, note.code] : answers.reversed,
    // Several answers differ in their layout, so the one that was chosen says that too.
    ...(isOther && (note.fixes?.length ?? 0) > 1 && { shape: shapeOf(reading) }),
  };
}

/** The layout is asked again where a later answer has brought in another factor. */
export function stillOpen(notes: Note[], { settled, shape }: Answers, reading: Partial<Settings>): Note[] {
  return notes.filter((note) => (asksLayout(note) ? shape !== shapeOf(reading) : !settled.includes(note.code)));
}
