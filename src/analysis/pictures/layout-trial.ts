// What a layout would make of a table, for showing before it is chosen.

import type { Settings } from "../../base/settings.ts";
import { buildDesign } from "../../design/build-design.ts";
import { type Design, levelsOf } from "../../design/design.ts";
import { crossGroups, firstRows, spread } from "../../intake/labels.ts";
import type { Table } from "../../intake/table.ts";
import { analyse } from "../analyses.ts";
import { FittedDesign } from "../fits/fitted-design.ts";

export interface StratumOutline {
  label: string;
  units: number;
  /** Of its error. Null where no ANOVA applies. */
  df: number | null;
  /** The terms that are tested against it. */
  terms: string[];
}

/** What a picture needs to know of a factor. */
export interface FactorOutline {
  name: string;
  levels: string[];
  once: boolean;
  nested?: { holder: string; levels: Map<string, string[]> };
}

export function factorOutlines({ factors, stages }: Design): FactorOutline[] {
  return factors.flatMap((factor) => {
    if (factor.stage === null) return [];
    const { holders, units, factors: together } = stages[factor.stage];
    const once = crossGroups([holders, ...together.map((at) => levelsOf(factors[at]))]).count === units.count;
    const { name, levels, nestedIn } = factor;
    if (nestedIn.length === 0) return { name, levels, once };
    const [holder, firsts] = [factors[nestedIn[nestedIn.length - 1]], firstRows(levelsOf(factor))];
    const held = holder.levels.map((label, level): [string, string[]] => [
      label,
      levels.filter((_, at) => holder.codes[firsts[at]] === level),
    ]);
    return { name, levels, once, nested: { holder: holder.name, levels: new Map(held) } };
  });
}

export interface LayoutTrial {
  factors: FactorOutline[];
  strata: StratumOutline[];
  /** Some units have several rows. */
  isAveraged: boolean;
  /** Every level of the first stage has two whole-plots or more. */
  isReplicated: boolean;
}

export function tryLayout(table: Table, settings: Settings): LayoutTrial {
  const fitted = new FittedDesign(buildDesign(table, settings));
  const { strata, terms } = analyse(fitted, settings, ["wls"]);
  const { factors, stages } = fitted.design;
  return {
    factors: factorOutlines(fitted.design),
    strata: strata.map(({ label, units, df }, at) => ({
      label,
      units,
      df,
      terms: terms.filter(({ anova }) => anova?.stratum === at).map((term) => term.label),
    })),
    isAveraged: fitted.notes.some(({ code }) => code === "repeats-averaged"),
    isReplicated: stages[0].factors.every((at) =>
      spread(levelsOf(factors[at]), stages[0].units).every((plots) => plots > 1),
    ),
  };
}
