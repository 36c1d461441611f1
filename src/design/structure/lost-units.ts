// Puts back, with no outcome, the units that a layout calls for and the table lacks.

import { countEach, range, sum } from "../../base/algebra.ts";
import { cached } from "../../base/cached.ts";
import { firstRows } from "../../intake/labels.ts";
import { CellGrid } from "../cell-grid.ts";
import type { Design } from "../design.ts";
import { structureOf } from "./structure.ts";

/** Beyond either, the table is more likely another design than a damaged one. */
export const MOST_LOST = 200;
const MOST_LOST_SHARE = 0.35;

/** A place in the field, as far as the stages so far divide it. */
interface Plot {
  /** A unit of the design in the same block or site. */
  neighbour: number;
  /** By stage. Units that are put back are numbered after the real ones. */
  units: number[];
  /** By factor. */
  levels: number[];
}

/** A unit of one stage, and the ranks of its levels. */
type Member = { unit: number; label: string };

const countLabels = (members: Member[]): Map<string, number> => countEach(members.map(({ label }) => label));

/** How often a holder has each label when nothing is lost. Null where holders differ by design, as litters do. */
function fullCounts(holders: Member[][]): Map<string, number> | null {
  const full = new Map<string, number>();
  for (const members of holders)
    for (const [label, count] of countLabels(members)) full.set(label, Math.max(count, full.get(label) ?? 0));
  const size = sum(full.values());
  const complete = holders.filter((members) => members.length === size).length;
  return size === full.size || 2 * complete >= holders.length ? full : null;
}

function splitPlots(design: Design, grid: CellGrid, index: number, plots: Plot[], most: number): Plot[] | null {
  const { factors, stages } = design;
  const stage = stages[index];
  const keyOf = (neighbour: number, unitAt: (stage: number) => number): string =>
    [stages[0].holders.codes[neighbour], ...stage.within.map(unitAt)].join();
  const holders = new Map<string, Member[]>();
  for (const [unit, first] of firstRows(stage.units).entries()) {
    const label = stage.factors.map((factor) => grid.ranks[factor][factors[factor].codes[first]]).join();
    const key = keyOf(first, (outer) => stages[outer].units.codes[first]);
    cached(holders, key, () => []).push({ unit, label });
  }
  const full = fullCounts([...holders.values()]);
  if (!full && stage.within.length > 0) return null;
  const inOrder = grid.order.filter((factor) => stage.factors.includes(factor));
  const split: Plot[] = [];
  let next = stage.units.count;
  for (const plot of plots) {
    const key = keyOf(plot.neighbour, (outer) => plot.units[outer]);
    const members = cached(holders, key, () => []);
    const counts = countLabels(members);
    for (const [label, count] of full ?? [])
      for (let held = counts.get(label) ?? 0; held < count; held++) members.push({ unit: next++, label });
    for (const { unit, label } of members) {
      const [levels, ranks] = [[...plot.levels], label.split(",").map(Number)];
      for (const factor of inOrder)
        levels[factor] = grid.siblings(factor, levels)[ranks[stage.factors.indexOf(factor)]];
      if (levels.includes(undefined as never)) return null;
      split.push({ neighbour: plot.neighbour, units: [...plot.units, unit], levels });
    }
    if (split.length > design.units + most) return null;
  }
  return split;
}

/**
 * The design with its lost units after the real ones, each with NaN for its outcome and covariates; the design itself
 * if none is lost. Null where the gaps are too many, or the units too unequal, to tell what is lost.
 */
export function withLostUnits(design: Design, most = MOST_LOST): Design | null {
  const { factors, stages, units, blocks } = design;
  const grid = new CellGrid(design, true);
  let plots: Plot[] | null = Array.from(firstRows(stages[0].holders), (neighbour) => ({
    neighbour,
    units: [],
    levels: factors.map(({ codes }) => codes[neighbour]),
  }));
  for (const index of stages.keys()) plots &&= splitPlots(design, grid, index, plots, most);
  if (!plots || plots.length - units > MOST_LOST_SHARE * plots.length) return null;
  if (plots.length === units) return design;

  const real = new Set(range(units).map((unit) => stages.map((stage) => stage.units.codes[unit]).join()));
  const lost = plots.filter((plot) => !real.has(plot.units.join()));
  const extend = (codes: Int32Array, of: (plot: Plot) => number): Int32Array =>
    Int32Array.from([...codes, ...lost.map(of)]);
  const pad = (values: Float64Array): Float64Array => Float64Array.from([...values, ...lost.map(() => Number.NaN)]);
  const { holders } = stages[0];
  const top = { ...holders, codes: extend(holders.codes, ({ neighbour }) => holders.codes[neighbour]) };
  const own = stages.map((stage, at) => [
    { codes: extend(stage.units.codes, (plot) => plot.units[at]), count: stage.units.count + lost.length },
  ]);
  const extended = factors.map((factor, at) => ({
    ...factor,
    codes: extend(factor.codes, ({ levels }) => levels[at]),
  }));
  return {
    ...design,
    units: plots.length,
    factors: extended,
    ...structureOf(extended, stages, top, own, design.strata[0].stages.length === 0),
    blocks: blocks && { ...blocks, codes: top.codes },
    outcome: pad(design.outcome),
    covariates: design.covariates.map((covariate) => ({ ...covariate, values: pad(covariate.values) })),
    rows: extend(design.rows, () => 0),
  };
}
