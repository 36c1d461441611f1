// The report's account of how the treatments were dealt out.
import type { LayoutOverview } from "../../analysis/pictures/layout-overview.ts";
import type { LayoutFactor } from "../../analysis/result.ts";
import { countOf, formatCount, listOf } from "../../base/text.ts";
import { parseLayout } from "../../design/notation/notation.ts";
import { designChart, drawnGroups } from "../../display/charts/design.ts";
import { layoutPicture, type PicturedFactor } from "../../display/pictures/layout-picture.ts";
import { layoutSentences } from "../../display/words/layout-words.ts";
import { plotSizes } from "./design-words.ts";
import type { Content } from "./document.ts";
import type { Reported } from "./input.ts";
import { code, facts, figure, notesOf, picture, section } from "./parts.ts";
import { svgLayout } from "./svg-layout.ts";

function twoFactorParts({ design, analysis }: Reported, outcome: string): Content {
  const {
    sides: [outer, inner],
    blocks,
    dimensions,
  } = design;
  const arms = outer.levels.map((level, a) => `${level} (${countOf(dimensions.armSize[a], "whole-plot")})`);
  const drawn = drawnGroups(design).flatMap(({ plots }) => plots).length;
  return [
    facts({
      Outcome: outcome,
      "Whole-plot factor": `${outer.name}: ${listOf(arms, 12)}. The baseline is ${outer.levels[outer.baseline]}.`,
      "Sub-plot factor": `${inner.name}: ${listOf(inner.levels, 12)}. The baseline is ${inner.levels[inner.baseline]}.`,
      "Whole-plots": `${formatCount(dimensions.wholePlots)}, each of ${plotSizes(analysis.design)}, ${dimensions.uniform ? "all split alike (uniform)" : "differing in size or in how they are split (not uniform)"}.`,
      Blocks: blocks && `${formatCount(dimensions.blocks)}, named by ${blocks.name}.`,
      Covariates: listOf(design.covariateNames, 60),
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

function layoutParts({ design, layout, analysis }: Reported, outcome: string): Content {
  const { holders, lostUnits } = layout;
  const title = holders ? `One ${design.blocks ? "block" : "site"}, in outline` : "The layout, in outline";
  const [written, factors] = [parseLayout(layout.layout), picturedFactors(layout)];
  return [
    facts([
      ["Outcome", outcome],
      ["Layout", code(layout.layout)],
      ...analysis.design.factors.map((factor): [string, string] => [factor.name, factorWords(factor)]),
      ["Blocks", design.blocks && `${formatCount(design.dimensions.blocks)}, named by ${design.blocks.name}.`],
      [
        "Lost plots",
        lostUnits > 0 && `${formatCount(lostUnits)}. All ${countOf(analysis.design.units, "other")} are used.`,
      ],
      ["Covariates", listOf(design.covariateNames, 60)],
    ]),
    picture(
      title,
      (width) => svgLayout(layoutPicture(written, factors, width), title),
      `${layoutSentences(layout).join(" ")} The order in this picture is made up.`,
    ),
  ];
}

export function designSection(report: Reported, outcome = report.layout.outcomeName): Content {
  const parts = report.layout.isClassic ? twoFactorParts(report, outcome) : layoutParts(report, outcome);
  return section("Design", [parts, notesOf(report.analysis.notes, "info")]);
}
