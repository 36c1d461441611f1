import type { ReactNode } from "react";
import { Checkbox } from "../kit/Fields.tsx";
import { changeSettings, useStore } from "../state/store.ts";
import { latestValue } from "../state/task.ts";

/** Shows only where there is something to split, or to put together again. */
export function SplitCovariates(): ReactNode {
  const { covariates, splitCovariates } = useStore((state) => state.settings);
  const isMixed = useStore((state) => latestValue(state.design)?.hasMixedCovariate ?? false);
  if (covariates.length === 0 || !(isMixed || splitCovariates)) return null;
  return (
    <Checkbox
      label="Split into means and deviations"
      hint="One slope between whole-plots and another within them, in every analysis."
      checked={splitCovariates}
      onChange={(checked) => changeSettings({ splitCovariates: checked })}
    />
  );
}
