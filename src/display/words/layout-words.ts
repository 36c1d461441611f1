// A layout in plain words, with the user's own names.
import type { LayoutOverview } from "../../analysis/pictures/layout-overview.ts";
import type { Overview } from "../../analysis/pictures/overview.ts";
import { countOf, formatCount, listOf } from "../../base/text.ts";
import { isStrip, planFactors } from "../charts/layout-plan.ts";
import { type TableModel, tableOf } from "../tables/table-model.ts";

function namesAt({ factors, stages }: LayoutOverview, stage: number): string {
  return stages[stage].name ?? listOf(stages[stage].factors.map((factor) => factors[factor].name));
}

/** "split-split-plot", "strip-plot". */
export function layoutKind(layout: LayoutOverview): string {
  const { factors, stages } = layout;
  const dealing = stages.filter((stage) => stage.factors.length > 0).length;
  if (dealing === 1) return layout.crossBlocks ? "crossing blocks" : "no split";
  if (
    stages
      .slice(1)
      .some((stage) => stage.factors.length > 0 && stage.factors.every((factor) => !factors[factor].randomized))
  )
    return "repeated measures";
  if (stages.some((_, stage) => isStrip(layout, stage)))
    return stages.length === 2 ? "strip-plot" : "strips and splits";
  return `${"split-".repeat(dealing - 1)}plot`;
}

/** The few facts that stand beside a title. */
export function designFacts({ layout, dimensions, blocks }: Overview): string[] {
  const { factors, stages, isClassic, lostUnits } = layout;
  const levelsAt = (isSite: boolean): number[] =>
    factors
      .filter(
        ({ stage }, at) =>
          (stage === null) === isSite && !factors.some(({ nestedIn }) => !isSite && nestedIn.includes(at)),
      )
      .map(({ levels }) => levels.length);
  const units = countOf(dimensions.units, "unit");
  return [
    (!isClassic || factors.some(({ randomized }) => !randomized)) && layoutKind(layout),
    isStrip(layout, 0) || stages.length === 1 ? units : `${units} in ${countOf(dimensions.wholePlots, "whole-plot")}`,
    lostUnits > 0 && `${formatCount(lostUnits)} lost`,
    blocks && countOf(dimensions.blocks, "block"),
    levelsAt(true).length > 0 && `${levelsAt(true).join(" × ")} sites`,
    `${levelsAt(false).join(" × ")} treatments`,
    isClassic && (dimensions.uniform ? "uniform design" : "non-uniform design"),
  ].filter((fact) => typeof fact === "string");
}

function stageSentence(layout: LayoutOverview, stage: number): string {
  const { factors, stages, holders } = layout;
  const { within, units, factors: own } = stages[stage];
  const names = namesAt(layout, stage);
  const innermost = within.filter((outer) => !within.some((other) => stages[other].within.includes(outer)));
  const crossed = [...stages.keys()].filter(
    (other) =>
      other < stage && !within.includes(other) && stages[other].within.every((outer) => within.includes(outer)),
  );
  if (own.length === 0)
    return `There were ${countOf(units, "unit")} named by ${names}, with no treatment of their own.`;
  if (stage > 0 && own.every((factor) => !factors[factor].randomized)) {
    const measured = stages.flatMap((_, other) => (other < stage ? namesAt(layout, other) : []));
    return `Each plot of ${listOf(measured)} was measured at each level of ${names}.`;
  }
  const across = crossed.length > 0 ? ` across those of ${listOf(crossed.map((one) => namesAt(layout, one)))}` : "";
  const isReal = (other: number): boolean => stages[other].factors.some((factor) => factors[factor].randomized);
  const crossesReal = stages.some(
    (other, at) => at !== stage && isReal(at) && !within.includes(at) && !other.within.includes(stage),
  );
  const noun = crossesReal ? "strip" : stage === 0 && stages.length > 1 ? "whole-plot" : "plot";
  const outer = listOf(innermost.map((one) => namesAt(layout, one)));
  const holder = innermost.length > 0 ? `plot of ${outer}` : holders?.name;
  if (!holder) return `The levels of ${names} went to ${countOf(units, noun)}${across}.`;
  return `Within each ${holder}, the levels of ${names} went to ${noun}s${across} (${formatCount(units)} ${layout.lostUnits > 0 ? "with data" : "in all"}).`;
}

/** How the treatments were dealt out, a sentence a stage. */
export function layoutSentences(layout: LayoutOverview): string[] {
  const fixed = layout.factors.filter(({ stage, randomized }) => stage !== null && !randomized).map(({ name }) => name);
  return [
    ...layout.stages.map((_, stage) => stageSentence(layout, stage)),
    ...(fixed.length > 0 ? [`The levels of ${listOf(fixed)} were not randomized.`] : []),
  ];
}

/** How to read `layoutPlanChart`. */
export function planCaption(layout: LayoutOverview): string {
  const { factors, holders, bands, lostUnits } = layout;
  const { shaded } = planFactors(layout);
  const marked = bands.flatMap(({ tiles }) => tiles.filter(({ isLost }) => isLost)).length;
  return [
    ...layoutSentences(layout),
    layout.stages.some((_, stage) => isStrip(layout, stage)) && "Dark lines bound the factors that cross.",
    shaded !== undefined &&
      `Shades run from ${factors[shaded].name} ${factors[shaded].levels[0]}, the fullest, to ${factors[shaded].levels.at(-1)}.`,
    lostUnits > 0 &&
      (lostUnits === 1
        ? "The cross marks the lost plot."
        : `Crosses mark ${marked < lostUnits ? `${formatCount(marked)} of ` : ""}the ${countOf(lostUnits, "lost plot")}.`),
    holders && bands.length < holders.count && `${bands.length} of the ${formatCount(holders.count)} bands are drawn.`,
    bands.some(({ isSample }) => isSample) && "An even sample of the whole-plots is drawn.",
    layout.crossBlocks
      ? `Each column is one ${layout.crossBlocks.name}.`
      : "Levels stand in order here, not where they lay.",
  ]
    .filter(Boolean)
    .join(" ");
}

export function stagesTable(layout: LayoutOverview): TableModel {
  const { factors, stages } = layout;
  return tableOf(
    "Stages",
    [...stages.keys()],
    [
      { label: "Factors", kind: "text", value: (stage) => namesAt(layout, stage) },
      {
        label: "Inside the units of",
        kind: "text",
        value: (stage) => listOf(stages[stage].within.map((outer) => namesAt(layout, outer))) || layout.holders?.name,
      },
      { label: "Units with data", kind: "count", value: (stage) => stages[stage].units },
      {
        label: "Randomized",
        kind: "text",
        value: (stage) => stages[stage].factors.map((factor) => (factors[factor].randomized ? "yes" : "no")).join(", "),
      },
    ],
  );
}
