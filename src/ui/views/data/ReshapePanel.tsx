import { type ReactNode, useState } from "react";
import { withColumnsRenamed } from "../../../analysis/settings/column-settings.ts";
import { joinList } from "../../../base/lists.ts";
import type { Settings } from "../../../base/settings.ts";
import type { TableSummary } from "../../../intake/describe-table.ts";
import { indexOfName } from "../../../intake/find-column.ts";
import { tellingNames } from "../../../intake/stack.ts";
import type { Stacked } from "../../../intake/table.ts";
import { ListField } from "../../kit/ListField.tsx";
import { TextField } from "../../kit/TextField.tsx";
import { changeSettings, useStore } from "../../state/store.ts";

/** Every setting follows the new name. */
function StackedName({
  label,
  stacked,
  name,
  taken,
}: {
  label: string;
  stacked: Stacked;
  name: string;
  taken: string[];
}): ReactNode {
  function rename(text: string): string | undefined {
    if (text === name) return undefined;
    if (text === "" || indexOfName(text, taken) >= 0) return "Give it a name that no other column has.";
    const renamed = (one: string): string => (one === name ? text : one);
    const factors = stacked.factors.map(renamed);
    const names = {
      wideFactor: factors.length > 1 ? joinList(factors) : factors[0],
      wideOutcome: renamed(stacked.outcome),
    };
    useStore.setState(({ settings, guess, asking }) => ({
      settings: { ...withColumnsRenamed(settings, renamed), ...names },
      guess: asking ? guess : null,
    }));
    return undefined;
  }
  return <TextField label={label} value={name} onCommit={rename} />;
}

/** For tables laid out to be read by eye: labels written once, and one column for each level. */
export function ReshapePanel({ table }: { table?: TableSummary }): ReactNode {
  const { labelColumns, fillDown, wideColumns } = useStore((state) => state.settings);
  // One column alone cannot be stacked, so it waits here for a second.
  const [waiting, setWaiting] = useState<string[]>([]);
  const isStacked = wideColumns.length > 0;
  const all = table?.columns.map(({ name }) => name) ?? [];
  const names = all.filter((name) => !table?.made.includes(name));
  const stacked = table?.stacked;

  function stack(columns: string[]): void {
    setWaiting(columns.length < 2 ? columns : []);
    if (columns.length < 2 && isStacked) changeSettings({ wideColumns: [], wideFactor: null, wideOutcome: null });
    if (columns.length < 2) return;
    const namesFor = (wide: string[]): Partial<Settings> => {
      const { factor, outcome } = tellingNames(
        wide,
        names.filter((name) => !wide.includes(name)),
      );
      return { wideFactor: factor, wideOutcome: outcome };
    };
    // Names that the user has chosen stay.
    const { wideFactor, wideOutcome } = useStore.getState().settings;
    const areOwn = isStacked && JSON.stringify({ wideFactor, wideOutcome }) !== JSON.stringify(namesFor(wideColumns));
    changeSettings({ wideColumns: columns, ...(!areOwn && namesFor(columns)) });
  }

  return (
    <>
      <ListField
        label="Read as labels"
        hint="Numbers that name categories, such as soil types 1 to 3."
        values={labelColumns}
        options={table?.columns.filter(({ kind }) => kind === "number").map(({ name }) => name) ?? []}
        onChange={(columns) => changeSettings({ labelColumns: columns })}
      />
      <ListField
        label="Fill down"
        hint="Blank or merged cells in these columns repeat the label above."
        values={fillDown ?? []}
        options={names}
        onChange={(columns) => changeSettings({ fillDown: columns.length > 0 ? columns : null })}
      />
      <ListField
        label="Stack"
        hint="Two or more columns that each hold the outcome at one level."
        values={isStacked ? wideColumns : waiting}
        options={names}
        onChange={stack}
      />
      {stacked?.factors.map((name, at) => (
        <StackedName
          key={String(at)}
          label={at > 0 ? "Second factor's name" : "Factor's name"}
          {...{ stacked, name }}
          taken={all}
        />
      ))}
      {stacked && <StackedName label="Outcome's name" stacked={stacked} name={stacked.outcome} taken={all} />}
    </>
  );
}
