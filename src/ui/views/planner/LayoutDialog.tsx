import { type FormEvent, type ReactNode, useEffect, useId, useRef, useState } from "react";
import { createPortal } from "react-dom";
import { asOwnStage, type Description, factorsIn, stagesOf, withLayout } from "../../../design/layout-edits.ts";
import { strataOfPlan, termsOfPlan } from "../../../simulation/planning/expectations.ts";
import { descriptionOf, NEW_LEVELS, withDescription } from "../../../simulation/planning/plan-edits.ts";
import { DesignEditor } from "../../editor/DesignEditor.tsx";
import { StrataTable } from "../../editor/StrataTable.tsx";
import { Icon } from "../../kit/Icon.tsx";
import { Message } from "../../kit/Notes.tsx";
import { type PlanSettings, usePlan } from "../../state/planner-store.ts";
import { readList } from "./changes.ts";
import "../../workspace/layout/editor-dialog.css";

type NewFactor = { name: string; levels: string[] };

function Strata({ plan }: { plan: PlanSettings }): ReactNode {
  const terms = termsOfPlan(plan);
  const judged = (at: number): string[] => terms.filter(({ stratum }) => stratum === at).map(({ name }) => name);
  return <StrataTable strata={strataOfPlan(plan).map((stratum, at) => ({ ...stratum, terms: judged(at) }))} />;
}

/** `onAdd` takes the factor, or returns why it cannot. */
function AddFactor({ onAdd }: { onAdd: (factor: NewFactor) => string | undefined }): ReactNode {
  const [fault, setFault] = useState<string>();
  function add(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    const form = event.currentTarget;
    const [name, listed] = ["name", "levels"].map((field) => String(new FormData(form).get(field)).trim());
    const refused = name
      ? onAdd({ name, levels: listed ? readList(listed) : NEW_LEVELS })
      : "Give the new factor a name.";
    setFault(refused);
    if (!refused) form.reset();
  }
  return (
    <form className="new-factor" onSubmit={add}>
      <label>
        Another factor
        <input type="text" name="name" placeholder="Name" autoComplete="off" autoCapitalize="off" />
      </label>
      <label>
        With the levels
        <input type="text" name="levels" placeholder={NEW_LEVELS.join(", ")} autoComplete="off" autoCapitalize="off" />
      </label>
      <button type="submit" className="button">
        Add it
      </button>
      {fault && (
        <p className="hint error" role="alert">
          {fault}
        </p>
      )}
    </form>
  );
}

/** The design editor for the plan. Nothing changes until its layout is used. */
export function LayoutDialog({ onClose }: { onClose: () => void }): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  const settings = usePlan();
  const [draft, setDraft] = useState<Description>(() => descriptionOf(settings));
  const [known, setKnown] = useState<NewFactor[]>(settings.factors);
  const plan = withDescription(settings, draft, known);
  const typed = factorsIn(draft.layout).filter((name) => !known.some((factor) => factor.name === name));
  const close = (): void => dialog.current?.close();

  useEffect(() => dialog.current?.showModal(), []);

  function add(factor: NewFactor): string | undefined {
    const { layout } = draft;
    if ([...settings.factors.map(({ name }) => name), ...factorsIn(layout)].includes(factor.name))
      return `There is a factor called ${factor.name} already.`;
    const all = [...known.filter(({ name }) => name !== factor.name), factor];
    const larger = withLayout(draft, asOwnStage(layout, factor.name, stagesOf(layout).length));
    const tried = withDescription(settings, larger, all);
    if (typeof tried === "string") return tried;
    setKnown(all);
    setDraft(larger);
    return undefined;
  }

  function use(): void {
    if (typeof plan !== "string") usePlan.setState(plan);
    close();
  }

  // Outside the rail, whose own rules for fields would reach it.
  return createPortal(
    <dialog ref={dialog} className="editor-dialog" aria-labelledby={titleId} onClose={onClose}>
      <div className="row spread editor-head">
        <h2 id={titleId}>How will the experiment be laid out?</h2>
        <button type="button" className="button quiet" aria-label="Close" onClick={close}>
          <Icon name="close" />
        </button>
      </div>
      <AddFactor onAdd={add} />
      <DesignEditor
        description={typeof plan === "string" ? draft : { ...draft, block: descriptionOf(plan).block }}
        factors={[...known, ...typed.map((name) => ({ name, levels: NEW_LEVELS }))]}
        onChange={setDraft}
      >
        {typeof plan === "string" ? <Message tone="warning">{plan}</Message> : <Strata plan={plan} />}
      </DesignEditor>
      <div className="row editor-foot">
        <button type="button" className="button primary large" disabled={typeof plan === "string"} onClick={use}>
          Use this layout
        </button>
        <button type="button" className="button large" onClick={close}>
          Cancel
        </button>
      </div>
    </dialog>,
    document.body,
  );
}
