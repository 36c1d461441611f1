import { type ReactNode, useState } from "react";
import { isPlainSplitPlot, type PlannedFactor, stagesOfPlan } from "../../../simulation/planning/plan.ts";
import { hasShares, withFactors } from "../../../simulation/planning/saturation.ts";
import { Button } from "../../kit/Button.tsx";
import { TextField } from "../../kit/TextField.tsx";
import { usePlan } from "../../state/planner-store.ts";
import { attempt, planKind, readList, writeList } from "./changes.ts";
import { FromData } from "./FromData.tsx";
import { LayoutDialog } from "./LayoutDialog.tsx";
import { SharesField } from "./SharesField.tsx";

const TWO_FACTORS = [
  { label: "Whole-plot factor", hint: "Given to whole fields, cages or classes at a time." },
  { label: "Sub-plot factor", hint: "Given to single units inside each of those." },
];

function FactorFields({ factor, label, hint }: { factor: PlannedFactor; label: string; hint?: string }): ReactNode {
  function edit(change: Partial<PlannedFactor>): string | undefined {
    const plan = usePlan.getState();
    return attempt(
      withFactors(
        plan,
        plan.factors.map((one) => (one.id === factor.id ? { ...one, ...change } : one)),
      ),
    );
  }
  return (
    <fieldset className="stack planned-factor" aria-label={label}>
      <TextField label={label} placeholder="Name" value={factor.name} onCommit={(name) => edit({ name })} />
      <TextField
        label="Its levels"
        hint={hint}
        placeholder="low, high"
        value={writeList(factor.levels)}
        onCommit={(text) => edit({ levels: readList(text) })}
      />
    </fieldset>
  );
}

export function Treatments(): ReactNode {
  const settings = usePlan();
  const [isEditing, setEditing] = useState(false);
  const isPlain = isPlainSplitPlot(settings);
  const factors = stagesOfPlan(settings).flatMap((stage) => stage.factors);
  return (
    <>
      <FromData />
      {factors.map((factor, at) => (
        <FactorFields
          key={factor.id}
          factor={factor}
          {...(isPlain ? TWO_FACTORS[at] : { label: `Factor ${at + 1}` })}
        />
      ))}
      {hasShares(settings) && <SharesField />}
      <div className="stack planned-layout">
        <Button onClick={() => setEditing(true)}>Change the layout…</Button>
        <p className="hint">
          {isPlain ? "For more factors, strips, repeats or spillovers." : `${planKind(settings)}.`}
        </p>
      </div>
      {isEditing && <LayoutDialog onClose={() => setEditing(false)} />}
      <TextField
        label="Outcomes"
        hint="One, or several with commas between them."
        placeholder="Name"
        value={writeList(settings.outcomes)}
        onCommit={(text) => attempt({ outcomes: readList(text) })}
      />
    </>
  );
}
