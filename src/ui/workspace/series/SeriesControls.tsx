import type { ReactNode } from "react";
import { isSeries } from "../../../base/settings.ts";
import { treatmentNames } from "../../../design/roles/stated-roles.ts";
import { splitOf } from "../../../design/roles/two-factor.ts";
import { Segmented } from "../../kit/Fields.tsx";
import { ListField } from "../../kit/ListField.tsx";
import { changeSettings, type State, useStore } from "../../state/store.ts";
import { latestValue } from "../../state/task.ts";
import { RowControls } from "./RowControls.tsx";

const hasPart = ({ analysis }: State, wanted: string): boolean =>
  latestValue(analysis)?.columns.some(({ part }) => part === wanted) ?? false;

/** The table has more to analyse than one outcome in one place, or the settings already ask for that. */
export function offersSeries(state: State): boolean {
  const { settings } = state;
  const isNarrowed = Object.keys({ ...settings.keep, ...settings.group }).length > 0;
  return isSeries(settings) || isNarrowed || settings.site.length > 0 || hasPart(state, "measurement");
}

function OutcomeControls(): ReactNode {
  const settings = useStore((state) => state.settings);
  const columns = useStore((state) => latestValue(state.table)?.columns) ?? [];
  const { outcomes, outcome, block, site, covariates, by } = settings;
  const taken = [...treatmentNames(settings), ...block, ...site, ...splitOf(settings)[0].ids, ...covariates, ...by];
  const numeric = columns
    .filter(({ name, kind }) => kind === "number" && !taken.includes(name))
    .map(({ name }) => name);
  if (numeric.length < 2 && outcomes.length === 0) return null;
  const starts = { one: [], all: "all" as const, some: outcome ? [outcome] : numeric.slice(0, 1) };
  return (
    <>
      <Segmented<keyof typeof starts>
        label="Measurements to analyse"
        value={outcomes === "all" ? "all" : outcomes.length > 0 ? "some" : "one"}
        options={[
          { value: "one", label: "Just one" },
          { value: "some", label: "Some" },
          { value: "all", label: "All" },
        ]}
        onChange={(chosen) => changeSettings({ outcomes: starts[chosen] })}
      />
      {outcomes !== "all" && outcomes.length > 0 && (
        <ListField
          inline={false}
          label="Which ones"
          values={outcomes}
          options={numeric}
          onChange={(some) => changeSettings({ outcomes: some })}
        />
      )}
    </>
  );
}

export function SeriesControls(): ReactNode {
  return (
    <div className="stack roles">
      <OutcomeControls />
      <RowControls />
    </div>
  );
}

/** For a table that does not call for a group of controls, they wait among the rarer settings. */
export function FoldedSeriesControls(): ReactNode {
  return !useStore(offersSeries) && <SeriesControls />;
}
