// A column that is held at one level compares nothing, so it leaves the design. What it leaves behind is still the
// design that was run: the whole-plots at one level of their factor are blocks for the factors inside them.

import { Refusal } from "../../base/note.ts";
import type { DesignOptions } from "../../base/settings.ts";
import { listOf } from "../../base/text.ts";
import { indexOfName } from "../../intake/find-column.ts";
import type { Table } from "../../intake/table.ts";
import { mapStages } from "../notation/layout-edits.ts";
import { type Layout, parseLayout, parseTerm, stagesIn, writeLayout } from "../notation/notation.ts";
import { type RoleColumns, resolveRoles } from "./roles.ts";

type IsFree = (name: string) => boolean;

/** The columns that name the units of a first stage that has lost its factors. */
function newBlocks(layout: Layout, isFree: IsFree): string[] {
  const stages = stagesIn(layout);
  return stages.flatMap(({ factors, ids }, at) => {
    const inside = stages.filter(({ within, factors: own }) => within.includes(at) && own.some(isFree));
    if (factors.some(isFree) || !ids.some(isFree) || inside.length === 0) return [];
    if (at === 0 && stages.slice(1).every(({ within }) => within.includes(0))) return ids.filter(isFree);
    const message = `At one level of ${listOf(factors)}, the units that ${listOf(ids)} names would have no treatment of their own, which a layout cannot say. Analyse its levels together, or write the layout of one level without it.`;
    throw new Refusal("cannot-hold-fixed", message);
  });
}

/** Orders and baselines by column, since the factors that "A" and "B" stand for are about to change. */
function byColumn(options: DesignOptions, { a, b }: RoleColumns): Partial<DesignOptions> {
  const sides = [
    { name: a[0].name, baseline: options.baselineA, levels: options.levelsA },
    ...(b[0] ? [{ name: b[0].name, baseline: options.baselineB, levels: options.levelsB }] : []),
  ];
  const baselines = sides.flatMap(({ name, baseline }) => (baseline === null ? [] : [[name, baseline]]));
  const orders = sides.flatMap(({ name, levels }) => (levels.length === 0 ? [] : [[name, levels]]));
  return {
    baseline: { ...Object.fromEntries(baselines), ...options.baseline },
    levels: { ...Object.fromEntries(orders), ...options.levels },
    baselineA: null,
    baselineB: null,
    levelsA: [],
    levelsB: [],
  };
}

function withSmallerLayout(options: DesignOptions, roles: RoleColumns, isFree: IsFree): DesignOptions {
  const written = parseLayout(roles.layout);
  const smaller = mapStages(written, (stage) => ({
    ...stage,
    factors: stage.factors.filter(isFree),
    ids: stage.ids.filter(isFree),
  }));
  if (!smaller) {
    const factors = listOf([...roles.a, ...roles.b].map(({ name }) => name));
    const message = `At one level of ${factors} there is nothing left to compare. Keep more levels, or analyse by another column.`;
    throw new Refusal("one-level", message, {
      fixes: [{ label: "Analyse all the rows together", change: { keep: {}, group: {}, by: [] } }],
    });
  }
  const block = [...new Set([...options.block, ...newBlocks(written, isFree)])];
  return { ...options, ...byColumn(options, roles), layout: writeLayout(smaller), block };
}

/** The options, less every mention of a column that `keep` or `group` holds at one level. */
export function withoutFixedColumns(table: Table, given: DesignOptions): DesignOptions {
  const names = table.columns.map(({ name }) => name);
  const single = Object.keys(given.keep).filter((name) => new Set(given.keep[name]).size === 1);
  const fixed = [...single, ...Object.keys(given.group)]
    .map((name) => indexOfName(name, names))
    .filter((at) => at >= 0);
  if (fixed.length === 0) return given;
  const isFree: IsFree = (name) => !fixed.includes(indexOfName(name, names));
  const roles = resolveRoles(table, given);
  const inLayout = roles.stages.flatMap(({ factors, ids }) => (given.layout ? [...factors, ...ids] : factors));
  const options = inLayout.every(({ name }) => isFree(name)) ? given : withSmallerLayout(given, roles, isFree);
  const freeKeys = <Value>(values: Record<string, Value>): Record<string, Value> =>
    Object.fromEntries(Object.entries(values).filter(([name]) => isFree(name)));
  const wholePlot = options.wholePlot.filter(isFree);
  const block = options.block.filter(isFree);
  return {
    ...options,
    wholePlot: wholePlot.length + block.length > 0 ? wholePlot : roles.a.map(({ name }) => name),
    subPlot: options.subPlot.filter(isFree),
    site: options.site.filter(isFree),
    block,
    covariates: options.covariates.filter(isFree),
    notRandomized: options.notRandomized.filter(isFree),
    amounts: options.amounts.filter(isFree),
    terms: options.terms.filter((term) => isFree(term) && parseTerm(term).every(isFree)),
    baseline: freeKeys(options.baseline),
    levels: freeKeys(options.levels),
  };
}
