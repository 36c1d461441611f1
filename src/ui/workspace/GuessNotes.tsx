import type { ReactNode } from "react";
import { questionsInGroups } from "../../analysis/series/members.ts";
import { FixButtons, Message } from "../kit/Notes.tsx";
import { standingGuess, useStore } from "../state/store.ts";
import { QuestionCard } from "./questions/QuestionCard.tsx";
import { asksOfFile, confirmReading, questionsOf } from "./questions/questions.ts";

/** Where the guessed roles could be read another way. The user takes another reading, or confirms this one. */
export function GuessNotes(): ReactNode {
  const by = useStore((state) => state.settings.by);
  const notes = questionsInGroups(useStore(standingGuess)?.notes ?? [], by);
  const refusal = useStore(({ design }) => (design.status === "failed" ? design.problem.code : null));
  const [ofFile, questions] = [notes.find(asksOfFile), questionsOf(notes)];
  // The shape of the table comes first, since its answer leads to a fresh guess.
  if (!ofFile) return questions.length > 0 && <QuestionCard questions={questions} />;
  if (ofFile.code === refusal) return null;
  const actions = (
    <>
      <FixButtons fixes={ofFile.fixes} />
      <button type="button" className="button" onClick={() => confirmReading(ofFile)}>
        Keep as is
      </button>
    </>
  );
  return (
    <Message tone={ofFile.severity} actions={actions}>
      {ofFile.message}
    </Message>
  );
}
