import { type ReactNode, useState } from "react";
import { groupLabel } from "../../../analysis/series/members.ts";
import { SelectField } from "../../kit/Fields.tsx";
import { ListField } from "../../kit/ListField.tsx";
import { usePath } from "../../state/navigation.ts";
import { changeSettings, useStore } from "../../state/store.ts";
import { latestValue } from "../../state/task.ts";
import { useGroups } from "./use-groups.ts";

/** A column with more values than this is a measurement, or names units. */
const MOST_LEVELS = 200;

function KeptLevels({ column, onEmpty }: { column: string; onEmpty: () => void }): ReactNode {
  const settings = useStore((state) => state.settings);
  const groups = useGroups({ ...settings, keep: {}, leaveOut: {} }, [column]) ?? [];
  const kept = new Map(Object.entries(settings.keep));
  function choose(levels: string[]): void {
    if (levels.length > 0) kept.set(column, levels);
    else if (kept.delete(column)) onEmpty();
    changeSettings({ keep: Object.fromEntries(kept) });
  }
  return (
    <ListField
      label={`Keep of ${column}`}
      emptyLabel="Every row"
      values={kept.get(column) ?? []}
      options={groups.flatMap((group) => Object.values(group))}
      onChange={choose}
    />
  );
}

/** Which rows are analysed, and in which groups. */
export function RowControls(): ReactNode {
  const settings = useStore((state) => state.settings);
  const table = useStore((state) => latestValue(state.table));
  const accounts = useStore((state) => latestValue(state.analysis)?.columns);
  const [added, setAdded] = useState("");
  const { by, group, keep, outcome } = settings;
  const groups = useGroups(settings, by);
  const isOverview = usePath() === "overview";
  if (!table) return null;
  const measured = [outcome, ...(accounts ?? []).filter(({ part }) => part === "measurement").map(({ name }) => name)];
  const labelling = table.columns
    .filter(({ distinct }) => distinct > 1 && distinct <= Math.min(MOST_LEVELS, table.rowCount / 2))
    .map(({ name }) => name)
    .filter((name) => !measured.includes(name));
  const filtered = [...new Set([...Object.keys(keep), ...labelling.filter((name) => name === added)])];
  const unfiltered = labelling.filter((name) => !filtered.includes(name));
  return (
    <>
      <ListField
        label="Separately by"
        emptyLabel="All together"
        hint="Each year or site gets an analysis of its own."
        values={by}
        options={labelling}
        onChange={(columns) => changeSettings({ by: columns, ...(columns.length === 0 && { group: {} }) })}
      />
      {groups && !isOverview && (
        <SelectField
          label="Open group"
          value={JSON.stringify(group)}
          options={groups.map((one) => ({ value: JSON.stringify(one), label: groupLabel(one) }))}
          onChange={(chosen) => changeSettings({ group: JSON.parse(chosen) })}
        />
      )}
      <SelectField
        label="Keep rows by"
        value=""
        options={[{ value: "", label: "Choose a column" }, ...unfiltered]}
        onChange={setAdded}
      />
      {filtered.map((column) => (
        <KeptLevels key={column} column={column} onEmpty={() => setAdded("")} />
      ))}
    </>
  );
}
