import type { ReactNode } from "react";
import { assignLevels } from "../../../design/roles/two-factor.ts";
import { SelectField } from "../../kit/Fields.tsx";
import { ListField } from "../../kit/ListField.tsx";
import { assignLeftOut } from "../../state/layout-changes.ts";
import { changeSettings, useStore } from "../../state/store.ts";
import { latestValue } from "../../state/task.ts";

export function Baselines(): ReactNode {
  const settings = useStore((state) => state.settings);
  const factors = useStore((state) => latestValue(state.design)?.layout.factors) ?? [];
  return factors
    .filter(({ isAmount }) => !isAmount)
    .map(({ name, levels, baseline }) => (
      <SelectField
        key={name}
        label={`Baseline of ${name}`}
        value={levels[baseline]}
        options={levels}
        onChange={(level) => changeSettings(assignLevels(settings, "baseline", name, level))}
      />
    ));
}

/** What is left out stays in view when the design fails for lack of it, so that it can be put back. */
export function LeftOutLevels(): ReactNode {
  const settings = useStore((state) => state.settings);
  const factors = useStore((state) => latestValue(state.design)?.layout.factors) ?? [];
  const leftOut = new Map(Object.entries(settings.leaveOut));
  return [...new Set([...factors.map(({ name }) => name), ...leftOut.keys()])].map((name) => (
    <ListField
      key={name}
      label={`Leave out of ${name}`}
      values={leftOut.get(name) ?? []}
      options={factors.find((factor) => factor.name === name)?.levels ?? []}
      onChange={(levels) => changeSettings(assignLeftOut(settings, name, levels))}
    />
  ));
}
