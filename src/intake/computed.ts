// Columns that are worked out from others.
import { type Note, orRefusal, Refusal } from "../base/note.ts";
import { without } from "../base/records.ts";
import { Column } from "./column.ts";
import { columnNamed, findColumn } from "./find-column.ts";
import { columnsIn, evaluate, parseFormula } from "./formula.ts";
import { tidyText } from "./grid.ts";
import { likelyNumberFixes } from "./likely-numbers.ts";
import type { Table } from "./table.ts";
import { nameRows, placeOf, quote, quoteAll } from "./wording.ts";

function withColumn(table: Table, name: string, text: string): Table {
  const { columns, rowCount, fileRows, options } = table;
  const fixes = [{ label: `Do not compute ${name}`, change: { compute: without(options.compute, name) } }];
  if (tidyText(name) === "" || columnNamed(columns, name))
    throw new Refusal("duplicate-name", `A computed column needs a name of its own, which ${quote(name)} is not.`, {
      fixes,
    });
  const formula = orRefusal(() => parseFormula(text));
  if (formula instanceof Refusal) throw new Refusal(formula.code, formula.message, { fixes });
  const rowsWhere = (test: (row: number) => boolean): number[] => [...fileRows.keys()].filter(test);
  const inFile = (rows: number[]): number[] => [...new Set(rows.map((row) => fileRows[row]))];
  const numbersOf = (written: string): Float64Array => {
    const column = findColumn(columns, written, () => fixes);
    const { doubt } = column.style;
    if (doubt) throw new Refusal(doubt.code, doubt.message, doubt);
    const values = column.numbers();
    const odd = rowsWhere((row) => Number.isNaN(values[row]) && !column.isMissing(row));
    if (odd.length === 0) return values;
    const texts = [...new Set(odd.map((row) => column.text(row)))];
    const message = `${name} needs numbers in ${column.name}, which has ${quoteAll(texts, 3)} in ${nameRows(inFile(odd))}. Correct ${texts.length > 1 ? "them" : "it"}, or use another column.`;
    const likely = texts.length > 200 ? [] : likelyNumberFixes(table, column, texts);
    throw new Refusal("not-a-number", message, {
      place: placeOf(inFile(odd), column.name),
      fixes: [...likely, ...fixes],
    });
  };
  const inputs = new Map(columnsIn(formula).map((written) => [written, numbersOf(written)]));
  const values = evaluate(formula, rowCount, (written) => inputs.get(written) as Float64Array);
  const lacksInput = (row: number): boolean => [...inputs.values()].some((input) => Number.isNaN(input[row]));
  const undefinedAt = inFile(rowsWhere((row) => !Number.isFinite(values[row]) && !lacksInput(row)));
  // Fifteen digits, so that 0.3 − 0.1 is the same label as 0.2.
  const cell = (row: number): number | "" =>
    Number.isFinite(values[row]) && !lacksInput(row) ? Number(values[row].toPrecision(15)) : "";
  const notes: Note[] = [
    { code: "column-computed", severity: "info", message: `${name} is computed as ${text}.`, fixes },
  ];
  if (undefinedAt.length > 0) {
    const message = `${name} has no value in ${nameRows(undefinedAt)}, where ${text} divides by 0 or takes the log or root of too small a number. Those rows count as missing, which can bias the results.`;
    notes.push({ code: "formula-undefined", severity: "warning", message, place: placeOf(undefinedAt, name), fixes });
  }
  const column = new Column({ name: tidyText(name), cell }, rowCount, []);
  return {
    ...table,
    columns: [...columns, column],
    made: [...table.made, column.name],
    notes: [...table.notes, ...notes],
  };
}

/** Each may use those before it. */
export function withComputed(table: Table): Table {
  return Object.entries(table.options.compute).reduce((known, [name, text]) => withColumn(known, name, text), table);
}
