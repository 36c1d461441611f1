/** 1234567 → "1,234,567", the same in every locale. */
export function formatCount(count: number): string {
  return count.toLocaleString("en-US", { maximumFractionDigits: 0 });
}

/** "1 whole-plot", "14 whole-plots". */
export function countOf(count: number, noun: string, plural = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : plural}`;
}

/** "a, b and c"; past `most` items, "a, b and 7 more". */
export function listOf(items: readonly string[], most = 6): string {
  const shown =
    items.length > most ? [...items.slice(0, most - 1), `${formatCount(items.length - most + 1)} more`] : items;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}

export function digitsOfP(p: number): string {
  return p < 0.0001 ? "< 0.0001" : p.toFixed(p < 0.01 ? 4 : 3);
}

/** "p = 0.031" or "p < 0.0001", from those digits. */
export function asStatedP(digits: string): string {
  return digits.startsWith("<") ? `p ${digits}` : `p = ${digits}`;
}

/** "−4.17", for a sentence of a note. */
export function threeFigures(value: number): string {
  return String(Number(value.toPrecision(3))).replace("-", "−");
}
