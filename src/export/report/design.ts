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
import { prose } from "../../display/words/sentences.ts";
import { plotSizes } from "./design-words.ts";
import type { Content } from "./document.ts";
import type { Reported } from "./input.ts";
import { code, facts, figure, notesOf, paragraph, picture, section } from "./parts.ts";
import { svgLayout } from "./svg-layout.ts";

function wholePlotWords({ design: { sides, dimensions }, analysis }: Reported): string {
  const [outer, inner] = sides;
  const arms = outer.levels.map((level, a) => `${formatCount(dimensions.armSize[a])} at ${outer.name} ${level}`);
  const kind = dimensions.uniform ? "all alike (uniform)" : "not all alike (not uniform)";
  return `${listOf(arms, 12)}. Each has ${plotSizes(analysis.design)} and is split by ${inner.name}, ${kind}.`;
}

function wholePlotsFigure(design: Overview): Content {
  const { name, levels } = design.sides[1];
  const drawn = drawnGroups(design).flatMap(({ plots }) => plots).length;
  return figure(
    "The whole-plots",
    (look) => designChart(design, look),
    `Each column is a whole-plot, cut by ${name} from ${levels[0]} at the bottom to ${levels.at(-1)} at the top.${drawn < design.dimensions.wholePlots ? ` An even sample of ${formatCount(drawn)} is drawn.` : ""}`,
  );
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
  return prose([
    `${listOf(levels, 12)}.`,
    amount ? "It enters as a number." : nestedIn.length === 0 && `The baseline is ${baseline}.`,
    nestedIn.length > 0 && `It is nested in ${listOf(nestedIn)}.`,
    stage === null ? "These are the sites." : !randomized && "It was not randomized.",
  ]);
}

function outline({ layout, blocks }: Overview): Content {
  const title = layout.holders ? `One ${blocks ? "block" : "site"}, in outline` : "The layout, in outline";
  return picture(
    title,
    (width) => svgLayout(layoutPicture(parseLayout(layout.layout), picturedFactors(layout), width), title),
    "The order in this picture is made up.",
  );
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
  const strata = analysis.strata.map(({ units }, at) => `${formatCount(units)} ${unitsName(analysis, at)}`);
  const { units } = analysis.design;
  return section("Design", [
    !layout.isClassic && paragraph(layoutSentences(layout).join(" ")),
    facts([
      ["Outcome", listOf(named, 60)],
      ["Layout", code(layout.layout)],
      ...analysis.design.factors.map((factor): [string, string] => [factor.name, factorWords(factor)]),
      layout.isClassic ? ["Whole-plots", wholePlotWords(report)] : ["Strata", strata.join("; ")],
      [
        "Lost plots",
        layout.lostUnits > 0 && `${formatCount(layout.lostUnits)}. All ${countOf(units, "other")} are used.`,
      ],
      ["Blocks", design.blocks && `${formatCount(design.dimensions.blocks)}, named by ${design.blocks.name}.`],
      ["Covariates", listOf(design.covariateNames, 60)],
      ["Randomization test", runWords(analysis, design)],
    ]),
    layout.isClassic ? wholePlotsFigure(design) : outline(design),
    notesOf(analysis.notes, "info"),
  ]);
}
