import type { ReactNode } from "react";
import { formatWithoutLetters, lettersOf, letterWidths, type TableModel } from "../../../display/tables/table-model.ts";
import { ExportMenu } from "../../kit/export/ExportMenu.tsx";
import "../../kit/table.css";

/** More would slow the page. The files have them all. */
const MOST_VALUES = 12_000;

/** A table as it will be printed: its rows keep their order, under their headings. */
export function PaperTable({ table }: { table: TableModel }): ReactNode {
  const { title, columns, rows, headings, groupEnds, unprintedNames, isCentred, note } = table;
  const letters = letterWidths(table);
  const shown = [...columns.entries()].slice(0, Math.max(2, Math.floor(MOST_VALUES / rows.length)));
  const classOf = (at: number): string =>
    [headings?.includes(at) && "heading", unprintedNames?.[at] && "under", groupEnds?.includes(at) && "ruled"]
      .filter(Boolean)
      .join(" ");
  return (
    <div className={`stack data-table paper-table${isCentred ? " journal-table" : ""}`}>
      <div className="data-table-head">
        <h3>{title}</h3>
        <ExportMenu title={title} table={() => table} />
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must reach it to scroll it */}
      <div className="table-scroll" tabIndex={0}>
        <table aria-label={title}>
          <thead>
            <tr>
              {shown.map(([place, { label, kind }]) => (
                <th key={place} scope="col" className={kind}>
                  {label}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {[...rows.entries()].map(([at, row]) => (
              <tr key={at} className={classOf(at)}>
                {shown.map(([place, column]) =>
                  place === 0 ? (
                    <th key={place} scope="row" className="text" aria-label={unprintedNames?.[at]}>
                      <span>{formatWithoutLetters(row[0], column)}</span>
                    </th>
                  ) : (
                    <td key={place}>
                      {formatWithoutLetters(row[place], column)}{" "}
                      <span className="letters" style={{ width: `${1.1 * letters[place]}ch` }}>
                        {lettersOf(row[place])}
                      </span>
                    </td>
                  ),
                )}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {shown.length < columns.length && (
        <p className="hint">
          These are the first {shown.length - 1} of {columns.length - 1} columns. The downloads have them all.
        </p>
      )}
      <p className="hint">{note}</p>
    </div>
  );
}
