import type { ReactNode } from "react";
import { FixButtons, Message } from "../kit/Notes.tsx";
import { standingGuess, useStore } from "../state/store.ts";

/** Where the guessed roles could be read another way. The user takes the other reading, or confirms this one. */
export function GuessNotes(): ReactNode {
  const guess = useStore(standingGuess);
  return guess?.notes.map((note) => {
    const confirm = (): void =>
      useStore.setState({ guess: { ...guess, notes: guess.notes.filter((other) => other !== note) } });
    const actions = (
      <>
        <FixButtons fixes={note.fixes} />
        <button type="button" className="button" onClick={confirm}>
          Keep as is
        </button>
      </>
    );
    return (
      <Message key={note.message} tone={note.severity} actions={actions}>
        {note.message}
      </Message>
    );
  });
}
