import { printable } from "./messages.ts";

export interface TextColumn<Row> {
  title: string;
  cell(row: Row): string;
  /** Numbers, the default, are aligned right. */
  text?: boolean;
}

export const ABSENT = "–";

/** A column with nothing to show is left out. */
export function textTable<Row>(rows: readonly Row[], columns: TextColumn<Row>[]): string {
  const filled = columns
    .map((column) => ({ ...column, cells: rows.map((row) => printable(column.cell(row))) }))
    .filter(({ cells }) => cells.some((cell) => cell !== ABSENT && cell !== ""));
  const padded = filled.map(({ title, cells, text }) => {
    const all = [printable(title), ...cells];
    const width = all.reduce((widest, cell) => Math.max(widest, cell.length), 0);
    return all.toSpliced(1, 0, "─".repeat(width)).map((cell) => (text ? cell.padEnd(width) : cell.padStart(width)));
  });
  return padded[0]
    .map((_, line) =>
      padded
        .map((cells) => cells[line])
        .join("  ")
        .trimEnd(),
    )
    .join("\n");
}

/** A formatter with the decimals that show three digits of the smallest of `errors`. */
export function numbersLike(errors: (number | null)[]): (value: number | null | undefined) => string {
  const smallest = errors.reduce<number>(
    (least, error) => (error ? Math.min(least, Math.abs(error)) : least),
    Infinity,
  );
  const decimals = Number.isFinite(smallest) ? Math.max(0, 2 - Math.floor(Math.log10(smallest))) : 3;
  return (value) => {
    if (value === null || value === undefined) return ABSENT;
    return decimals > 7 || Math.abs(value) >= 1e15
      ? value.toExponential(3)
      : value.toFixed(decimals).replace(/^-(?=[0.]+$)/, "");
  };
}

export function pText(p: number | null | undefined): string {
  if (p === null || p === undefined) return ABSENT;
  if (p < 1e-300) return "<1e-300";
  return p < 0.0001 ? p.toExponential(1) : p.toFixed(4);
}

export function dfText(df: number | null): string {
  return df === null ? ABSENT : String(Number(df.toFixed(1)));
}
