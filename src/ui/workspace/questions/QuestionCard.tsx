import { type ReactNode, useRef, useState } from "react";
import type { Fix, Note } from "../../../base/note.ts";
import { asksLayout } from "../../../design/guess/answers.ts";
import { descriptionWords } from "../../../display/words/description-words.ts";
import { Button, LinkButton } from "../../kit/Button.tsx";
import { Icon } from "../../kit/Icon.tsx";
import { useStore } from "../../state/store.ts";
import { descriptionOf } from "../layout/descriptions.ts";
import { chooseReading, confirmReading } from "./questions.ts";
import { Readings } from "./Readings.tsx";
import "./questions.css";

const OF_LAYOUT =
  "How was the experiment laid out? The table cannot prove it, and the wrong layout gives wrong p-values.";

/** The pictures say how the table is read. */
const wordsOf = (question: Note): string =>
  asksLayout(question) ? OF_LAYOUT : question.message.replace(/ The table is read as: .*$/s, "");

/** One question at a time. A warning shows its pictures at once, and any other keeps them a click away. */
export function QuestionCard({ questions }: { questions: Note[] }): ReactNode {
  const settings = useStore((state) => state.settings);
  const card = useRef<HTMLElement>(null);
  const [turn, setTurn] = useState(0);
  const [opened, setOpened] = useState<string>();
  const [isBusy, setBusy] = useState(false);
  const at = turn % questions.length;
  const question = questions[at];
  const isWarning = question.severity === "warning";
  const isOpen = isWarning || opened === question.code;

  async function onAnswer(fix?: Fix): Promise<void> {
    if (isBusy) return;
    // The button is about to go, and the card too with the last question.
    (questions.length > 1 ? card.current : card.current?.closest("main"))?.focus({ preventScroll: true });
    setBusy(true);
    await (fix ? chooseReading(question, fix) : confirmReading(question));
    setBusy(false);
    setTurn(0);
  }

  return (
    <section
      ref={card}
      className={`question message ${question.severity}`}
      aria-label="A question about the design"
      aria-busy={isBusy}
      tabIndex={-1}
    >
      <Icon name={question.severity} />
      <div className="row">
        <p>
          {isWarning && <span className="visually-hidden">Warning: </span>}
          {isOpen || !asksLayout(question)
            ? wordsOf(question)
            : `The table cannot prove its layout, so this is assumed. ${descriptionWords(descriptionOf(settings, false))}`}
        </p>
        {!isWarning && (
          <Button aria-expanded={isOpen} onClick={() => setOpened(isOpen ? undefined : question.code)}>
            {isOpen ? "Hide the pictures" : "See the alternatives"}
          </Button>
        )}
        {!isOpen && <Button onClick={() => onAnswer()}>Keep as is</Button>}
        {questions.length > 1 && (
          <LinkButton onClick={() => setTurn(at + 1)}>
            Question {at + 1} of {questions.length}: see the next
          </LinkButton>
        )}
      </div>
      {isOpen && (
        <div className="stack question-body">
          <Readings key={question.code} question={question} onAnswer={onAnswer} />
        </div>
      )}
    </section>
  );
}
