// The report's account of how the treatments were dealt out.

import type { LayoutOverview } from "../../analysis/pictures/layout-overview.ts";
import type { Overview } from "../../analysis/pictures/overview.ts";
import type { Analysis, LayoutFactor } from "../../analysis/result.ts";
import { countOf, formatCount, listOf } from "../../base/text.ts";
import { parseLayout } from "../../design/notation/notation.ts";
import { designChart, drawnGroups } from "../../display/charts/design.ts";
import { statedP } from "../../display/format.ts";
import { titleOf } from "../../display/manuscript/names.ts";
import { layoutPicture, type PicturedFactor } from "../../display/pictures/layout-picture.ts";
import { unitsName } from "../../display/tables/anova-tables.ts";
import { layoutSentences } from "../../display/words/layout-words.ts";
import { plotSizes } from "./design-words.ts";
import type { Content, Words } from "./document.ts";
import type { Reported } from "./input.ts";
import { code, facts, figure, notesOf, picture, section } from "./parts.ts";
import { svgLayout } from "./svg-layout.ts";

type Parts = [facts: [name: string, value: Words][], drawing: Content];

function twoFactorParts({ design, analysis }: Reported): Parts {
  const {
    sides: [outer, inner],
    dimensions,
  } = design;
  const arms = outer.levels.map((level, a) => `${level} (${countOf(dimensions.armSize[a], "whole-plot")})`);
  const drawn = drawnGroups(design).flatMap(({ plots }) => plots).length;
  return [
    Object.entries({
      "Whole-plot factor": `${outer.name}: ${listOf(arms, 12)}. The baseline is ${outer.levels[outer.baseline]}.`,
      "Sub-plot factor": `${inner.name}: ${listOf(inner.levels, 12)}. The baseline is ${inner.levels[inner.baseline]}.`,
      "Whole-plots": `${formatCount(dimensions.wholePlots)}, each of ${plotSizes(analysis.design)}, ${dimensions.uniform ? "all split alike (uniform)" : "differing in size or in how they are split (not uniform)"}.`,
    }),
    figure(
      "The whole-plots",
      (look) => designChart(design, look),
      `Each column is a whole-plot, cut by ${inner.name} from ${inner.levels[0]} at the bottom to ${inner.levels.at(-1)} at the top.${drawn < dimensions.wholePlots ? ` An even sample of ${formatCount(drawn)} is drawn.` : ""}`,
    ),
  ];
}

function picturedFactors({ factors, cells }: LayoutOverview): PicturedFactor[] {
  return factors.map(({ name, levels, randomized, nestedIn }, factor) => {
    const holder = nestedIn.at(-1);
    if (holder === undefined) return { name, levels, randomized };
    const held = factors[holder].levels.map((label, level): [string, string[]] => {
      const own = new Set(cells.flatMap((cell) => (cell.levels[holder] === level ? cell.levels[factor] : [])));
      return [label, levels.filter((_, at) => own.has(at))];
    });
    return { name, levels, randomized, nested: { holder: factors[holder].name, levels: new Map(held) } };
  });
}

function factorWords({ levels, baseline, stage, randomized, amount, nestedIn }: LayoutFactor): string {
  return [
    `${listOf(levels, 12)}.`,
    amount ? "It enters as a number." : nestedIn.length === 0 && `The baseline is ${baseline}.`,
    nestedIn.length > 0 && `It is nested in ${listOf(nestedIn)}.`,
    stage === null ? "These are the sites." : !randomized && "It was not randomized.",
  ]
    .filter(Boolean)
    .join(" ");
}

function layoutParts({ design, layout, analysis }: Reported): Parts {
  const { holders, lostUnits } = layout;
  const title = holders ? `One ${design.blocks ? "block" : "site"}, in outline` : "The layout, in outline";
  const [written, factors] = [parseLayout(layout.layout), picturedFactors(layout)];
  return [
    [
      ["Layout", code(layout.layout)],
      ["Strata", analysis.strata.map(({ units }, at) => `${formatCount(units)} ${unitsName(analysis, at)}`).join("; ")],
      ...analysis.design.factors.map((factor): [string, string] => [factor.name, factorWords(factor)]),
      [
        "Lost plots",
        lostUnits > 0 && `${formatCount(lostUnits)}. All ${countOf(analysis.design.units, "other")} are used.`,
      ],
    ],
    picture(
      title,
      (width) => svgLayout(layoutPicture(written, factors, width), title),
      `${layoutSentences(layout).join(" ")} The order in this picture is made up.`,
    ),
  ];
}

function runWords({ frt }: Analysis, { sides }: Overview): string | undefined {
  if (!frt) return undefined;
  const { exact, draws, seed, redraw, assignments, log10Assignments, smallestP } = frt;
  const stages = { both: "every stage", a: `${sides[0].name} alone`, b: `${sides[1].name} alone` }[redraw];
  const all = assignments === null ? `about 10^${Math.round(log10Assignments)}` : formatCount(assignments);
  const extent = exact ? `Exact over all ${all}` : `${countOf(draws, "draw")} (seed ${seed}) from ${all}`;
  return `${extent} assignments, redrawing ${stages}. The smallest that it can give is ${statedP(smallestP)}.`;
}

/** `outcomes` are those of a series. */
export function designSection(report: Reported, outcomes?: string[]): Content {
  const { analysis, design, layout, settings } = report;
  const named = outcomes?.map((outcome) => titleOf(settings, outcome)) ?? [layout.outcomeName];
  const [own, drawing] = layout.isClassic ? twoFactorParts(report) : layoutParts(report);
  return section("Design", [
    facts([
      ["Outcome", listOf(named, 60)],
      ...own,
      ["Blocks", design.blocks && `${formatCount(design.dimensions.blocks)}, named by ${design.blocks.name}.`],
      ["Covariates", listOf(design.covariateNames, 60)],
      ["Randomization test", runWords(analysis, design)],
    ]),
    drawing,
    notesOf(analysis.notes, "info"),
  ]);
}
