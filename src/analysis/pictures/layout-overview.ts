// Any layout without its units: enough to draw it and its means, and small enough to send to the page.

import { range } from "../../base/algebra.ts";
import type { Interval } from "../../base/results.ts";
import { type Design, type DesignFactor, hasSites, isTwoFactor, levelsOf } from "../../design/design.ts";
import { withLostUnits } from "../../design/structure/lost-units.ts";
import { crossGroups, firstRows, groupSizes } from "../../intake/labels.ts";
import type { FittedDesign } from "../fits/fitted-design.ts";
import { type Courses, coursesOf } from "./courses.ts";
import { type PlanBand, planBands } from "./plan-bands.ts";

export interface OverviewFactor extends Omit<DesignFactor, "codes" | "amounts"> {
  isAmount: boolean;
}

export interface ObservedCell {
  /** By factor. */
  levels: number[];
  /** Of the data, with any lost unit at the value that the ANOVA fills in. */
  mean: number;
  /** Where `mean` is the reported one. */
  ci?: Interval | null;
  /** Those that have data. */
  units: number;
}

export interface LayoutOverview {
  layout: string;
  outcomeName: string;
  /** Two factors and no gap: the figures of the two-stage view show it whole. */
  isClassic: boolean;
  factors: OverviewFactor[];
  /** A stage with no factor has the name of its units. */
  stages: { factors: number[]; within: number[]; units: number; name?: string }[];
  /** What holds the first stage: the blocks, or else the sites. */
  holders: { name: string; count: number } | null;
  crossBlocks?: { name: string; names: string[]; randomized: boolean };
  lostUnits: number;
  /** The means of `cells` count the lost units. */
  isFilled: boolean;
  hasCovariates: boolean;
  cells: ObservedCell[];
  bands: PlanBand[];
  /** Where plots are measured at several times, and the two-stage view does not show them. */
  courses?: Courses | null;
}

function observedCells({ factors, outcome }: Design, valueAt: (unit: number) => number): ObservedCell[] {
  const groups = crossGroups(factors.map(levelsOf));
  const [sizes, means, units] = [groupSizes(groups), new Float64Array(groups.count), new Int32Array(groups.count)];
  for (const [unit, cell] of groups.codes.entries()) {
    means[cell] += valueAt(unit) / sizes[cell];
    if (!Number.isNaN(outcome[unit])) units[cell]++;
  }
  const firsts = firstRows(groups);
  return range(groups.count).map((cell) => ({
    levels: factors.map(({ codes }) => codes[firsts[cell]]),
    mean: means[cell],
    units: units[cell],
  }));
}

export function layoutOverviewOf(fitted: Pick<FittedDesign, "design" | "anova" | "gap" | "occasions">): LayoutOverview {
  const { design, gap } = fitted;
  const across = design.crossBlocks;
  const anova = gap && fitted.anova;
  const filled = anova && !("reason" in anova) && anova.model.fill.gaps.length > 0 ? anova : null;
  const whole = filled?.model.design ?? (gap && withLostUnits(design)) ?? design;
  const isClassic = isTwoFactor(design) && !gap;
  const sites = design.factors.filter(({ stage }) => stage === null).map(({ name }) => name);
  const holderName = design.blocks?.name ?? (hasSites(design) ? sites.join(" × ") : null);
  return {
    layout: design.layout,
    outcomeName: design.outcomeName,
    isClassic,
    factors: design.factors.map(({ codes: _, amounts, ...factor }) => ({ ...factor, isAmount: amounts !== null })),
    stages: design.stages.map(({ factors, within, units, name }) => ({
      factors,
      within,
      units: units.count,
      ...(name && { name }),
    })),
    holders: holderName === null ? null : { name: holderName, count: design.stages[0].holders.count },
    ...(across && { crossBlocks: { name: across.name, names: across.names, randomized: across.randomized } }),
    lostUnits: whole.units - design.units,
    isFilled: filled !== null,
    hasCovariates: design.covariates.length > 0,
    cells: filled
      ? observedCells(whole, (unit) => filled.centre + filled.scale * filled.values[unit])
      : observedCells(design, (unit) => design.outcome[unit]),
    bands: isClassic ? [] : planBands(whole),
    ...(!isClassic && { courses: coursesOf(fitted) }),
  };
}
