// The two-factor settings spell one stage inside another. Only this file knows that spelling: it reads them as stages,
// with baselines and orders by column, and spells those back for a fix or for the simple controls.

import { joinList } from "../../base/lists.ts";
import { type Fix, orRefusal, Refusal } from "../../base/note.ts";
import { without } from "../../base/records.ts";
import type { DesignOptions, Roles } from "../../base/settings.ts";
import { type PlacedStage, parseLayout, stagesIn, type WrittenStage } from "../notation/notation.ts";

const KEYS = [
  { factors: "factorA", ids: "wholePlot", baseline: "baselineA", levels: "levelsA" },
  { factors: "factorB", ids: "subPlot", baseline: "baselineB", levels: "levelsB" },
] as const;

/**
 * The whole-plots and the sub-plots, whether or not a layout overrides them. A stage whose factor is yet to be chosen has
 * none. Unlike a layout's, its ids name the units by themselves, so they may include the factor.
 */
export function splitOf(roles: Partial<Roles>): PlacedStage[] {
  return KEYS.map((keys, at) => {
    const [factor, ids] = [roles[keys.factors], roles[keys.ids] ?? []];
    return { factors: factor ? [factor] : [], ids, eachRow: at > 0 && ids.length === 0, within: at > 0 ? [0] : [] };
  });
}

/** The settings for what is said here of the whole-plots, and then of the sub-plots. */
export function spellSplit(...stages: Partial<WrittenStage>[]): Partial<Roles> {
  const roles: Partial<Roles> = {};
  for (const [at, { factors, ids }] of stages.entries()) {
    if (factors) roles[KEYS[at].factors] = factors.length > 1 ? joinList(factors) : (factors[0] ?? null);
    if (ids) roles[KEYS[at].ids] = ids;
  }
  return roles;
}

export const NO_SPLIT = spellSplit({ factors: [], ids: [] }, { factors: [], ids: [] });

/** The stages of any settings, whole or partial. A layout that cannot be read, as when it is half typed, has none. */
export function statedStages(roles: Partial<Roles>): PlacedStage[] {
  const stages = orRefusal(() => (roles.layout ? stagesIn(parseLayout(roles.layout)) : splitOf(roles)));
  return stages instanceof Refusal ? [] : stages;
}

/** The two factors trade stages. Each takes its levels along, and names the units that the other named. */
export function swapFix(options: Partial<DesignOptions>, outer: string, inner: string): Fix {
  const { baselineA = null, baselineB = null, levelsA = [], levelsB = [] } = options;
  const stages = splitOf(options).map(({ ids }, at) => {
    const [from, to] = at === 0 ? [outer, inner] : [inner, outer];
    return { factors: [to], ids: ids.includes(from) ? ids.map((id) => (id === from ? to : id)) : undefined };
  });
  const change = {
    ...spellSplit(...stages),
    ...((baselineA ?? baselineB) !== null && { baselineA: baselineB, baselineB: baselineA }),
    ...(levelsA.length + levelsB.length > 0 && { levelsA: levelsB, levelsB: levelsA }),
  };
  return { label: `Swap ${outer} and ${inner}`, change };
}

/** "A" and "B" stand for the first factors of the first two stages, in a layout too. */
function keysByFactor(roles: Roles): Map<string, (typeof KEYS)[number]> {
  const stages = statedStages(roles);
  return new Map(KEYS.flatMap((keys, at) => (stages[at]?.factors[0] ? [[stages[at].factors[0], keys] as const] : [])));
}

/** The change that puts every baseline and order under its column. One that is there already wins. */
export function levelsByColumn(
  options: DesignOptions,
): Pick<DesignOptions, (typeof KEYS)[number][LevelKey] | LevelKey> {
  let { baseline, levels } = options;
  for (const [name, keys] of keysByFactor(options)) {
    const [base, order] = [options[keys.baseline], options[keys.levels]];
    if (base !== null && !Object.hasOwn(baseline, name)) baseline = { ...baseline, [name]: base };
    if (order.length > 0 && !Object.hasOwn(levels, name)) levels = { ...levels, [name]: order };
  }
  return { baseline, levels, baselineA: null, baselineB: null, levelsA: [], levelsB: [] };
}

type LevelKey = "baseline" | "levels";

/** Sets a factor's baseline or order in the setting that it is read from. Null restores the usual one. */
export function assignLevels<Key extends LevelKey>(
  options: DesignOptions,
  key: Key,
  name: string,
  value: DesignOptions[Key][string] | null,
): Partial<DesignOptions> {
  const isByColumn = Object.hasOwn(options[key], name) || (options.layout && value !== null);
  const keys = isByColumn ? undefined : keysByFactor(options).get(name);
  if (keys) return { [keys[key]]: value ?? (key === "levels" ? [] : null) };
  return { [key]: value === null ? without<unknown>(options[key], name) : { ...options[key], [name]: value } };
}
