import type { ReadingOptions } from "../intake/options.ts";
import type { DesignOptions } from "./options.ts";

export type DataSettings = ReadingOptions & DesignOptions;

/** The command line's name for each reading and design option. */
export const DATA_FLAGS = {
  outcome: "--outcome",
  wholePlot: "--whole-plot",
  factorA: "--factor-a",
  factorB: "--factor-b",
  subPlot: "--sub-plot",
  block: "--block",
  covariates: "--covariates",
  baselineA: "--baseline-a",
  baselineB: "--baseline-b",
  levelsA: "--levels-a",
  levelsB: "--levels-b",
  dropIncomplete: "--drop-incomplete",
  dropIncompleteBlocks: "--drop-incomplete-blocks",
  missingCovariates: "--missing-covariates",
  relabel: "--relabel",
  keepLabels: "--keep-labels",
  sheet: "--sheet",
  encoding: "--encoding",
  separator: "--separator",
  decimal: "--decimal",
  headerRow: "--header-row",
  lastRow: "--last-row",
  skipRows: "--skip-rows",
  missingValues: "--missing-values",
  labelColumns: "--label-columns",
  fillDown: "--fill-down",
  wideColumns: "--wide-columns",
  wideFactor: "--wide-factor",
  wideOutcome: "--wide-outcome",
} as const satisfies Record<keyof DataSettings, string>;

export const SEPARATOR_NAMES: Record<string, string> = {
  ",": "comma",
  ";": "semicolon",
  "\t": "tab",
  "|": "pipe",
  " ": "space",
};
export const DECIMAL_NAMES = { ".": "point", ",": "comma" } as const;

/** Commas part the items of a list. A backslash makes the comma or backslash after it part of an item. */
export function splitList(text: string): string[] {
  return (text.match(/(?:\\[\\,]|[^,])+/g) ?? []).map((item) => item.replace(/\\([\\,])/g, "$1").trim());
}

export function joinList(items: readonly (string | number)[]): string {
  return items.map((item) => String(item).replace(/[\\,]/g, "\\$&")).join(",");
}

/** The arguments that give these settings, unquoted. Those at their default need none. */
export function dataFlags(settings: Partial<DataSettings>): string[] {
  return (Object.keys(DATA_FLAGS) as (keyof DataSettings)[]).flatMap((key) => {
    const [flag, value] = [DATA_FLAGS[key], settings[key]];
    if (value === undefined || value === null || value === false) return [];
    if (value === true) return [flag];
    if (key === "relabel")
      return (settings.relabel ?? []).flatMap(({ column, from, to }) => [flag, joinList([column, from, to])]);
    if (key === "missingCovariates" && value === "drop") return [];
    if (key === "separator") return [flag, SEPARATOR_NAMES[String(value)] ?? String(value)];
    if (key === "decimal") return [flag, DECIMAL_NAMES[value as "." | ","]];
    if (!Array.isArray(value)) return [flag, String(value)];
    // Filling down no column is an answer, which differs from the default of asking.
    return value.length > 0 || key === "fillDown" ? [flag, joinList(value as string[])] : [];
  });
}
