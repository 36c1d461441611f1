// Settings that hold a value for each of some columns.

export function onlyWhere<Value>(
  byColumn: Record<string, Value>,
  stays: (column: string) => boolean,
): Record<string, Value> {
  return Object.fromEntries(Object.entries(byColumn).filter(([column]) => stays(column)));
}

export function without<Value>(byColumn: Record<string, Value>, column: string): Record<string, Value> {
  return onlyWhere(byColumn, (other) => other !== column);
}
