// Between the settings of the open table and the descriptions that the editor and the pictures work with.

import type { LayoutTrial } from "../../../analysis/pictures/layout-trial.ts";
import { range } from "../../../base/algebra.ts";
import type { Settings } from "../../../base/settings.ts";
import { type Description, mapStages, stagesOf } from "../../../design/notation/layout-edits.ts";
import { type Layout, writeLayout } from "../../../design/notation/notation.ts";
import { simplestRoles, statedLayout } from "../../../design/roles/stated-roles.ts";
import { spellSplit, splitOf } from "../../../design/roles/two-factor.ts";
import type { PicturedFactor } from "../../../display/pictures/layout-picture.ts";
import type { ColumnSummary } from "../../../intake/describe-table.ts";
import { naturalOrder } from "../../../intake/labels.ts";
import { assignReading } from "../../state/layout-changes.ts";
import type { State } from "../../state/store.ts";
import { latestValue } from "../../state/task.ts";

/** A picture counts the levels that it leaves out, up to this many. */
const MOST_LEVELS = 1000;

/** Some plot has several units with one treatment. */
export function hasRepeats({ design }: State): boolean {
  return latestValue(design)?.dimensions.groupSize.some((units) => units > 1) ?? false;
}

export function descriptionOf(settings: Settings, repeats: boolean): Description {
  const { block, site, notRandomized, crossBlock } = settings;
  return { layout: statedLayout(settings, repeats), block, site, notRandomized, crossBlock };
}

/**
 * One factor inside another becomes the two-factor roles, unless `trial` shows that they would refuse it. Without a
 * trial the layout is written out, which says the same in every case.
 */
export function assignDescription(
  settings: Settings,
  description: Description & { layout: Layout },
  trial?: LayoutTrial,
): Partial<Settings> {
  const { layout, crossBlock = null, ...described } = description;
  const lists = { ...described, crossBlock };
  const [[first], [before]] = [stagesOf(layout), splitOf(settings)];
  const isReplicated = trial?.isReplicated && !first.eachRow && first.ids.length + lists.block.length > 0;
  if (!isReplicated) return assignReading(settings, { layout: writeLayout(layout), ...lists });
  const isNamedAsBefore = before.factors[0] === first.factors[0] && String(before.ids) === String(first.ids);
  const roles = simplestRoles({ layout, ...lists }, !isNamedAsBefore);
  const [, { factors, ids }] = splitOf(roles);
  // A sub-plot's own column need not name its level, but in a layout the level always counts.
  const named = trial.isAveraged && ids.length > 0 ? [...new Set([...factors, ...ids])] : [];
  return assignReading(settings, { ...roles, crossBlock, ...spellSplit({}, { ids: named }) });
}

/** Until the table has been tried under a layout, only the first few levels of a column are known by name. */
export function picturedFactors(columns: ColumnSummary[], tried: PicturedFactor[] = []): PicturedFactor[] {
  return columns.map(({ name, distinct, examples }) => {
    const known = naturalOrder(examples);
    const levels = range(Math.min(distinct, MOST_LEVELS)).map((at) => known[at] ?? "…");
    return tried.find((factor) => factor.name === name) ?? { name, levels, once: true };
  });
}

/** That each row is a unit is worth saying only where a treatment has several. */
export function plainly(description: Description, repeats: boolean): Description {
  return {
    ...description,
    layout: mapStages(description.layout, (stage) => ({ ...stage, eachRow: stage.eachRow && repeats })),
  };
}
