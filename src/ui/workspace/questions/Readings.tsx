import { type ReactNode, useId, useState } from "react";
import type { FactorOutline } from "../../../analysis/pictures/layout-trial.ts";
import { keyOf } from "../../../analysis/settings/settings-table.ts";
import type { Settings } from "../../../base/settings.ts";
import type { Question } from "../../../design/derive/questions.ts";
import { stagesOf, withoutFactors } from "../../../design/notation/layout-edits.ts";
import { descriptionWords, kindWords } from "../../../display/words/description-words.ts";
import { DescriptionPicture } from "../../editor/DescriptionPicture.tsx";
import { Button } from "../../kit/Button.tsx";
import { ask } from "../../state/analysis-worker.ts";
import { useStore } from "../../state/store.ts";
import { latestValue } from "../../state/task.ts";
import { useTask } from "../../state/use-task.ts";
import { descriptionOf, picturedFactors, plainly } from "../layout/descriptions.ts";
import { openEditor } from "../layout/editor-state.ts";
import { takeAnswer, withRoles } from "./questions.ts";
import { SharingPicture } from "./SharingPicture.tsx";

const FIRST_FEW = 3;
/** A longer table is not read again for the sake of each picture. */
const MOST_ROWS_TRIED = 100_000;

/** The picture of a layout, and its sentences. The plots are drawn for one time only, which keeps them legible. */
export function ReadingPicture({ settings, wordsId }: { settings: Settings; wordsId?: string }): ReactNode {
  const table = useStore((state) => latestValue(state.table));
  const [outlines] = useTask<FactorOutline[]>(
    table && settings.outcome && table.rowCount <= MOST_ROWS_TRIED ? keyOf("design", settings) : null,
    ({ signal }) => ask((worker) => worker.outlines(settings), signal),
  );
  const tried = latestValue(outlines);
  const description = plainly(descriptionOf(settings, true), tried?.at(-1)?.once === false);
  const times = description.notRandomized.filter((name) => !stagesOf(description.layout)[0]?.factors.includes(name));
  const plots = { ...description, layout: withoutFactors(description.layout, times) ?? description.layout };
  return (
    <>
      <DescriptionPicture description={plots} factors={picturedFactors(table?.columns ?? [], tried)} />
      <p id={wordsId} className="hint">
        <b>{kindWords(description)}.</b> {descriptionWords(description)}
      </p>
    </>
  );
}

interface ChoiceProps {
  question: Question;
  option: Question["options"][number];
  onChoose: () => void;
}

function Choice({ question, option, onChoose }: ChoiceProps): ReactNode {
  const settings = useStore((state) => state.settings);
  const [wordsId, isFirst] = [useId(), option === question.options[0]];
  const isOfLayout = question.key === "layout" || question.key === "largest" || Boolean(option.roles.crossBlock);
  return (
    <li className="reading" data-present={isFirst}>
      {isOfLayout ? (
        <ReadingPicture settings={withRoles(settings, option.roles)} wordsId={wordsId} />
      ) : (
        <SharingPicture question={question} option={option} wordsId={wordsId} />
      )}
      <Button className={isFirst ? "primary" : undefined} aria-describedby={wordsId} onClick={onChoose}>
        {option.label}
      </Button>
    </li>
  );
}

/** The likeliest answer beside the others that the table allows. `onAnswer` may move the focus, as the buttons then go. */
export function Readings({ question, onAnswer }: { question: Question; onAnswer: () => void }): ReactNode {
  const [showsAll, showAll] = useState(false);
  const [isBusy, setBusy] = useState(false);
  // Two answers that differ only in whether units are averaged are one answer to a reader.
  const together = question.options.filter(({ answer }) => answer === "together" || answer === "nested");
  const options = question.options.filter((option) => option !== together[1]);
  async function choose(answer: string): Promise<void> {
    if (isBusy) return;
    setBusy(true);
    onAnswer();
    await takeAnswer(question, answer);
    setBusy(false);
  }
  return (
    <>
      <ul className="tiles readings" aria-busy={isBusy}>
        {options.slice(0, showsAll ? undefined : FIRST_FEW).map((option) => (
          <Choice key={option.answer} question={question} option={option} onChoose={() => choose(option.answer)} />
        ))}
      </ul>
      <div className="row">
        {options.length > FIRST_FEW && (
          <Button aria-expanded={showsAll} onClick={() => showAll(!showsAll)}>
            {showsAll ? "Show fewer" : `Show ${options.length - FIRST_FEW} more`}
          </Button>
        )}
        <Button aria-haspopup="dialog" onClick={openEditor}>
          Something else…
        </Button>
      </div>
    </>
  );
}
