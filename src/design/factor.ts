import { Refusal } from "../base/note.ts";
import type { DesignOptions } from "../base/settings.ts";
import { nearestName } from "../base/spelling.ts";
import { indexOfName } from "../intake/find-column.ts";
import { parseNumber } from "../intake/numbers.ts";
import { quote, quoteAll } from "../intake/wording.ts";
import type { Factor } from "./experiment.ts";
import type { Grouping } from "./grouping.ts";

/** From the surest sign of a control to the least. */
const CONTROLS = [
  /^(control[eo]?|ctrl|ctl|kontrolle|testemunha|testigo|t[ée]moin)$/i,
  // "Rainfed (control)", but not "weed control".
  /\((control|check|untreated|kontrolle|testemunha|testigo|t[ée]moin)\b[^)]*\)/i,
  /^(untreated|placebo|vehicle|sham|mock|check|baseline|reference|none|nil|wt|wild[ -]?type)$/i,
  /^(no|false|off|absent|without|standard|0)$/i,
];

function controlAmong(levels: string[]): number {
  const found = CONTROLS.map((pattern) => levels.findIndex((level) => pattern.test(level)));
  return found.find((level) => level >= 0) ?? 0;
}

/** "0.50" and "0,5" both find the level 0.5. */
function indexOfLevel(wanted: string, levels: string[]): number {
  const byName = indexOfName(wanted, levels);
  const values = [parseNumber(wanted, "."), parseNumber(wanted, ",")];
  return byName >= 0 ? byName : levels.findIndex((level) => parseNumber(level, ".") === values.find(Number.isFinite));
}

/** Orders the levels and picks the baseline: the one chosen, or else a control, or else the first. */
export function factorOf({ name, names }: Grouping, options: DesignOptions, which: "A" | "B"): Factor {
  const [baselineKey, orderKey] = [`baseline${which}`, `levels${which}`] as const;
  const find = (wanted: string, among: string[], key: typeof baselineKey | typeof orderKey): number => {
    const found = indexOfLevel(wanted, among);
    if (found >= 0) return found;
    const nearest = nearestName(wanted, names);
    const hint = nearest === undefined ? "" : ` Did you mean ${quote(nearest)}?`;
    const fix =
      key === baselineKey
        ? { label: "Use the usual baseline", change: { [key]: null } }
        : { label: "Use the natural order", change: { [key]: [] } };
    throw new Refusal(
      "unknown-level",
      `${name} has no level ${quote(wanted)}.${hint} Its levels are ${quoteAll(names, 12)}.`,
      { place: { column: name }, fixes: [fix] },
    );
  };
  const levels = [...new Set([...options[orderKey].map((wanted) => names[find(wanted, names, orderKey)]), ...names])];
  const chosen = options[baselineKey];
  return { name, levels, baseline: chosen === null ? controlAmong(levels) : find(chosen, levels, baselineKey) };
}
