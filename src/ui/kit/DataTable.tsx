import { type ReactNode, useMemo, useState } from "react";
import { compareValues, formatValue, type TableModel } from "../../display/tables/table-model.ts";
import { ExportMenu } from "./export/ExportMenu.tsx";
import { usePages } from "./Pager.tsx";
import { SearchBox } from "./SearchBox.tsx";
import "./table.css";

const PAGE_SIZE = 25;
/** A page break would part a row from the one that closes its group. */
const GROUPED_PAGE_SIZE = 150;

interface Order {
  column: number;
  direction: 1 | -1;
}

/** Every table of results. Any can be sorted and exported; a long one gains a search box and pages. */
export function DataTable({ table, hideTitle }: { table: TableModel; hideTitle?: boolean }): ReactNode {
  const { title, columns, rows } = table;
  const [order, setOrder] = useState<Order>();
  const [search, setSearch] = useState("");
  const pageSize = table.groupEnds ? GROUPED_PAGE_SIZE : PAGE_SIZE;
  const long = rows.length > pageSize;
  const sorted = useMemo(() => {
    const all = [...rows.keys()];
    return order
      ? all.sort((i, j) => compareValues(rows[i][order.column], rows[j][order.column], order.direction))
      : all;
  }, [rows, order]);
  const found = useMemo(() => {
    const sought = long ? search.trim().toLowerCase() : "";
    return sorted.filter(
      (row) => !sought || rows[row].some((value) => typeof value === "string" && value.toLowerCase().includes(sought)),
    );
  }, [rows, sorted, search, long]);
  const [shown, pager] = usePages(found, pageSize, "rows");

  function sortBy(column: number): void {
    if (order?.column !== column) setOrder({ column, direction: 1 });
    else setOrder(order.direction === 1 ? { column, direction: -1 } : undefined);
  }

  return (
    <div className="stack data-table">
      <div className="data-table-head">
        <div className="row spread">
          {!hideTitle && <h3>{title}</h3>}
          {long && (
            <SearchBox placeholder="Find a row" label={`Find a row in: ${title}`} value={search} onChange={setSearch} />
          )}
        </div>
        <ExportMenu title={title} table={() => ({ ...table, rows: sorted.map((row) => rows[row]) })} />
      </div>
      <div className="table-scroll">
        <table aria-label={title}>
          <thead>
            <tr>
              {[...columns.entries()].map(([place, { label, kind, hint }]) => (
                <th
                  key={place}
                  scope="col"
                  className={kind}
                  aria-sort={order?.column === place ? (order.direction === 1 ? "ascending" : "descending") : undefined}
                >
                  <button type="button" title={hint} onClick={() => sortBy(place)}>
                    {label}
                  </button>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map((row) => (
              <tr key={row} className={!order && table.groupEnds?.includes(row) ? "group-end" : undefined}>
                {[...columns.entries()].map(([place, column]) => {
                  const Tag = place === 0 ? "th" : "td";
                  return (
                    <Tag key={place} scope={place === 0 ? "row" : undefined} className={column.kind}>
                      <span>{formatValue(rows[row][place], column)}</span>
                    </Tag>
                  );
                })}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {found.length === 0 && <p className="soft small">{long ? `No row has “${search}”.` : "No rows."}</p>}
      {pager}
    </div>
  );
}
