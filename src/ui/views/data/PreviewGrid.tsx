import {
  type CSSProperties,
  type KeyboardEvent,
  type ReactNode,
  useEffect,
  useEffectEvent,
  useRef,
  useState,
} from "react";
import type { PreviewRow } from "../../../intake/describe-table.ts";
import { latestValue } from "../../state/task.ts";
import { useTask } from "../../state/use-task.ts";
import type { GridColumn } from "./grid-columns.ts";
import type { Marks } from "./marks.ts";
import "./grid.css";

const ROW_HEIGHT = 28;
const ROWS_IN_VIEW = 16;
/** Browsers cannot make an element much taller, so a longer table scrolls by fewer pixels a row. */
const TALLEST = 8_000_000;
const PAGE = 40;
/** Columns this far to either side of the scroll position are drawn. */
const DRAWN_WIDTH = 2400;
const KEY_ROWS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1, PageDown: ROWS_IN_VIEW, PageUp: -ROWS_IN_VIEW };

/** A row to bring into view, and perhaps a column. A new object scrolls there again. */
export interface Target {
  index: number;
  column?: string;
}

interface PreviewGridProps {
  label: string;
  rowCount: number;
  columns: GridColumn[];
  marks: Marks;
  headerRow?: number | null;
  target?: Target;
  /** Changes whenever the rows do. */
  rowsKey: string;
  fetchRows: (from: number, count: number, signal: AbortSignal) => Promise<PreviewRow[]>;
  /** A cell was clicked: its row's index and number, and its column. */
  onPick?: (index: number, number: number, column: string) => void;
}

function Heading({ column, marks }: { column: GridColumn; marks: Marks }): ReactNode {
  const { title, name, detail, role, account, isNumber } = column;
  const mark = name === null ? undefined : marks.ofColumn(name);
  return (
    <th scope="col" className={isNumber ? "number" : undefined} data-tone={mark?.tone} title={mark?.message ?? title}>
      <strong>{title}</strong>
      {detail && <span className="detail">{detail}</span>}
      {name !== null && <span className={role ? "badge accent" : "badge unused"}>{role ?? account ?? "Not used"}</span>}
    </th>
  );
}

/** Draws only the cells in view, and fetches them from the worker as they come near. */
export function PreviewGrid({
  label,
  rowCount,
  columns,
  marks,
  headerRow,
  target,
  rowsKey,
  fetchRows,
  onPick,
}: PreviewGridProps): ReactNode {
  const scroller = useRef<HTMLElement>(null);
  const [scroll, setScroll] = useState({ top: 0, left: 0 });
  const shown = Math.min(ROWS_IN_VIEW, rowCount);
  const lastTop = rowCount - shown;
  const step = Math.min(ROW_HEIGHT, TALLEST / Math.max(1, lastTop));
  const top = Math.max(0, Math.min(lastTop, Math.round(scroll.top / step)));

  const from = Math.max(0, PAGE * (Math.floor(top / PAGE) - 1));
  const [task] = useTask<{ rowsKey: string; from: number; rows: PreviewRow[] }>(
    `${rowsKey} ${from}`,
    async ({ signal }) => ({
      rowsKey,
      from,
      rows: await fetchRows(from, 4 * PAGE, signal),
    }),
  );
  const page = latestValue(task);

  const numberWidth = 34 + 8 * String(rowCount).length;
  let width = numberWidth;
  const placed = columns.map((column, index) => {
    width += column.width;
    return { ...column, index, left: width - column.width };
  });
  const drawn = placed.filter(({ left }) => Math.abs(left - scroll.left) < DRAWN_WIDTH);

  const reveal = useEffectEvent(({ index, column }: Target) => {
    const found = placed.find(({ name }) => name === column);
    const view = scroller.current;
    const isHidden =
      view &&
      found &&
      (found.left < view.scrollLeft + numberWidth || found.left + found.width > view.scrollLeft + view.clientWidth);
    view?.scrollTo({
      top: Math.max(0, index - 3) * step,
      left: isHidden ? found.left + found.width - view.clientWidth : undefined,
    });
  });
  useEffect(() => target && reveal(target), [target]);

  function onKeyDown(event: KeyboardEvent): void {
    const rows = KEY_ROWS[event.key];
    if (!rows) return;
    event.preventDefault();
    scroller.current?.scrollTo({ top: (top + rows) * step });
  }

  function drawRow(index: number): ReactNode {
    const row = page?.rowsKey === rowsKey ? page.rows[index - page.from] : undefined;
    const number = row?.number ?? 0;
    const mark = marks.ofRow(number);
    const isLeftOut = marks.isLeftOut(number);
    return (
      <tr
        key={index}
        aria-rowindex={index + 2}
        aria-current={index === target?.index || undefined}
        data-left-out={isLeftOut || undefined}
        data-header={(row && number === headerRow) || undefined}
      >
        <th scope="row" data-tone={mark?.tone} title={mark?.message}>
          {row?.number ?? "…"}
          {isLeftOut && <span className="visually-hidden"> (left out)</span>}
        </th>
        <td className="gap" />
        {drawn.map((column) => {
          const [text, cellMark] = [row?.cells[column.index], marks.ofValue(number, column.name)];
          return (
            // biome-ignore lint/a11y/useKeyWithClickEvents: the button under the grid reaches any cell by keys
            <td
              key={column.index}
              onClick={() => row && column.name !== null && onPick?.(index, number, column.name)}
              className={column.isNumber ? "number" : undefined}
              data-tone={cellMark?.tone}
              title={cellMark?.message ?? text}
            >
              {text}
              {cellMark?.tone === "problem" && <span className="visually-hidden"> (faulty)</span>}
            </td>
          );
        })}
        <td className="gap" />
      </tr>
    );
  }

  return (
    <section
      ref={scroller}
      className="preview"
      aria-label={label}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be reachable by keyboard
      tabIndex={0}
      data-named={columns[0]?.name !== null}
      onKeyDown={onKeyDown}
      onScroll={({ currentTarget }) => setScroll({ top: currentTarget.scrollTop, left: currentTarget.scrollLeft })}
      style={
        {
          "--rows": shown,
          "--row-height": `${ROW_HEIGHT}px`,
          "--travel": `${Math.ceil(lastTop * step)}px`,
        } as CSSProperties
      }
    >
      <div>
        <table aria-label={label} aria-rowcount={rowCount + 1} style={{ width }}>
          <colgroup>
            <col style={{ width: numberWidth }} />
            <col style={{ width: (drawn[0]?.left ?? numberWidth) - numberWidth }} />
            {drawn.map((column) => (
              <col key={column.index} style={{ width: column.width }} />
            ))}
            <col />
          </colgroup>
          <thead>
            <tr aria-rowindex={1}>
              <th scope="col">Row</th>
              <td className="gap" />
              {drawn.map((column) => (
                <Heading key={column.index} column={column} marks={marks} />
              ))}
              <td className="gap" />
            </tr>
          </thead>
          <tbody>{Array.from({ length: shown }, (_, offset) => drawRow(top + offset))}</tbody>
        </table>
      </div>
    </section>
  );
}
