// A layout that is a grid of rows and columns, as plain geometry.
import type { LayoutPicture } from "./layout-picture.ts";

export interface Grid {
  rows: string[];
  columns: string[];
  treatments: string[];
  /** The treatment in a cell, or null where there is none. */
  at: (row: number, column: number) => number | null;
}

const [WIDTH, HEIGHT, GAP] = [84, 26, 4];
const [MOST_SIDES, MOST_LETTERS] = [5, 12];

export const numbered = (name: string, count: number): string[] =>
  Array.from({ length: count }, (_, at) => `${name} ${at + 1}`);

/** A corner of two sets of blocks, in a made-up order. Two treatments over more periods are drawn as a stepped wedge. */
export function crossedGrid(
  block: string,
  across: string,
  count: number,
  treatments: string[],
  arePeriods: boolean,
): Grid {
  const isWedge = arePeriods && treatments.length === 2 && count > 2;
  const cut = (text: string): string => (text.length > MOST_LETTERS ? `${text.slice(0, MOST_LETTERS - 1)}…` : text);
  const sides = (name: string, all: number): string[] =>
    numbered(name.slice(0, MOST_LETTERS - 2), Math.min(all, MOST_SIDES));
  return {
    rows: sides(block, isWedge ? count - 1 : Math.max(count, 4)),
    columns: sides(across, count),
    treatments: treatments.map(cut),
    at: (row, column) => (isWedge ? Number(column > row) : (row + column) % treatments.length),
  };
}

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
