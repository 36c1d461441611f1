import { type ReactNode, useEffect, useRef, useState } from "react";
import type { LayoutTrial } from "../../../analysis/pictures/layout-trial.ts";
import { keyOf } from "../../../analysis/settings/settings-table.ts";
import { type Description, factorsIn } from "../../../design/notation/layout-edits.ts";
import type { ColumnSummary, TableSummary } from "../../../intake/describe-table.ts";
import { DesignEditor } from "../../editor/DesignEditor.tsx";
import { EditorFrame } from "../../editor/EditorFrame.tsx";
import { StrataTable } from "../../editor/StrataTable.tsx";
import { Message } from "../../kit/Notes.tsx";
import { WithTask } from "../../kit/States.tsx";
import { ask } from "../../state/analysis-worker.ts";
import { DESCRIBED, useStore } from "../../state/store.ts";
import { latestValue, readyValue } from "../../state/task.ts";
import { useTask } from "../../state/use-task.ts";
import { assignDescription, descriptionOf, hasRepeats, picturedFactors } from "./descriptions.ts";

/** The design editor for the open table. Nothing changes until its layout is used. */
export function EditorDialog({ table, onClose }: { table: TableSummary; onClose: () => void }): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const settings = useStore((state) => state.settings);
  const [draft, setDraft] = useState<Description>(() => descriptionOf(settings, hasRepeats(useStore.getState())));
  const [first] = useState(() => factorsIn(draft.layout));
  const { layout } = draft;
  const tried = layout && { ...settings, ...assignDescription(settings, { ...draft, layout }) };
  const [trial] = useTask<LayoutTrial>(tried && keyOf("design", tried), ({ signal }) =>
    ask((worker) => worker.tryLayout(tried ?? settings), signal),
  );

  useEffect(() => {
    dialog.current?.querySelector<HTMLElement>("[data-factor]")?.focus();
  }, []);

  async function use(): Promise<void> {
    if (!layout || !tried) return;
    // A layout that is refused is kept all the same: the page then shows the refusal, with its fixes.
    const known = readyValue(trial) ?? (await ask((worker) => worker.tryLayout(tried)).catch(() => undefined));
    if (!dialog.current?.open) return;
    const change = assignDescription(settings, { ...draft, layout }, known);
    useStore.setState({ settings: { ...settings, ...change, ...DESCRIBED }, guess: null, asking: null });
    dialog.current?.close();
  }

  const columns = table.columns.filter(({ name }) => name !== settings.outcome);
  const couldBeFactor = ({ name, distinct }: ColumnSummary): boolean =>
    [...first, ...factorsIn(layout)].includes(name) || (distinct > 1 && distinct <= table.rowCount / 2);
  return (
    <EditorFrame
      dialog={dialog}
      title="How was the experiment laid out?"
      canUse={Boolean(layout)}
      onUse={use}
      onClose={onClose}
    >
      <DesignEditor
        description={draft}
        factors={picturedFactors(columns.filter(couldBeFactor), latestValue(trial)?.factors)}
        columns={columns.map(({ name }) => name)}
        onChange={setDraft}
      >
        {trial.status === "failed" ? (
          <Message tone="warning">{trial.problem.message}</Message>
        ) : (
          <WithTask task={trial} label="Trying it on the table">
            {({ strata }) => <StrataTable strata={strata} />}
          </WithTask>
        )}
      </DesignEditor>
    </EditorFrame>
  );
}
