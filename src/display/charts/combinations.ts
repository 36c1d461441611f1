// Which combinations of the treatments have data.
import type { LayoutOverview } from "../../analysis/pictures/layout-overview.ts";
import { type TableModel, tableOf } from "../tables/table-model.ts";
import { type DrawableSpec, drawableCanvas, xAxis, yAxis } from "./drawable.ts";
import { type Look, levelColour } from "./look.ts";
import { dots } from "./marks.ts";
import { plain } from "./spec.ts";

const [MOST_ROWS, MOST_COLUMNS, ROW_HEIGHT] = [30, 20, 24];

export interface Combinations {
  /** The last factor runs across, and the combinations of the others down. */
  across: { name: string; levels: string[] };
  down: { name: string; levels: string[] };
  /** By row and column. */
  units: number[][];
}

/** Null where none is missing, or where there are too many to draw. A row with no data at all is drawn too. */
export function combinationsOf({ factors, cells }: LayoutOverview): Combinations | null {
  const [others, across] = [factors.slice(0, -1), factors[factors.length - 1]];
  const count = others.reduce((product, { levels }) => product * levels.length, 1);
  const isPlain = factors.every(({ nestedIn, isAmount }) => nestedIn.length === 0 && !isAmount);
  if (!isPlain || count > MOST_ROWS || across.levels.length > MOST_COLUMNS) return null;
  const rows = others.reduce<string[][]>(
    (all, { levels }) => all.flatMap((head) => levels.map((level) => [...head, level])),
    [[]],
  );
  const units = rows.map(() => across.levels.map(() => 0));
  for (const cell of cells) {
    const row = others.reduce((place, { levels }, at) => place * levels.length + cell.levels[at], 0);
    units[row][cell.levels[others.length]] = cell.units;
  }
  const down = { name: others.map(({ name }) => name).join(" / "), levels: rows.map((row) => row.join(" / ")) };
  return units.flat().includes(0) ? { across, down, units } : null;
}

export function combinationsChart({ across, down, units }: Combinations, look: Look): DrawableSpec {
  const cells = units.flatMap((row, y) => row.map((count, x) => ({ x, y: -y, count })));
  const placed = (isMissing: boolean): { x: number[]; y: number[] } => {
    const own = cells.filter(({ count }) => (count === 0) === isMissing);
    return { x: own.map(({ x }) => x), y: own.map(({ y }) => y) };
  };
  return {
    data: [
      dots({ ...placed(false), marker: { color: look.ink, size: 10 } }),
      dots({ ...placed(true), marker: { color: levelColour(look, 1), size: 14, symbol: "x" } }),
    ],
    layout: drawableCanvas(look, 60 + ROW_HEIGHT * units.length, {
      showlegend: false,
      xaxis: xAxis(look, across.name, {
        range: [-0.5, across.levels.length - 0.5],
        tickvals: [...across.levels.keys()],
        ticktext: across.levels.map((level) => plain(level, 12)),
        showgrid: false,
      }),
      yaxis: yAxis(look, "", {
        range: [0.5 - units.length, 0.5],
        tickvals: units.map((_, y) => -y),
        ticktext: down.levels.map((level) => plain(level, 24)),
      }),
    }),
  };
}

export function combinationsTable({ across, down, units }: Combinations): TableModel {
  return tableOf(
    "Units in each combination",
    [...units.keys()],
    [
      { label: down.name, kind: "text", value: (row) => down.levels[row] },
      ...across.levels.map((level, column) => ({
        label: `${across.name} ${level}`,
        kind: "count" as const,
        value: (row: number) => units[row][column],
      })),
    ],
  );
}
