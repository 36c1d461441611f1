import { type ReactNode, useEffect, useRef } from "react";
import { keyOf } from "../../../analysis/settings/settings-table.ts";
import type { TableSummary } from "../../../intake/describe-table.ts";
import { LinkButton } from "../../kit/Button.tsx";
import { Working } from "../../kit/States.tsx";
import { standingGuess, useStore } from "../../state/store.ts";
import { ColumnsStep } from "./ColumnsStep.tsx";
import { askForColumns, stopAsking } from "./questions.ts";
import { Readings } from "./Readings.tsx";
import "./questions.css";
import "./asking.css";

/** What stands before the results while the layout is in doubt: the columns, and then one question at a time. */
export function Asking({ table }: { table: TableSummary }): ReactNode {
  const [asking, source] = [useStore((state) => state.asking), useStore((state) => state.source)];
  const reading = useStore((state) => keyOf("table", state.settings));
  const guess = useStore(standingGuess);
  const isReading = useStore(
    (state) =>
      state.table.status === "working" ||
      (state.settings.assumed && state.guess === null && state.design.status === "working"),
  );
  const question = asking === "questions" ? guess?.questions?.[0] : undefined;
  const heading = useRef<HTMLHeadingElement>(null);
  const title = question?.question ?? "What are the columns?";

  useEffect(() => {
    if (!title) return;
    scrollTo(0, 0);
    heading.current?.focus({ preventScroll: true });
  }, [title]);

  return (
    <div className="page stack asking">
      <div>
        <h1 ref={heading} tabIndex={-1}>
          {title}
        </h1>
        <p className="soft">
          {question
            ? "The table cannot show this, and it decides which differences count as chance."
            : `You know what is in ${source?.name}. Correct what is filled in, and the layout is worked out from it.`}
        </p>
      </div>
      {isReading && <Working label="Reading the table" />}
      {!isReading && !question && <ColumnsStep key={reading + String(guess !== null)} table={table} />}
      {!isReading && question && (
        <>
          <Readings
            key={question.key}
            question={question}
            onAnswer={() => heading.current?.focus({ preventScroll: true })}
          />
          <p className="row small">
            <LinkButton onClick={askForColumns}>Back to the columns</LinkButton>
            <LinkButton onClick={stopAsking}>I do not know: assume the first</LinkButton>
          </p>
        </>
      )}
    </div>
  );
}
