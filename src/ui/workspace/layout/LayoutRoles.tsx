import type { ReactNode } from "react";
import { ListField } from "../../kit/ListField.tsx";
import { treatmentNames } from "../../state/layout-columns.ts";
import { changeSettings, type State, useStore } from "../../state/store.ts";
import { latestValue } from "../../state/task.ts";
import { LayoutField } from "./LayoutField.tsx";
import { assignLayout, spelledLayout, withFactorsKept } from "./layout-changes.ts";

/** The refusals that a change to the layout's text can mend. */
const OF_LAYOUT = /layout|-not-split$|^(unknown-column|role-twice|factors-alike|factor-varies-in-plot)$/;

function layoutProblem({ design, settings }: State): string | undefined {
  const isOwn = settings.layout !== null && design.status === "failed" && OF_LAYOUT.test(design.problem.code);
  return isOwn ? design.problem.message : undefined;
}

/** Takes the place of the two factors and their whole-plots. */
export function LayoutRoles({ columns }: { columns: string[] }): ReactNode {
  const settings = useStore((state) => state.settings);
  const problem = useStore(layoutProblem);
  const hasRepeats = useStore(
    (state) => latestValue(state.design)?.dimensions.groupSize.some((units) => units > 1) ?? false,
  );
  const treatments = treatmentNames(settings);
  return (
    <>
      <LayoutField
        layout={spelledLayout(settings, hasRepeats)}
        problem={problem}
        onChange={(layout) => changeSettings(assignLayout(settings, layout, columns))}
      />
      <ListField
        inline
        label="Not randomized"
        hint="Such as time, depth or sex."
        values={settings.notRandomized}
        options={treatments}
        onChange={(notRandomized) => changeSettings({ notRandomized })}
      />
      <ListField
        inline
        label="Sites"
        hint="Places or years that each had their own plots."
        values={settings.site}
        options={columns.filter((name) => name !== settings.outcome && !treatments.includes(name))}
        onChange={(site) => changeSettings(withFactorsKept(settings, { site }))}
      />
    </>
  );
}
