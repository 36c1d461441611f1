import type { ReactNode } from "react";
import type { TwoStageTerm } from "../../../base/results.ts";
import { countOf } from "../../../base/text.ts";
import { formatPercent } from "../../../display/format.ts";
import { countsOf, MAX_REPLICATES, MAX_UNITS_PER_LEVEL, planFault } from "../../../simulation/planning/plan.ts";
import { Checkbox, NumberField, SelectField } from "../../kit/Fields.tsx";
import { SeedField } from "../../kit/SeedField.tsx";
import { type RailGroup, SettingsRail } from "../../kit/SettingsRail.tsx";
import { Slider, steps } from "../../kit/Slider.tsx";
import { TextField } from "../../kit/TextField.tsx";
import { type PlanSettings, TERMS, termName, usePlan } from "../../state/planner-store.ts";
import { FromData } from "./FromData.tsx";

function faultOf(change: Partial<PlanSettings>): string | undefined {
  return planFault({ ...usePlan.getState(), ...change }) ?? undefined;
}

/** Makes the change, or returns why it cannot be made. */
function attempt(change: Partial<PlanSettings>): string | undefined {
  const fault = faultOf(change);
  if (!fault) usePlan.setState(change);
  return fault;
}

function FactorFields({
  which,
  label,
  hint,
}: {
  which: "factorA" | "factorB";
  label: string;
  hint: string;
}): ReactNode {
  const factor = usePlan((settings) => settings[which]);
  // Semicolons part the levels where a level holds a comma, as in "0,5; 1,5".
  const levelsOf = (text: string): string[] =>
    text.split(text.includes(";") ? ";" : ",").flatMap((level) => level.trim().replace(/\s+/g, " ") || []);
  return (
    <fieldset className="stack planned-factor" aria-label={label}>
      <TextField
        label={label}
        placeholder="Name"
        value={factor.name}
        onCommit={(name) => attempt({ [which]: { ...factor, name } })}
      />
      <TextField
        label="Its levels"
        hint={hint}
        placeholder="low, high"
        value={factor.levels.join(factor.levels.some((level) => level.includes(",")) ? "; " : ", ")}
        onCommit={(text) => attempt({ [which]: { ...factor, levels: levelsOf(text) } })}
      />
    </fieldset>
  );
}

function Treatments(): ReactNode {
  const outcome = usePlan((settings) => settings.outcome);
  return (
    <>
      <FromData />
      <FactorFields
        which="factorA"
        label="Whole-plot factor"
        hint="Given to whole fields, cages or classes at a time."
      />
      <FactorFields which="factorB" label="Sub-plot factor" hint="Given to single units inside each of those." />
      <TextField label="Outcome" placeholder="Name" value={outcome} onCommit={(name) => attempt({ outcome: name })} />
    </>
  );
}

const REPLICATES = [...steps(2, 40), ...steps(45, 100, 5), ...steps(110, MAX_REPLICATES, 10)];

function Size(): ReactNode {
  const settings = usePlan();
  const { factorA, factorB, blocked, replicates, unitsPerLevel } = settings;
  const { wholePlots, plotSize } = countsOf(settings);
  return (
    <>
      <Slider
        label={blocked ? "Blocks" : "Replicates"}
        hint={`${wholePlots} whole-plots: ${replicates} at each level of ${factorA.name}.${replicates === 2 ? " With fewer there is no standard error." : ""}`}
        value={replicates}
        stops={REPLICATES}
        check={(value) => faultOf({ replicates: value })}
        onChange={(value) => usePlan.setState({ replicates: value })}
      />
      <Slider
        label="Units a level"
        hint={`${plotSize} in a whole-plot: ${unitsPerLevel} at each level of ${factorB.name}.`}
        value={unitsPerLevel}
        stops={steps(1, MAX_UNITS_PER_LEVEL)}
        check={(value) => faultOf({ unitsPerLevel: value })}
        onChange={(value) => usePlan.setState({ unitsPerLevel: value })}
      />
      <Checkbox
        label="Lay out in blocks"
        hint={`Each block holds every level of ${factorA.name} once. If its whole-plots are alike, lower their SD to match.`}
        checked={blocked}
        onChange={(checked) => usePlan.setState({ blocked: checked })}
      />
    </>
  );
}

const [SMALLEST, LARGEST] = [1e-12, 1e12];

function sizeFault(value: number, zeroFault?: string): string | undefined {
  if (value === 0) return zeroFault;
  if (value < 0) return "This cannot be negative.";
  return value < SMALLEST || value > LARGEST ? "Use units in which this lies between 1e-12 and 1e12." : undefined;
}

function Expected(): ReactNode {
  const settings = usePlan();
  const { wholePlotSd, unitSd, effects, blocked, outcome, factorA, factorB } = settings;
  const icc = formatPercent(Number((wholePlotSd ** 2 / (wholePlotSd ** 2 + unitSd ** 2)).toFixed(2)));
  const fields: Record<TwoStageTerm, { label: string; hint: string }> = {
    A: {
      label: "Whole-plot effect",
      hint: `The least gap in ${outcome} worth finding between two levels of ${factorA.name}.`,
    },
    B: { label: "Sub-plot effect", hint: `The same for two levels of ${factorB.name}.` },
    AB: { label: "Interaction", hint: `How much that gap changes with ${factorA.name}.` },
  };
  return (
    <>
      <NumberField
        inline
        label="Whole-plot SD"
        hint={`Between whole-plots${blocked ? " of one block" : ""}. The intraclass correlation is ${icc}.`}
        value={wholePlotSd}
        check={sizeFault}
        onChange={(value) => usePlan.setState({ wholePlotSd: value })}
      />
      <NumberField
        inline
        label="Unit SD"
        hint="Between units of one whole-plot."
        value={unitSd}
        check={(value) => sizeFault(value, "With no variation between units there would be nothing to test against.")}
        onChange={(value) => usePlan.setState({ unitSd: value })}
      />
      {TERMS.map((term) => (
        <NumberField
          key={term}
          inline
          {...fields[term]}
          value={effects[term]}
          check={(value) => sizeFault(Math.abs(value))}
          onChange={(value) => usePlan.setState({ effects: { ...effects, [term]: value } })}
        />
      ))}
    </>
  );
}

function Goal(): ReactNode {
  const settings = usePlan();
  const { power, effect, level, plotCost, seed } = settings;
  return (
    <>
      <SelectField
        inline
        label="Effect to find"
        value={effect}
        options={TERMS.map((term) => ({ value: term, label: termName(settings, term) }))}
        onChange={(value) => usePlan.setState({ effect: value })}
      />
      <Slider
        label="Power wanted"
        hint="The chance of finding the effect, if it is there."
        value={power}
        stops={[...steps(0.5, 0.95, 0.05), 0.99]}
        format={formatPercent}
        onChange={(value) => usePlan.setState({ power: value })}
      />
      <Slider
        label="Confidence level"
        hint={`An effect is found when p is below ${Number((1 - level).toFixed(4))}.`}
        value={level}
        stops={[0.8, 0.9, 0.95, 0.99, 0.999]}
        format={formatPercent}
        onChange={(value) => usePlan.setState({ level: value })}
      />
      <Slider
        label="Cost of a whole-plot"
        hint="Beyond the cost of its units. At 0, the smallest design is the one with fewest units."
        value={plotCost}
        stops={[0, 1, 2, 3, 5, 10, 20, 50, 100, 1000]}
        format={(cost) => countOf(cost, "unit")}
        onChange={(value) => usePlan.setState({ plotCost: value })}
      />
      <SeedField
        hint="It fixes the plan. Choose a fresh one for each experiment, and note it."
        value={seed}
        onChange={(value) => usePlan.setState({ seed: value })}
      />
    </>
  );
}

const GROUPS: RailGroup[] = [
  { title: "Treatments", Controls: Treatments },
  { title: "Size", Controls: Size },
  { title: "What you expect", Controls: Expected },
  { title: "Goal", Controls: Goal },
];

export function PlanControls(): ReactNode {
  const { outcome, factorA, factorB } = usePlan();
  return <SettingsRail groups={GROUPS} summary={[outcome, factorA.name, factorB.name].join(" · ")} />;
}
