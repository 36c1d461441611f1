// The report's response surface.
import { contourCaption, contourChart, type Plane, traceChart } from "../../display/charts/surface.ts";
import { titleWithUnit } from "../../display/manuscript/names.ts";
import {
  bestWords,
  equationTable,
  fitWords,
  predictionsTable,
  surfaceEquation,
} from "../../display/tables/surface-tables.ts";
import type { Content } from "./document.ts";
import type { Reported } from "./input.ts";
import { abreast, figure, paragraph, remarks, section, smallFigure, table } from "./parts.ts";

const FIRST_TWO: Plane = [0, 1];

export function surfaceSection({ analysis, settings }: Reported): Content {
  const { surface, design, scale } = analysis;
  if (!surface) return false;
  const [surfaced, { profile, amounts }] = [{ ...analysis, surface }, surface];
  const titles = amounts.map(({ name }) => titleWithUnit(settings, name));
  const outcome = scale ? design.outcome : titleWithUnit(settings, design.outcome);
  const equation = surfaceEquation(surfaced);
  return section("Best settings", [
    paragraph(bestWords(surfaced)),
    (surface.best !== null || surface.predictions.length > 0) && table(predictionsTable(surfaced)),
    profile !== null && [
      amounts.length > 1 &&
        figure(
          `Predicted ${outcome}`,
          (look) => contourChart(surface, profile, FIRST_TWO, titles, look),
          contourCaption(surface, profile, FIRST_TWO),
        ),
      abreast(
        titles.map((title, at) =>
          smallFigure(`Along ${title}`, (look) => traceChart(profile, at, [title, outcome], look)),
        ),
      ),
    ],
    equation !== null && paragraph(equation),
    table(equationTable(surfaced)),
    remarks([fitWords(surfaced)]),
  ]);
}
