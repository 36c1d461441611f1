// The rows of the table of settings that word a manuscript's tables and figures.
import { type ManuscriptOptions, TABLE_COMBINATIONS, TABLE_ERRORS } from "../../base/settings.ts";
import { choice, type Kind, name, type Setting } from "./setting.ts";
import { DECIMALS_BY_COLUMN, textByColumn } from "./setting-kinds.ts";

function wording<Value>(flag: string, kind: Kind<Value>, help: string): Setting<Value> {
  return { heading: "Tables and figures for a manuscript:", step: "output", ...kind, flag, help };
}

export const MANUSCRIPT_SETTINGS: { [Key in keyof ManuscriptOptions]: Setting<ManuscriptOptions[Key]> } = {
  titles: wording("--title", textByColumn('"gy=Grain yield"'), "the name to print for a column; may be repeated"),
  units: wording("--unit", textByColumn("yield=t/ha"), "the unit of a column; may be repeated"),
  decimals: wording("--decimals", DECIMALS_BY_COLUMN, "the decimals of an outcome's means; may be repeated"),
  reportTitle: wording("--report-title", name("text"), "the title of the report"),
  tableTitle: wording("--table-title", name("text"), "the title of the table of treatments by outcomes"),
  figureTitles: wording(
    "--figure-title",
    textByColumn('"yield=Yield in 2024"'),
    "the title of an outcome's figure of means; may be repeated",
  ),
  tableError: wording("--table-error", choice("kind", TABLE_ERRORS, "sed"), "what stands under each set of means"),
  tableCombinations: wording(
    "--table-combinations",
    choice("which", TABLE_COMBINATIONS, "found"),
    "the interactions whose means the table lists",
  ),
};
