/** Commas part the items of a list. A backslash makes the comma or backslash after it part of an item. */
export function splitList(text: string): string[] {
  return (text.match(/(?:\\[\\,]|[^,])+/g) ?? []).map((item) => item.replace(/\\([\\,])/g, "$1").trim());
}

export function joinList(items: readonly (string | number)[]): string {
  return items.map((item) => String(item).replace(/[\\,]/g, "\\$&")).join(",");
}
