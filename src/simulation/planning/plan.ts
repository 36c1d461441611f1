// An experiment that is yet to be run. Light enough for the page's main thread.
import { range } from "../../base/algebra.ts";
import { mapStages } from "../../design/notation/layout-edits.ts";
import { type Layout, type PlacedStage, parseLayout, stagesIn, writeLayout } from "../../design/notation/notation.ts";
import { type Crossing, efficiencyOf } from "./crossing.ts";
import { type PlannedLayout, product } from "./skeleton.ts";

export interface PlannedFactor {
  /** A letter that outlasts a change of name. The layout and the effects refer to it. */
  id: string;
  name: string;
  levels: string[];
}

/** A complete, balanced trial, or a saturation trial. */
export interface PlannedDesign {
  outcomes: string[];
  factors: PlannedFactor[];
  /** In the notation of layouts, over the factors' letters. Only a stage with no factor has an @, before its name. */
  layout: string;
  /** Letters. */
  notRandomized: string[];
  /** Their names; none for a trial at one place. */
  sites: string[];
  /** Each replicate is a block, which holds every treatment of the first stage once. */
  blocked: boolean;
  /** Units of the first stage for each of its treatments, at each site. */
  replicates: number;
  /** A second set of blocks, across the first. `replicates` then counts the rows, subjects or clusters. */
  crossing: Crossing | null;
  /** Of a stepped wedge. It has one period more. */
  steps: number;
  /** Units of the stage with no factor, or else of the last one for each of its treatments, in each holder. */
  unitsPerLevel: number;
  /**
   * By level of the whole-plot factor, the share of a whole-plot that gets the second of the sub-plot factor's two
   * levels. `unitsPerLevel` is then half of a whole-plot. Empty where every level gets as many units.
   */
  shares: number[];
  /** The most plots that lie side by side in the field. */
  fieldWidth: number;
}

export const FACTOR_IDS = [..."ABCDEF"];
export const SITE_ID = "S";
export const MAX_REPLICATES = 200;
export const MAX_UNITS_PER_LEVEL = 50;
export const MAX_FIELD_WIDTH = 100;

export interface PlannedStage extends Omit<PlacedStage, "factors"> {
  factors: PlannedFactor[];
}

export function stagesOfPlan({ layout, factors }: PlannedDesign): PlannedStage[] {
  const byId = new Map(factors.map((factor) => [factor.id, factor]));
  return stagesIn(parseLayout(layout)).map((stage) => ({
    ...stage,
    factors: stage.factors.flatMap((id) => byId.get(id) ?? []),
  }));
}

export const combinationsOf = (factors: PlannedFactor[]): number => product(factors.map(({ levels }) => levels.length));

/** Strips run across a block, and each site has blocks of its own. */
export function needsBlocks(design: PlannedDesign): boolean {
  const hasStrips = stagesOfPlan(design).some(({ within }, at) => at > 0 && !within.includes(0));
  return design.sites.length > 0 || design.crossing !== null || hasStrips;
}

/** The stage that has no factor, such as the pupils of a class, or −1. */
export const bareStageOf = (design: PlannedDesign): number =>
  stagesOfPlan(design).findIndex(({ factors }) => factors.length === 0);

/** Whole-plots are split down to randomized units, or hold units with no treatment, so they can be made larger. */
export function canRepeatUnits(design: PlannedDesign): boolean {
  const stages = stagesOfPlan(design);
  const { within, factors } = stages[stages.length - 1];
  if (bareStageOf(design) > 0) return true;
  return (
    stages.length > 1 &&
    within.length === stages.length - 1 &&
    stages.slice(1).every((stage) => stage.within.includes(0)) &&
    !factors.some(({ id }) => design.notRandomized.includes(id))
  );
}

/** One unit with no treatment of its own would be its holder over again. */
export const fewestUnits = (design: PlannedDesign): number => (bareStageOf(design) > 0 ? 2 : 1);

/** One randomized factor on whole-plots and one inside them, at one site. */
export function isPlainSplitPlot(design: PlannedDesign): boolean {
  const { factors, sites, notRandomized, crossing } = design;
  const isPlain = sites.length + notRandomized.length === 0 && !crossing && bareStageOf(design) < 0;
  return factors.length === 2 && isPlain && canRepeatUnits(design);
}

/** The different orders of treatments that crossed blocks get. It is 1 without any. */
export function sequenceCount(design: PlannedDesign): number {
  if (!design.crossing) return 1;
  return design.crossing === "wedge" ? design.steps : combinationsOf(stagesOfPlan(design)[0].factors);
}

/** Crossed blocks come in whole sets of sequences, and two of them would leave no error. */
export function replicatesToTry(design: PlannedDesign): number[] {
  const set = sequenceCount(design);
  return range(MAX_REPLICATES + 1).filter((count) => count >= (design.crossing ? 3 : 2) && count % set === 0);
}

/** With the choices that its layout leaves no room for put right. */
export function settled<Design extends PlannedDesign>(design: Design): Design {
  const unitsPerLevel = canRepeatUnits(design) ? Math.max(design.unitsPerLevel, fewestUnits(design)) : 1;
  const choices = replicatesToTry(design);
  const replicates = choices.find((count) => count >= design.replicates) ?? choices[choices.length - 1];
  return { ...design, blocked: design.blocked || needsBlocks(design), unitsPerLevel, replicates };
}

/** How many units each stage has for each of its treatments, in one holder. In a stepped wedge that is an average. */
export function repeatsOf(design: PlannedDesign): number[] {
  const { blocked, replicates, unitsPerLevel, crossing, steps } = design;
  const first = crossing === "wedge" ? (steps + 1) / 2 : blocked ? 1 : replicates;
  const [stages, bare] = [stagesOfPlan(design), bareStageOf(design)];
  return stages.map((_, at) => (at === 0 ? first : at === (bare > 0 ? bare : stages.length - 1) ? unitsPerLevel : 1));
}

/** How many units each stage has in one holder. */
export function sizesOf(design: PlannedDesign): number[] {
  const repeats = repeatsOf(design);
  return stagesOfPlan(design).map(({ factors }, at) => combinationsOf(factors) * repeats[at]);
}

export interface PlanCounts {
  /** The units of the first stage, at all sites. */
  wholePlots: number;
  plotSize: number;
  units: number;
}

export function countsOf(design: PlannedDesign): PlanCounts {
  const [first, ...rest] = sizesOf(design);
  const wholePlots = Math.max(1, design.sites.length) * (design.blocked ? design.replicates : 1) * first;
  return { wholePlots, plotSize: product(rest), units: wholePlots * product(rest) };
}

/** The layout over the factors' names. */
export function namedLayout({ layout, factors }: PlannedDesign): Layout {
  const nameOf = (id: string): string => factors.find((factor) => factor.id === id)?.name ?? id;
  return mapStages(parseLayout(layout), (stage) => ({ ...stage, factors: stage.factors.map(nameOf) })) as Layout;
}

/** What the skeleton of its ANOVA rests on. */
export function layoutOf(design: PlannedDesign): PlannedLayout {
  const { factors, sites, blocked, replicates, notRandomized, crossing, steps } = design;
  const layout = mapStages(parseLayout(design.layout), (stage, at) => ({ ...stage, ids: [`stage ${at}`] })) as Layout;
  return {
    layout: writeLayout(layout),
    counts: Object.fromEntries([
      ...factors.map(({ id, levels }) => [id, levels.length]),
      ...repeatsOf(design).map((count, at) => [`stage ${at}`, count]),
      [SITE_ID, sites.length],
    ]),
    blocks: blocked ? replicates : 1,
    site: sites.length > 0 ? SITE_ID : undefined,
    notRandomized,
    ...(crossing && {
      crossed: {
        sequences: sequenceCount(design),
        isDrawn: crossing === "square",
        efficiency: efficiencyOf(crossing, steps),
      },
    }),
  };
}
