// A column that is held at one level compares nothing, so it leaves the design. What it leaves behind is still the
// design that was run: the whole-plots at one level of their factor are blocks for the factors inside them.

import { Refusal } from "../../base/note.ts";
import type { DesignOptions } from "../../base/settings.ts";
import { listOf } from "../../base/text.ts";
import { columnNamed } from "../../intake/find-column.ts";
import type { Table } from "../../intake/table.ts";
import { mapStages } from "../notation/layout-edits.ts";
import { type Layout, parseLayout, stagesIn, writeLayout } from "../notation/notation.ts";
import { type RoleColumns, resolveRoles } from "./roles.ts";
import { ofFactorsWhere } from "./stated-roles.ts";
import { levelsByColumn, spellSplit, splitOf } from "./two-factor.ts";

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
  // Baselines and orders go by column, since the factors are about to change stages.
  return { ...options, ...levelsByColumn({ ...options, layout: roles.layout }), layout: writeLayout(smaller), block };
}

/** The options, less every mention of a column that `keep` or `group` holds at one level, and of those in `also`. */
export function withoutFixedColumns(table: Table, given: DesignOptions, also: string[] = []): DesignOptions {
  const single = Object.keys(given.keep).filter((name) => new Set(given.keep[name]).size === 1);
  const fixed = [...also, ...single, ...Object.keys(given.group)].flatMap(
    (name) => columnNamed(table.columns, name) ?? [],
  );
  if (fixed.length === 0) return given;
  const isFree: IsFree = (name) => fixed.every((column) => column !== columnNamed(table.columns, name));
  const roles = resolveRoles(table, given);
  const inLayout = roles.stages.flatMap(({ factors, ids }) => (given.layout ? [...factors, ...ids] : factors));
  const options = inLayout.every(({ name }) => isFree(name)) ? given : withSmallerLayout(given, roles, isFree);
  const [plots, subPlots] = splitOf(options).map(({ ids }) => ids.filter(isFree));
  const block = options.block.filter(isFree);
  return {
    ...options,
    ...spellSplit(
      { ids: plots.length + block.length > 0 ? plots : roles.a.map(({ name }) => name) },
      { ids: subPlots },
    ),
    site: options.site.filter(isFree),
    block,
    covariates: options.covariates.filter(isFree),
    ...ofFactorsWhere({ ...options, terms: options.terms.filter(isFree) }, isFree),
  };
}
