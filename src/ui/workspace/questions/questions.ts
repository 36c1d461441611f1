// The notes of a guess as questions, each with the readings that answer it.
import type { Fix, Note } from "../../../base/note.ts";
import { asksLayout, NO_ANSWERS, stillOpen, withAnswer } from "../../../design/guess/answers.ts";
import { ask } from "../../state/analysis-worker.ts";
import { assignReading } from "../../state/layout-changes.ts";
import { notifyFailure } from "../../state/notice.ts";
import { layoutRoles, useStore } from "../../state/store.ts";

/** Its fixes change how the file is read, and are no readings of the experiment. */
export const asksOfFile = ({ code }: Note): boolean => code === "wide-table";

/** Warnings first. Whether the factors swap and whether they lay another way are one question. */
export function questionsOf(notes: Note[]): Note[] {
  const ofLayout = notes.filter(asksLayout);
  const merged = ofLayout
    .slice(0, 1)
    .map((first) => ({ ...first, fixes: ofLayout.flatMap(({ fixes = [] }) => fixes) }));
  return [...notes.filter((note) => !asksLayout(note) && !asksOfFile(note)), ...merged].sort(
    (one, other) => Number(other.severity === "warning") - Number(one.severity === "warning"),
  );
}

export function confirmReading(question: Note): void {
  useStore.setState(({ guess, settings, answers: earlier = NO_ANSWERS }) => {
    const answers = withAnswer(earlier, question, settings, false);
    return { answers, guess: guess && { ...guess, notes: stillOpen(guess.notes, answers, settings) } };
  });
}

/** The table is guessed again with this answer, so that the other questions offer readings that agree with it. */
export async function chooseReading(question: Note, { change }: Fix): Promise<void> {
  const { source, settings: before, answers: earlier = NO_ANSWERS } = useStore.getState();
  const reading = { ...layoutRoles(before), ...change };
  const answers = withAnswer(earlier, question, reading, true);
  try {
    const guess = await ask((worker) => worker.guess(before, answers));
    useStore.setState((now) =>
      now.source === source
        ? { guess, answers, settings: { ...now.settings, ...assignReading(now.settings, reading) } }
        : now,
    );
  } catch (error) {
    if (useStore.getState().source === source) notifyFailure("That reading could not be taken.", error);
  }
}
