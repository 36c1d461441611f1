import { type FormEvent, type ReactNode, useRef, useState } from "react";
import { createPortal } from "react-dom";
import {
  asOwnStage,
  bareUnitsIn,
  type Description,
  factorsIn,
  stagesOf,
  withBareUnits,
  withLayout,
} from "../../../design/notation/layout-edits.ts";
import { CROSSINGS, type Crossing } from "../../../simulation/planning/crossing.ts";
import { strataOfPlan, termsOfPlan } from "../../../simulation/planning/expectations.ts";
import { descriptionOf } from "../../../simulation/planning/field-book.ts";
import { isPlainSplitPlot, sizesOf, stagesOfPlan } from "../../../simulation/planning/plan.ts";
import { NEW_LEVELS, withDescription } from "../../../simulation/planning/plan-edits.ts";
import { planFault } from "../../../simulation/planning/plan-fault.ts";
import { asSaturationTrial, hasShares } from "../../../simulation/planning/saturation.ts";
import { DesignEditor } from "../../editor/DesignEditor.tsx";
import { EditorFrame } from "../../editor/EditorFrame.tsx";
import { StrataTable } from "../../editor/StrataTable.tsx";
import { Checkbox, SelectField } from "../../kit/Fields.tsx";
import { Message } from "../../kit/Notes.tsx";
import { TextField } from "../../kit/TextField.tsx";
import { type PlanSettings, usePlan } from "../../state/planner-store.ts";
import { readList } from "./changes.ts";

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
    <form className="row new-factor" onSubmit={add}>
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

/** With the shares that the plan had, if they still fit it. */
function saturated(split: PlanSettings, shares: number[]): PlanSettings | string {
  if (shares.length > 0 && !planFault({ ...split, shares })) return { ...split, shares };
  const fresh = asSaturationTrial(split);
  return planFault(fresh) ?? fresh;
}

function saturationWords(split: PlanSettings): { label: string; hint: string } {
  const [[outer], [{ name, levels }]] = stagesOfPlan(split).map(({ factors }) => factors);
  return {
    label: `Measure spillovers: each level of ${outer.name} sets the share treated`,
    hint: `Then ${name} has two levels: ${levels[0]} for the untreated, and ${levels[1]} for the treated.`,
  };
}

/** The design editor for the plan. Nothing changes until its layout is used. */
export function LayoutDialog({ onClose }: { onClose: () => void }): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const settings = usePlan();
  const [draft, setDraft] = useState<Description>(() => descriptionOf(settings));
  const [known, setKnown] = useState<NewFactor[]>(settings.factors);
  const [isSaturated, setSaturated] = useState(hasShares(settings));
  const [crossing, setCrossing] = useState(settings.crossing);
  const unshared = { ...settings, shares: [], crossing };
  const described = withDescription(unshared, draft, known);
  const split = typeof described !== "string" && isPlainSplitPlot(described) ? described : null;
  const plan = split && isSaturated ? saturated(split, settings.shares) : described;
  const typed = factorsIn(draft.layout).filter((name) => !known.some((factor) => factor.name === name));

  function add(factor: NewFactor): string | undefined {
    const { layout } = draft;
    if ([...settings.factors.map(({ name }) => name), ...factorsIn(layout)].includes(factor.name))
      return `There is a factor called ${factor.name} already.`;
    const all = [...known.filter(({ name }) => name !== factor.name), factor];
    const larger = withLayout(draft, asOwnStage(layout, factor.name, stagesOf(layout).length));
    const tried = withDescription(unshared, larger, all);
    if (typeof tried === "string") return tried;
    setKnown(all);
    setDraft(larger);
    return undefined;
  }

  function use(): void {
    if (typeof plan !== "string") usePlan.setState(plan);
    dialog.current?.close();
  }

  // Outside the rail, whose own rules for fields would reach it.
  return createPortal(
    <EditorFrame
      dialog={dialog}
      title="How will the experiment be laid out?"
      canUse={typeof plan !== "string"}
      onUse={use}
      onClose={onClose}
    >
      <AddFactor onAdd={add} />
      <DesignEditor
        description={typeof plan === "string" ? draft : { ...descriptionOf(plan), layout: draft.layout }}
        factors={
          typeof plan !== "string" && hasShares(plan)
            ? plan.factors
            : [...known, ...typed.map((name) => ({ name, levels: NEW_LEVELS }))]
        }
        crossingCount={typeof plan === "string" ? undefined : sizesOf(plan)[0]}
        onChange={setDraft}
        marks={
          <>
            <SelectField
              label="Blocks that cross"
              hint="Rows and columns, or subjects or clusters over periods."
              value={crossing ?? ""}
              options={[
                { value: "", label: "None" },
                ...Object.entries(CROSSINGS).map(([value, { title }]) => ({ value, label: title })),
              ]}
              onChange={(value) => setCrossing((value as Crossing) || null)}
            />
            <TextField
              label="Units with no treatment"
              hint="Name them, if each plot holds several: pupil, mouse, patient."
              placeholder="None"
              value={bareUnitsIn(draft.layout)[0] ?? ""}
              onCommit={(name) => {
                if (draft.layout) setDraft({ ...draft, layout: withBareUnits(draft.layout, name ? [name] : []) });
                return undefined;
              }}
            />
          </>
        }
      >
        {split && <Checkbox {...saturationWords(split)} checked={isSaturated} onChange={setSaturated} />}
        {typeof plan === "string" ? (
          <Message tone="warning">{plan}</Message>
        ) : (
          !hasShares(plan) && <Strata plan={plan} />
        )}
      </DesignEditor>
    </EditorFrame>,
    document.body,
  );
}
