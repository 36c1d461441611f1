import { type ReactNode, useState } from "react";
import { spellSplit, splitOf } from "../../../design/roles/two-factor.ts";
import type { TableSummary } from "../../../intake/describe-table.ts";
import { ListField } from "../../kit/ListField.tsx";
import { TextField } from "../../kit/TextField.tsx";
import { changeSettings, useStore } from "../../state/store.ts";

function StackedName({
  label,
  setting,
  name,
}: {
  label: string;
  setting: "wideFactor" | "wideOutcome";
  name: string;
}): ReactNode {
  const settings = useStore((state) => state.settings);
  function rename(text: string): undefined {
    const role =
      setting === "wideOutcome"
        ? settings.outcome === name && { outcome: text }
        : splitOf(settings)[1].factors[0] === name && spellSplit({}, { factors: [text] });
    changeSettings({ [setting]: text || null, ...(text && role) });
  }
  return <TextField label={label} placeholder={name} value={settings[setting] ?? ""} onCommit={rename} />;
}

/** For tables laid out to be read by eye: labels written once, and one column for each level. */
export function ReshapePanel({ table }: { table?: TableSummary }): ReactNode {
  const { labelColumns, fillDown, wideColumns } = useStore((state) => state.settings);
  // One column alone cannot be stacked, so it waits here for a second.
  const [waiting, setWaiting] = useState<string[]>([]);
  const isStacked = wideColumns.length > 0;
  const all = table?.columns.map(({ name }) => name) ?? [];
  const [names, [factor = "", outcome = ""]] = isStacked ? [all.slice(0, -2), all.slice(-2)] : [all, []];

  function stack(columns: string[]): void {
    setWaiting(columns.length < 2 ? columns : []);
    if (columns.length >= 2 || isStacked) changeSettings({ wideColumns: columns.length < 2 ? [] : columns });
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
      {isStacked && <StackedName label="Factor's name" setting="wideFactor" name={factor} />}
      {isStacked && <StackedName label="Outcome's name" setting="wideOutcome" name={outcome} />}
    </>
  );
}
