import type { ReactNode } from "react";
import type { Note } from "../../base/note.ts";
import { Button } from "../kit/Button.tsx";
import { Message, Notes } from "../kit/Notes.tsx";
import { standingGuess, useStore } from "../state/store.ts";
import { latestValue } from "../state/task.ts";
import { QuestionCard } from "./questions/QuestionCard.tsx";
import { askForColumns } from "./questions/questions.ts";

const offersBlankLevel = ({ code, fixes = [] }: Note): boolean =>
  code === "unused-column" && fixes.some(({ change }) => change.blankLevels);

/** Other ways to read the table, which change what its columns are. */
export function ReadingOffers(): ReactNode {
  const wide = useStore(standingGuess)?.notes.filter(({ code }) => code === "wide-table") ?? [];
  const blanks = useStore((state) => latestValue(state.design))?.notes.filter(offersBlankLevel) ?? [];
  return [...wide, ...blanks].map(({ message, fixes }) => (
    <Message key={message} tone="warning" fixes={fixes}>
      {message}
    </Message>
  ));
}

/** Says that the layout is assumed, or asks what it leaves open. `notes` follow, and a grave question counts as a warning. */
export function GuessNotes({ notes = [] }: { notes?: Note[] }): ReactNode {
  const isAssumed = useStore((state) => state.settings.assumed);
  const questions = useStore(standingGuess)?.questions ?? [];
  // That each of many unequal rows is a unit is too plain to ask of the simple case.
  const question = questions
    .filter(({ key, severity }) => key !== "rows" || severity === "warning")
    .sort((one, other) => Number(other.key === "layout") - Number(one.key === "layout"))[0];
  const rest = notes.filter(
    (note) =>
      note.code !== "layout-assumed" && !(isAssumed && note.code === "unused-column" && !offersBlankLevel(note)),
  );
  return (
    <div className="notes">
      {isAssumed ? (
        <Message tone="warning" actions={<Button onClick={askForColumns}>Say what the columns are…</Button>}>
          This layout is assumed, and nobody has confirmed it. If the experiment was laid out another way, these results
          are wrong.
        </Message>
      ) : (
        question && <QuestionCard key={question.key} question={question} />
      )}
      <Notes notes={rest} above={Number(isAssumed || question?.severity === "warning")} />
    </div>
  );
}
