import type { ReactNode } from "react";
import { countOf, listOf } from "../../../base/text.ts";
import { bareUnitsIn } from "../../../design/notation/layout-edits.ts";
import { formatPercent } from "../../../display/format.ts";
import { capitalise } from "../../../intake/wording.ts";
import { MAX_STEPS } from "../../../simulation/planning/crossing.ts";
import { soughtIn } from "../../../simulation/planning/expectations.ts";
import { descriptionOf, replicateNoun } from "../../../simulation/planning/field-book.ts";
import {
  canRepeatUnits,
  countsOf,
  fewestUnits,
  MAX_REPLICATES,
  MAX_UNITS_PER_LEVEL,
  needsBlocks,
  replicatesToTry,
  sequenceCount,
  stagesOfPlan,
} from "../../../simulation/planning/plan.ts";
import { armSizes, hasShares, holdsShares } from "../../../simulation/planning/saturation.ts";
import { Checkbox, SelectField } from "../../kit/Fields.tsx";
import { ListField } from "../../kit/ListField.tsx";
import { SeedField } from "../../kit/SeedField.tsx";
import { type RailGroup, SettingsRail } from "../../kit/SettingsRail.tsx";
import { Slider, steps } from "../../kit/Slider.tsx";
import { TextField } from "../../kit/TextField.tsx";
import { goalsOf, usePlan } from "../../state/planner-store.ts";
import { attempt, faultOf, readList, writeList } from "./changes.ts";
import { Expected } from "./Expected.tsx";
import { Treatments } from "./Treatments.tsx";

const REPLICATES = [...steps(2, 40), ...steps(45, 100, 5), ...steps(110, MAX_REPLICATES, 10)];

function Size(): ReactNode {
  const settings = usePlan();
  const { blocked, replicates, unitsPerLevel, sites, crossing } = settings;
  const [bare] = bareUnitsIn(descriptionOf(settings).layout);
  const { wholePlots, plotSize } = countsOf(settings);
  const stages = stagesOfPlan(settings).map(({ factors }) => factors.map(({ name }) => name).join(" × "));
  const isSplit = canRepeatUnits(settings);
  const plots = `${wholePlots} ${isSplit ? "whole-plots" : "plots"}: ${replicates} at each level of ${stages[0]}`;
  return (
    <>
      {crossing === "wedge" && (
        <Slider
          label="Steps"
          hint={`The clusters start on the usual, and change over at ${settings.steps} times. That makes ${settings.steps + 1} periods.`}
          value={settings.steps}
          stops={steps(2, MAX_STEPS)}
          onChange={(value) => attempt({ steps: value })}
        />
      )}
      <Slider
        label={capitalise(`${replicateNoun(settings)}s`)}
        hint={
          crossing
            ? `${replicates / sequenceCount(settings)} for each of ${sequenceCount(settings)} orders of the treatments.`
            : `${plots}${sites.length > 0 ? ", at each site" : ""}.${replicates === 2 ? " With fewer there is no standard error." : ""}`
        }
        value={replicates}
        stops={crossing ? replicatesToTry(settings) : REPLICATES}
        check={(value) => faultOf({ replicates: value })}
        onChange={(value) => attempt({ replicates: value })}
      />
      {hasShares(settings) && (
        <Slider
          label="Units in a whole-plot"
          hint={`Of which ${listOf(
            armSizes(settings).map(([, treated]) => String(treated)),
            8,
          )} are treated.`}
          value={plotSize}
          stops={steps(1, MAX_UNITS_PER_LEVEL).flatMap((units) =>
            holdsShares({ ...settings, unitsPerLevel: units }) ? 2 * units : [],
          )}
          check={(size) => faultOf({ unitsPerLevel: size / 2 })}
          onChange={(size) => usePlan.setState({ unitsPerLevel: size / 2 })}
        />
      )}
      {isSplit && !hasShares(settings) && (
        <Slider
          label={bare ? `Units of ${bare}` : "Units a level"}
          hint={
            bare
              ? "In each plot that holds them."
              : `${plotSize} in a whole-plot: ${unitsPerLevel} at each level of ${stages.slice(1).join(" × ")}.`
          }
          value={unitsPerLevel}
          stops={steps(fewestUnits(settings), MAX_UNITS_PER_LEVEL)}
          check={(value) => faultOf({ unitsPerLevel: value })}
          onChange={(value) => attempt({ unitsPerLevel: value })}
        />
      )}
      {!needsBlocks(settings) && (
        <Checkbox
          label="Lay out in blocks"
          hint={`Each block holds every level of ${stages[0]} once. If its plots are alike, lower their SD to match.`}
          checked={blocked}
          onChange={(checked) => usePlan.setState({ blocked: checked })}
        />
      )}
      {!hasShares(settings) && !crossing && (
        <TextField
          label="Sites"
          hint={
            sites.length > 0 ? "Each has blocks and a randomization of its own." : "To repeat it at several, name them."
          }
          placeholder="Just one"
          value={writeList(sites)}
          onCommit={(text) => attempt({ sites: readList(text) })}
        />
      )}
    </>
  );
}

function Goal(): ReactNode {
  const settings = usePlan();
  const { power, level, plotCost, seed } = settings;
  const [terms, [first, ...others]] = [soughtIn(settings), goalsOf(settings)];
  const choose = (keys: string[]): void => usePlan.setState({ goals: [...new Set(keys)] });
  return (
    <>
      <SelectField
        label="Effect to find"
        inline={!hasShares(settings)}
        value={first.key}
        options={terms.map(({ key, name }) => ({ value: key, label: name }))}
        onChange={(key) => choose([key, ...others.map((term) => term.key)])}
      />
      {terms.length > 1 && (
        <ListField
          label="Also find"
          emptyLabel="No other"
          values={others.map(({ name }) => name)}
          options={terms.filter(({ key }) => key !== first.key).map(({ name }) => name)}
          onChange={(names) =>
            choose([first.key, ...terms.filter(({ name }) => names.includes(name)).map(({ key }) => key)])
          }
        />
      )}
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
      {canRepeatUnits(settings) && (
        <Slider
          label="Cost of a whole-plot"
          hint="Beyond the cost of its units. At 0, the smallest design is the one with fewest units."
          value={plotCost}
          stops={[0, 1, 2, 3, 5, 10, 20, 50, 100, 1000]}
          format={(cost) => countOf(cost, "unit")}
          onChange={(value) => usePlan.setState({ plotCost: value })}
        />
      )}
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
  const { outcomes, factors } = usePlan();
  return <SettingsRail groups={GROUPS} summary={[outcomes[0], ...factors.map(({ name }) => name)].join(" · ")} />;
}
