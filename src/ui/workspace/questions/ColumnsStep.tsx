import { type ReactNode, useState } from "react";
import { COLUMN_KINDS } from "../../../design/derive/told.ts";
import type { RoleGuess } from "../../../design/guess/role-guess.ts";
import type { ColumnSummary, TableSummary } from "../../../intake/describe-table.ts";
import { Button, LinkButton } from "../../kit/Button.tsx";
import { Message } from "../../kit/Notes.tsx";
import { useStore } from "../../state/store.ts";
import { latestValue } from "../../state/task.ts";
import { useTask } from "../../state/use-task.ts";
import { ReadingOffers } from "../GuessNotes.tsx";
import { ColumnPicker } from "./ColumnPicker.tsx";
import { type Draft, draftOf, guessFrom, stopAsking, takeColumns, withRoles } from "./questions.ts";
import { ReadingPicture } from "./Readings.tsx";

type Kind = (typeof COLUMN_KINDS)[number] | "outcome";

const ASKED: { kind: Kind; question: string; hint: string; part: string }[] = [
  {
    kind: "outcome",
    question: "What did you measure?",
    hint: "One column. You can add others later.",
    part: "measured",
  },
  {
    kind: "treatments",
    question: "What did you assign at random?",
    hint: "Such as a diet, a variety or a programme.",
    part: "assigned",
  },
  {
    kind: "ids",
    question: "What names the blocks, plots, animals or people?",
    hint: "In any order. The table shows how they nest.",
    part: "names units",
  },
  {
    kind: "notRandomized",
    question: "Are there times, depths or traits to compare?",
    hint: "What you did not assign, such as week, depth or sex.",
    part: "not assigned",
  },
  {
    kind: "site",
    question: "Are there sites?",
    hint: "Places or years that each had plots of their own.",
    part: "sites",
  },
];

const chosenFor = (draft: Draft, kind: Kind): string[] =>
  kind === "outcome" ? [draft.outcome ?? []].flat() : draft[kind];

/** A column has one part, so it leaves any other. */
function without(draft: Draft, name: string): Draft {
  const lists = COLUMN_KINDS.map((kind) => [kind, draft[kind].filter((other) => other !== name)]);
  return { ...Object.fromEntries(lists), outcome: draft.outcome === name ? null : draft.outcome };
}

function withColumn(draft: Draft, kind: Kind, name: string): Draft {
  const rest = without(draft, name);
  return { ...rest, [kind]: kind === "outcome" ? name : [...rest[kind], name] };
}

/** Measurements come first for the outcome, and last for the rest. */
function inOrderFor(kind: Kind, { columns, rowCount }: TableSummary): ColumnSummary[] {
  const isMeasured = ({ kind: type, distinct }: ColumnSummary): boolean =>
    type === "number" && distinct > Math.min(12, rowCount / 4);
  const rank = (column: ColumnSummary): number =>
    column.distinct < 2 ? 2 : Number(isMeasured(column) !== (kind === "outcome"));
  return kind === "ids" ? columns : columns.toSorted((one, other) => rank(one) - rank(other));
}

function whatIsLacking({ outcome, treatments, ids, notRandomized }: Draft): string | null {
  if (!outcome) return "Choose what you measured.";
  return treatments.length > 0 || Math.min(ids.length, notRandomized.length) > 0
    ? null
    : "Choose what you assigned at random.";
}

/** Asks what the columns are, with the guess filled in, and shows the layout that follows from them. */
export function ColumnsStep({ table }: { table: TableSummary }): ReactNode {
  const settings = useStore((state) => state.settings);
  const hasDesign = useStore((state) => latestValue(state.design) !== undefined);
  const [draft, setDraft] = useState(() => draftOf(useStore.getState()));
  const [isBusy, setBusy] = useState(false);
  const lacking = whatIsLacking(draft);
  const [task] = useTask<RoleGuess>(lacking ? null : JSON.stringify(draft), ({ signal }) =>
    guessFrom(settings, draft, {}, signal),
  );
  const derived = latestValue(task);
  const left = derived?.questions?.some(({ severity }) => severity === "warning");

  async function goOn(): Promise<void> {
    if (lacking || isBusy) return;
    setBusy(true);
    await takeColumns(draft);
    setBusy(false);
  }

  return (
    <div className="columns-step" aria-busy={isBusy}>
      <div className="stack">
        <ReadingOffers />
        {ASKED.map(({ kind, question, hint }) => (
          <ColumnPicker
            key={kind}
            {...{ question, hint }}
            chosen={chosenFor(draft, kind)}
            columns={inOrderFor(kind, table)}
            partOf={(name) => ASKED.find((other) => chosenFor(draft, other.kind).includes(name))?.part}
            onAdd={(name) => setDraft(withColumn(draft, kind, name))}
            onRemove={(name) => setDraft(without(draft, name))}
          />
        ))}
      </div>
      <section className="stack derived-layout" aria-label="The layout that follows">
        <h2>The layout that follows</h2>
        {task.status === "failed" && <Message tone="warning">{task.problem.message}</Message>}
        {derived && (
          <ReadingPicture
            settings={withRoles(
              { ...settings, outcome: draft.outcome },
              { notRandomized: draft.notRandomized, site: draft.site, ...derived.settings },
            )}
          />
        )}
        <p className="small" role="status">
          {lacking ?? (left && "The table leaves a point open, so a question follows.")}
        </p>
        <Button className="primary large" aria-disabled={lacking !== null} onClick={goOn}>
          {left ? "Go on" : "Show the results"}
        </Button>
        <p className="row small">
          {hasDesign && (
            <LinkButton onClick={stopAsking}>{settings.assumed ? "Skip this, and use the guess" : "Cancel"}</LinkButton>
          )}
          <a href="#/data">Look at the table</a>
        </p>
      </section>
    </div>
  );
}
