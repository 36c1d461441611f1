import type { ReactNode } from "react";
import { questionsInGroups } from "../../analysis/series/members.ts";
import type { Note } from "../../base/note.ts";
import { Button } from "../kit/Button.tsx";
import { Message, Notes } from "../kit/Notes.tsx";
import { standingGuess, useStore } from "../state/store.ts";
import { QuestionCard } from "./questions/QuestionCard.tsx";
import { asksOfFile, confirmReading, questionsOf } from "./questions/questions.ts";

function FileQuestion({ question }: { question: Note }): ReactNode {
  const keep = <Button onClick={() => confirmReading(question)}>Keep as is</Button>;
  return (
    <Message tone={question.severity} fixes={question.fixes} actions={keep}>
      {question.message}
    </Message>
  );
}

/** Asks where the guessed roles could be read another way. `notes` follow, and a grave question counts as a warning. */
export function GuessNotes({ notes = [] }: { notes?: Note[] }): ReactNode {
  const by = useStore((state) => state.settings.by);
  const doubts = questionsInGroups(useStore(standingGuess)?.notes ?? [], by);
  const refusal = useStore(({ design }) => (design.status === "failed" ? design.problem.code : null));
  // The shape of the table comes first, since its answer leads to a fresh guess.
  const ofFile = doubts.find(asksOfFile);
  const asked = ofFile ? [ofFile].filter(({ code }) => code !== refusal) : questionsOf(doubts);
  return (
    <div className="notes">
      {asked.length > 0 && (ofFile ? <FileQuestion question={ofFile} /> : <QuestionCard questions={asked} />)}
      <Notes notes={notes} above={Number(asked.some(({ severity }) => severity === "warning"))} />
    </div>
  );
}
