import { type ReactNode, useId, useState } from "react";
import type { FactorOutline } from "../../../analysis/pictures/layout-trial.ts";
import { keyOf } from "../../../analysis/settings/settings-table.ts";
import type { Fix, Note } from "../../../base/note.ts";
import type { Settings } from "../../../base/settings.ts";
import { asksLayout } from "../../../design/guess/answers.ts";
import { descriptionWords, kindWords } from "../../../display/words/description-words.ts";
import { DescriptionPicture } from "../../editor/DescriptionPicture.tsx";
import { Button } from "../../kit/Button.tsx";
import { ask } from "../../state/analysis-worker.ts";
import { assignReading } from "../../state/layout-changes.ts";
import { layoutRoles, useStore } from "../../state/store.ts";
import { latestValue } from "../../state/task.ts";
import { useTask } from "../../state/use-task.ts";
import { descriptionOf, picturedFactors, plainly } from "../layout/descriptions.ts";
import { openEditor } from "../layout/editor-state.ts";

/** Beside the present one. */
const FIRST_FEW = 2;
const THUMBNAIL = 0.8;
/** A longer table is not read again for the sake of each picture. */
const MOST_ROWS_TRIED = 100_000;

interface ReadingProps {
  settings: Settings;
  action: string;
  isPresent?: boolean;
  onChoose: () => void;
}

function Reading({ settings, action, isPresent, onChoose }: ReadingProps): ReactNode {
  const table = useStore((state) => latestValue(state.table));
  const [outlines] = useTask<FactorOutline[]>(
    table && table.rowCount <= MOST_ROWS_TRIED ? keyOf("design", settings) : null,
    ({ signal }) => ask((worker) => worker.outlines(settings), signal),
  );
  const tried = latestValue(outlines);
  const description = plainly(descriptionOf(settings, true), tried?.at(-1)?.once === false);
  const wordsId = useId();
  return (
    <li className="reading" data-present={isPresent}>
      <p className="row spread">
        <strong>{kindWords(description)}</strong>
        {isPresent && <span className="badge accent">In use</span>}
      </p>
      <DescriptionPicture
        description={description}
        factors={picturedFactors(table?.columns ?? [], tried)}
        scale={THUMBNAIL}
      />
      <p id={wordsId} className="hint">
        {descriptionWords(description)}
      </p>
      <Button aria-describedby={wordsId} onClick={onChoose}>
        {action}
      </Button>
    </li>
  );
}

/** The reading in use beside the others that the table allows. */
export function Readings({ question, onAnswer }: { question: Note; onAnswer: (fix?: Fix) => void }): ReactNode {
  const settings = useStore((state) => state.settings);
  const [showsAll, showAll] = useState(false);
  const { fixes = [] } = question;
  const shown = showsAll ? fixes : fixes.slice(0, FIRST_FEW);
  // The label of another layout spells it out, which its picture and sentence do better.
  const actionOf = ({ label }: Fix): string =>
    asksLayout(question) && !label.startsWith("Swap") ? "It was like this" : label;
  return (
    <>
      <ul className="tiles readings">
        <Reading isPresent settings={settings} action="Keep as is" onChoose={() => onAnswer()} />
        {[...shown.entries()].map(([at, fix]) => (
          <Reading
            key={at}
            settings={{ ...settings, ...assignReading(settings, { ...layoutRoles(settings), ...fix.change }) }}
            action={actionOf(fix)}
            onChoose={() => onAnswer(fix)}
          />
        ))}
      </ul>
      <div className="row">
        {fixes.length > FIRST_FEW && (
          <Button aria-expanded={showsAll} onClick={() => showAll(!showsAll)}>
            {showsAll ? "Show fewer" : `Show ${fixes.length - FIRST_FEW} more`}
          </Button>
        )}
        <Button aria-haspopup="dialog" onClick={openEditor}>
          Something else…
        </Button>
      </div>
    </>
  );
}
