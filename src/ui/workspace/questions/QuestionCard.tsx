import { type ReactNode, useRef, useState } from "react";
import type { Question } from "../../../design/derive/questions.ts";
import { descriptionWords } from "../../../display/words/description-words.ts";
import { Button } from "../../kit/Button.tsx";
import { Icon } from "../../kit/Icon.tsx";
import { useStore } from "../../state/store.ts";
import { descriptionOf } from "../layout/descriptions.ts";
import { takeAnswer } from "./questions.ts";
import { Readings } from "./Readings.tsx";
import "./questions.css";

/** Above the results: a point that the table leaves open, with its pictures a click away. */
export function QuestionCard({ question }: { question: Question }): ReactNode {
  const settings = useStore((state) => state.settings);
  const card = useRef<HTMLElement>(null);
  const [isOpen, setOpen] = useState(false);
  const { key, severity, assumed, options } = question;
  const isOfLayout = key === "layout" || key === "largest";
  // The button is about to go, and the card with it.
  const moveFocus = (): void => card.current?.closest("main")?.focus({ preventScroll: true });
  function keep(): void {
    moveFocus();
    void takeAnswer(question, options[0].answer);
  }
  return (
    <section ref={card} className={`question message ${severity}`} aria-label="A question about the design">
      <Icon name={severity} />
      <div className="row">
        <p>
          {severity === "warning" && <span className="visually-hidden">Warning: </span>}
          {isOfLayout && !isOpen
            ? `The table cannot prove its layout, so this is assumed. ${descriptionWords(descriptionOf(settings, false))}`
            : `${question.question} ${isOfLayout ? "The wrong layout gives wrong p-values." : assumed}`}
        </p>
        <Button aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          {isOpen ? "Hide the pictures" : "See the alternatives"}
        </Button>
        {!isOpen && <Button onClick={keep}>Keep as is</Button>}
      </div>
      {isOpen && (
        <div className="stack question-body">
          <Readings question={question} onAnswer={moveFocus} />
        </div>
      )}
    </section>
  );
}
