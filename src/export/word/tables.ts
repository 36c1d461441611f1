// A table as journals set it: rules above, below and under the headings, and none that is upright.
import { type ITableCellOptions, Paragraph, Table, TableBorders, TableCell, TableRow } from "docx";
import { sum } from "../../base/algebra.ts";
import {
  formatWithoutLetters,
  lettersOf,
  letterWidths,
  type TableModel,
  type TableValue,
} from "../../display/tables/table-model.ts";
import type { Words } from "../report/document.ts";
import { inColumnRuns, leastWidths } from "../report/printed-table.ts";
import { INK, TEXT_WIDTH } from "./styles.ts";
import { runs } from "./text.ts";

/** In twips: a digit of the table's type, and the space on either side of a value. */
const [LETTER, PADDING] = [95, 70];
/** Text wraps at the first length where the page is short of room, and otherwise at the second. */
const [TIGHT_TEXT, LOOSE_TEXT] = [22, 48];
/** A table with more rows may run over a page's end. */
const KEPT_TOGETHER = 45;

const rule = (size: number) => ({ style: "single", size, color: INK }) as const;

function widthsAt(table: TableModel, longestText: number): number[] {
  const letters = letterWidths(table);
  const bare = table.rows.map((row) =>
    row.map((value, place): TableValue => (letters[place] ? formatWithoutLetters(value, table.columns[place]) : value)),
  );
  const numbers = leastWidths(
    { ...table, rows: bare, columns: table.columns.map((one) => ({ ...one, label: "" })) },
    longestText,
  );
  return leastWidths(table, longestText).map(
    (width, place) =>
      LETTER * Math.max(width, numbers[place] + letters[place] + (letters[place] ? 1 : 0)) + 2 * PADDING + 20,
  );
}

/** Spare room goes first to text that would wrap, and then to all the columns alike. */
function columnWidths(table: TableModel): number[] {
  const [tight, loose] = [TIGHT_TEXT, LOOSE_TEXT].map((longest) => widthsAt(table, longest));
  const share = Math.max(0, Math.min(1, (TEXT_WIDTH - sum(tight)) / (sum(loose) - sum(tight) || 1)));
  const widths = tight.map((width, place) => width + share * (loose[place] - width));
  const spare = Math.min(600, (TEXT_WIDTH - sum(widths)) / widths.length);
  return widths.map((width) => Math.floor(width + spare));
}

/** As many runs of its columns as the page's width asks for. */
export function pageWideParts(table: TableModel): TableModel[] {
  return inColumnRuns(table, widthsAt(table, TIGHT_TEXT), TEXT_WIDTH);
}

/** Letters have a cell of their own, so that the digits of a column line up. */
export function wordTable(table: TableModel): Table {
  const { columns, rows, groupEnds, headings, note } = table;
  const letters = letterWidths(table);
  const grid = columnWidths(table).map((width, place) => {
    const forLetters = Math.max(LETTER * (letters[place] + 1) + PADDING, Math.round(0.3 * width));
    return letters[place] > 0 ? [width - forLetters, forLetters] : [width];
  });

  function cell(
    words: Words,
    widths: number[],
    alignment: "left" | "right" | "center",
    keepNext: boolean,
    more: Partial<ITableCellOptions>,
  ): TableCell {
    return new TableCell({
      ...more,
      width: { size: sum(widths), type: "dxa" },
      columnSpan: widths.length > 1 ? widths.length : undefined,
      children: [new Paragraph({ style: "TableText", alignment, keepNext, children: runs(words) })],
    });
  }

  const sideOf = (place: number): "left" | "right" | "center" =>
    columns[place].kind === "text" && !letters[place] ? "left" : table.isCentred ? "center" : "right";
  // Text would crowd the numbers before it.
  const insetOf = (place: number): Partial<ITableCellOptions> =>
    place > 0 && sideOf(place) === "left" && sideOf(place - 1) === "right" ? { margins: { left: 3 * PADDING } } : {};
  const head = columns.map(({ label }, place) =>
    cell(label, grid[place], letters[place] > 0 ? "center" : sideOf(place), true, {
      ...insetOf(place),
      verticalAlign: "bottom",
      borders: { bottom: rule(4) },
    }),
  );
  const body = rows.map((row, at) => {
    const isLast = at === rows.length - 1;
    const isKept = isLast ? Boolean(note) : rows.length <= KEPT_TOGETHER;
    const more = !isLast && groupEnds?.includes(at) ? { borders: { bottom: rule(2) } } : {};
    if (headings?.includes(at))
      return [cell({ text: String(row[0]), style: "bold" }, grid.flat(), "left", true, { margins: { top: 70 } })];
    return columns.flatMap((column, place) => {
      const [first, second] = grid[place];
      const words = formatWithoutLetters(row[place], column);
      if (second === undefined) return cell(words, [first], sideOf(place), isKept, { ...more, ...insetOf(place) });
      return [
        cell(words, [first], "right", isKept, { ...more, margins: { right: 0 } }),
        cell(lettersOf(row[place]), [second], "left", isKept, { ...more, margins: { right: 0 } }),
      ];
    });
  });
  return new Table({
    layout: "fixed",
    width: { size: sum(grid.flat()), type: "dxa" },
    columnWidths: grid.flat(),
    margins: { left: PADDING, right: PADDING },
    borders: { ...TableBorders.NONE, top: rule(8), bottom: rule(8) },
    rows: [
      new TableRow({ children: head, tableHeader: true, cantSplit: true }),
      ...body.map((children) => new TableRow({ children, cantSplit: true })),
    ],
  });
}
