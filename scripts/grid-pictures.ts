// Pictures for the docs of the layouts that are a grid of rows and columns.
import type { LayoutPicture } from "../src/display/pictures/layout-picture.ts";

interface Grid {
  id: string;
  title: string;
  rows: string[];
  columns: string[];
  treatments: string[];
  /** The treatment in a cell, or null where there is none. */
  at: (row: number, column: number) => number | null;
}

const [WIDTH, HEIGHT, GAP] = [84, 26, 4];
const numbered = (name: string, count: number): string[] =>
  Array.from({ length: count }, (_, at) => `${name} ${at + 1}`);

export const GRIDS: Grid[] = [
  {
    id: "latin-square",
    title: "Latin square",
    rows: numbered("row", 4),
    columns: numbered("column", 4),
    treatments: ["A", "B", "C", "D"],
    at: (row, column) => ([2, 0, 3, 1][row] + [0, 3, 1, 2][column]) % 4,
  },
  {
    id: "crossover",
    title: "Crossover",
    rows: numbered("subject", 4),
    columns: numbered("period", 2),
    treatments: ["placebo", "drug"],
    at: (row, column) => ([0, 1, 1, 0][row] + column) % 2,
  },
  {
    id: "stepped-wedge",
    title: "Stepped wedge",
    rows: numbered("clinic", 4),
    columns: numbered("period", 5),
    treatments: ["usual", "new"],
    at: (row, column) => Number(column > row),
  },
  {
    id: "outside-control",
    title: "A control outside a factorial",
    rows: ["no source", "manure", "urea"],
    columns: ["rate 0", "rate 50", "rate 100"],
    treatments: ["control", "treated"],
    at: (row, column) => (row > 0 === column > 0 ? Number(row > 0) : null),
  },
];

export function gridPicture({ rows, columns, treatments, at }: Grid): LayoutPicture {
  const corner = (row: number, column: number): { x: number; y: number } => ({
    x: (column + 1) * (WIDTH + GAP),
    y: (row + 1) * (HEIGHT + GAP),
  });
  const label = (row: number, column: number, text: string): LayoutPicture["labels"][number] => {
    const { x, y } = corner(row, column);
    return { x: x + WIDTH / 2, y: y + HEIGHT / 2, parts: [{ text, isLevel: row >= 0 && column >= 0 }] };
  };
  const cells = rows.flatMap((_, row) => columns.map((_, column) => ({ row, column, hue: at(row, column) })));
  const { x: width, y: height } = corner(rows.length, columns.length);
  return {
    width,
    height,
    boxes: cells.map(({ row, column, hue }) => ({
      ...corner(row, column),
      ...{ width: WIDTH, height: HEIGHT, stage: 0, hue },
      ...(hue === null ? { shade: 0, outline: "dashed" as const } : { shade: 0.2, outline: "solid" as const }),
    })),
    labels: [
      ...rows.map((text, row) => label(row, -1, text)),
      ...columns.map((text, column) => label(-1, column, text)),
      ...cells.flatMap(({ row, column, hue }) => (hue === null ? [] : label(row, column, treatments[hue]))),
    ],
  };
}
