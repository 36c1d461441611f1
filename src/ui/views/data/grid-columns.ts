import type { Settings } from "../../../base/settings.ts";
import { countOf } from "../../../base/text.ts";
import type { ColumnAccount } from "../../../design/roles/accounts.ts";
import { statedStages } from "../../../design/roles/two-factor.ts";
import { accountWords, isInUse } from "../../../display/words/column-words.ts";
import type { ColumnSummary, FileSummary } from "../../../intake/describe-table.ts";

export interface GridColumn {
  title: string;
  /** Null in the file as it stands, whose columns have no names yet. */
  name: string | null;
  detail?: string;
  role?: string;
  /** What a column with no role seems to be. */
  account?: string;
  isNumber: boolean;
  /** In pixels. */
  width: number;
}

const widthFor = (characters: number, least: number, most: number): number =>
  Math.round(Math.min(most, Math.max(least, 26 + 7.5 * characters)));

const SPLIT_UNITS = ["Whole-plot", "Sub-plot"];

function roleOf(name: string, settings: Settings): string | undefined {
  if (name === settings.outcome) return "Outcome";
  if (settings.site.includes(name)) return "Site";
  const stages = statedStages(settings);
  const stage = stages.findIndex(({ factors }) => factors.includes(name));
  if (stage >= 0) return settings.layout ? `Factor, stage ${stage + 1}` : `${SPLIT_UNITS[stage]} factor`;
  if (settings.block.includes(name)) return "Block";
  const named = stages.findIndex(({ ids }) => ids.includes(name));
  if (named >= 0) return settings.layout ? "Names the plots" : SPLIT_UNITS[named];
  return settings.covariates.includes(name) ? "Covariate" : undefined;
}

export function tableColumns(
  columns: ColumnSummary[],
  settings: Settings,
  accounts: ColumnAccount[] = [],
): GridColumn[] {
  return columns.map(({ name, kind, distinct, distinctCapped, examples }) => {
    const role = roleOf(name, settings);
    const found = accounts.find((one) => one.name === name);
    const account = found && !isInUse(found) ? accountWords(found) : undefined;
    const isNumber = kind === "number";
    const detail = distinctCapped ? (isNumber ? "numbers" : "labels") : countOf(distinct, isNumber ? "value" : "label");
    // Digits are wider than the headings' letters.
    const longest = Math.max(
      name.length,
      role?.length ?? 0.8 * (account?.length ?? 0),
      detail.length,
      ...examples.map(({ length }) => 1.2 * length),
    );
    return { title: name, name, role, account, detail, isNumber, width: widthFor(longest, 88, 260) };
  });
}

/** A, B, … Z, AA, as in a spreadsheet. */
function letters(index: number): string {
  return (index < 26 ? "" : letters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}

export function fileColumns({ lengths }: FileSummary): GridColumn[] {
  const most = lengths.length === 1 ? 1200 : 240;
  return lengths.map((length, index) => ({
    title: letters(index),
    name: null,
    isNumber: false,
    width: widthFor(length, 72, most),
  }));
}
