/** A p-value equal to 1 − level rejects, however that difference is rounded. */
export function rejects(p: number, level: number): boolean {
  return p <= 1 - level + 1e-12;
}
