import { type FormEvent, type ReactNode, useEffect, useRef, useState } from "react";
import { keyOf } from "../../../analysis/settings/settings-table.ts";
import type { TableSummary } from "../../../intake/describe-table.ts";
import { quote } from "../../../intake/wording.ts";
import { Button } from "../../kit/Button.tsx";
import { Checkbox, Field, SelectField } from "../../kit/Fields.tsx";
import { NumberField } from "../../kit/TextField.tsx";
import { ask } from "../../state/analysis-worker.ts";
import { changeSettings, useStore } from "../../state/store.ts";
import { readyValue } from "../../state/task.ts";
import { useTask } from "../../state/use-task.ts";

export interface PickedCell {
  column: string;
  row: number;
}

/** The file's own columns, which are all that can be corrected. */
export function ownColumns({ columns, made }: TableSummary, wideColumns: string[]): string[] {
  return [...columns.map(({ name }) => name).filter((name) => !made.includes(name)), ...wideColumns];
}

interface CellFormProps {
  columns: string[];
  cell: PickedCell;
  onPick: (cell: PickedCell | null) => void;
}

/** Corrects one cell, or every cell of its column that reads the same. */
export function CellForm({ columns, cell, onPick }: CellFormProps): ReactNode {
  const settings = useStore((state) => state.settings);
  const [isEverywhere, setEverywhere] = useState(false);
  const input = useRef<HTMLInputElement>(null);
  const { column, row } = cell;
  const [task] = useTask(`${keyOf("table", settings)} ${row} ${column}`, ({ signal }) =>
    ask((worker) => worker.cell(settings, column, row), signal),
  );
  const from = readyValue(task);
  useEffect(() => {
    if (typeof from !== "string" || !input.current) return;
    input.current.value = from;
    // Whoever is choosing the cell by keys keeps the focus.
    if (!document.activeElement?.closest(".cell-form")) input.current.select();
  }, [from]);

  function correct(event: FormEvent): void {
    event.preventDefault();
    const to = input.current?.value.trim() ?? "";
    if (typeof from !== "string") return;
    if (to !== from)
      changeSettings({ corrections: [...settings.corrections, { column, row: isEverywhere ? null : row, from, to }] });
    onPick(null);
  }

  return (
    <section className="row cell-form" aria-label="Correct a cell">
      <SelectField
        inline={false}
        label="Column"
        value={column}
        options={columns}
        onChange={(name) => onPick({ row, column: name })}
      />
      <NumberField inline={false} label="Row" value={row} onChange={(number) => onPick({ column, row: number })} />
      <form className="row" onSubmit={correct}>
        <Field label="Should read" error={from === null ? `The table has no row ${row}.` : undefined}>
          {(ids) => <input {...ids} ref={input} type="text" autoComplete="off" autoCapitalize="off" />}
        </Field>
        <button type="submit" className="button primary">
          Correct it
        </button>
        <Button onClick={() => onPick(null)}>Cancel</Button>
      </form>
      {typeof from === "string" && (
        <Checkbox
          label={`Also every other ${from === "" ? "blank" : quote(from)} in ${column}`}
          checked={isEverywhere}
          onChange={setEverywhere}
        />
      )}
    </section>
  );
}
