import { type ReactNode, useMemo, useState } from "react";
import { keyOf } from "../../../analysis/settings/settings-table.ts";
import { formatCount } from "../../../base/text.ts";
import type { FileSummary } from "../../../intake/describe-table.ts";
import { Button, LinkButton } from "../../kit/Button.tsx";
import { Segmented } from "../../kit/Fields.tsx";
import { Working } from "../../kit/States.tsx";
import { NumberField } from "../../kit/TextField.tsx";
import { ask } from "../../state/analysis-worker.ts";
import { useStore } from "../../state/store.ts";
import { latestValue, readyValue } from "../../state/task.ts";
import { useTask } from "../../state/use-task.ts";
import { CellForm, ownColumns, type PickedCell } from "./CellForm.tsx";
import { fileColumns, tableColumns } from "./grid-columns.ts";
import { Marks, type Remark } from "./marks.ts";
import { PreviewGrid, type Target } from "./PreviewGrid.tsx";

/** Rows of the file to step through, and which of them is in view. */
export interface Tour {
  rows: number[];
  at: number;
  column?: string;
  inFile: boolean;
}

export function tourOf({ place, inFile }: Remark): Tour {
  return { rows: place?.rows ?? [], at: 0, column: place?.column, inFile };
}

function Stepper({ tour, onTour }: { tour: Tour; onTour: (tour: Tour) => void }): ReactNode {
  const { rows, at } = tour;
  const move = (by: number) => (): void => onTour({ ...tour, at: (at + by + rows.length) % rows.length });
  return (
    <div className="row stepper">
      <Button onClick={move(-1)}>Previous</Button>
      <span className="soft small" role="status">
        Marked row {formatCount(at + 1)} of {formatCount(rows.length)}
      </span>
      <Button onClick={move(1)}>Next</Button>
    </div>
  );
}

interface PreviewProps {
  file?: FileSummary;
  remarks: Remark[];
  tour: Tour;
  onTour: (tour: Tour) => void;
}

/** The table as it was read, or the file as it stands, with the places that the messages name. */
export function Preview({ file, remarks, tour, onTour }: PreviewProps): ReactNode {
  const settings = useStore((state) => state.settings);
  const task = useStore((state) => state.table);
  const table = latestValue(task);
  const accounts = useStore((state) => latestValue(state.design)?.columns);
  const inFile = tour.inFile || task.status === "failed";
  const [picked, setPicked] = useState<PickedCell | null>(null);
  const marks = useMemo(() => new Marks(remarks), [remarks]);
  const rowsKey = keyOf("table", settings);

  // Each new tour scrolls again, even to the same row.
  const [visit, setVisit] = useState({ tour, count: 0 });
  if (visit.tour !== tour) setVisit({ tour, count: visit.count + 1 });
  const number = tour.rows.at(tour.at);
  const [target] = useTask(
    number === undefined ? null : `${rowsKey} ${inFile} ${visit.count}`,
    async ({ signal }): Promise<Target> => {
      const row = number ?? 1;
      return {
        index: inFile ? row - 1 : await ask((worker) => worker.indexOfRow(settings, row), signal),
        column: tour.column,
      };
    },
  );

  const shape = inFile
    ? file && { rowCount: file.rowCount, columns: fileColumns(file) }
    : table && { rowCount: table.rowCount, columns: tableColumns(table.columns, settings, accounts) };
  if (!shape) return task.status === "working" && <Working label="Reading the table" progress={task.progress} />;
  const own = table ? ownColumns(table, settings.wideColumns) : [];
  function pick(index: number, row: number, name: string): void {
    const column = name === table?.stacked?.outcome ? settings.wideColumns[index % settings.wideColumns.length] : name;
    setPicked(own.includes(column) ? { row, column } : null);
  }
  const firstCell = {
    column: own.find((name) => name === tour.column) ?? own[0],
    row: number ?? (table?.reading.headerRow ?? 0) + 1,
  };
  const lastRow = file?.rowCount ?? shape.rowCount;
  return (
    <div className="stack">
      <div className="row spread">
        <Segmented
          hideLabel
          label="Show"
          value={inFile ? "file" : "table"}
          options={[
            { value: "table", label: "Table as read", disabled: task.status === "failed" },
            { value: "file", label: "File as it is" },
          ]}
          onChange={(value) => onTour({ ...tour, inFile: value === "file" })}
        />
        {tour.rows.length > 1 && <Stepper tour={tour} onTour={onTour} />}
        <div className="go-to-row">
          <NumberField
            label="Go to row"
            value={number ?? 0}
            format={(row) => (row === 0 ? "" : String(row))}
            check={(row) =>
              Number.isInteger(row) && row >= 1 && row <= lastRow
                ? undefined
                : `Rows run from 1 to ${formatCount(lastRow)}.`
            }
            onChange={(row) => onTour({ rows: [row], at: 0, inFile })}
          />
        </div>
      </div>
      <PreviewGrid
        key={String(inFile)}
        label={inFile ? "The file as it is" : "The table as read"}
        {...shape}
        marks={marks}
        headerRow={inFile ? table?.reading.headerRow : null}
        target={readyValue(target)}
        rowsKey={rowsKey}
        onPick={pick}
        fetchRows={(from, count, signal) =>
          ask(
            (worker) => (inFile ? worker.previewFile(settings, from, count) : worker.preview(settings, from, count)),
            signal,
          )
        }
      />
      {picked && <CellForm columns={own} cell={picked} onPick={setPicked} />}
      <p className="hint">
        Rows are numbered as in your file. Struck-out rows are left out of the analysis.{" "}
        {table && <LinkButton onClick={() => setPicked(firstCell)}>Correct a cell</LinkButton>}
        {table && " here, or click it. "}Your file itself is never changed.
      </p>
    </div>
  );
}
