// Direct and spillover effects (Hudgens and Halloran 2008): the simple effects of the two stages, under their own names.
import { range } from "../../base/algebra.ts";
import type { SimpleEffect, TwoStageEffects, TwoStageMean } from "../../base/cluster-results.ts";
import type { Applied } from "../../base/note.ts";
import { sidesOf } from "../../design/combinations.ts";
import { type Design, hasSites, isFirstStageCrossed } from "../../design/design.ts";
import { type CellContrast, contrastsOver } from "../../estimation/contrast-estimands.ts";
import { type Fit, inferenceOn } from "../../estimation/fit.ts";
import { firstRows } from "../../intake/labels.ts";
import { type FittedDesign, fitsOf } from "../fits/fitted-design.ts";
import type { Analysis } from "../result.ts";

type Cell = TwoStageMean["at"];
export type Placed<Row> = Row & { contrast: CellContrast };

export interface PlacedEffects extends Pick<TwoStageEffects, "source"> {
  means: Placed<TwoStageMean>[];
  direct: Placed<SimpleEffect>[];
  spillover: Placed<SimpleEffect>[];
}

function whyNoTwoStage(design: Design): string | null {
  if (design.stages.length !== 2 || isFirstStageCrossed(design) || hasSites(design))
    return "They need one stage on whole-plots and one inside them, without sites. Give sites as blocks.";
  const amount = design.factors.find(({ amounts }) => amounts);
  return amount ? `They compare levels, and ${amount.name} enters the model as an amount.` : null;
}

/** All that the fit can estimate. */
function placedUnder({ design, estimands }: FittedDesign, fit: Fit, level: number): Omit<PlacedEffects, "source"> {
  const sides = sidesOf(design);
  const [outer, inner] = sides;
  const [firsts, contrastOf] = [sides.map(firstRows), contrastsOver(design, estimands)];
  const levelsOf = (side: number, at: number): Record<string, string> =>
    Object.fromEntries(
      design.factors
        .filter(({ stage }) => stage === side)
        .map(({ name, levels, codes }) => [name, levels[codes[firsts[side][at]]]]),
    );
  const inferred = (cell: Cell, against?: Cell): Placed<Omit<SimpleEffect, "label" | "baselines">>[] => {
    const weights = range(outer.count * inner.count).fill(0);
    weights[cell[0] * inner.count + cell[1]] = 1;
    if (against) weights[against[0] * inner.count + against[1]] = -1;
    const contrast = contrastOf(weights);
    const measure = "reason" in contrast ? null : fit.measure(contrast.estimand);
    if ("reason" in contrast || !measure) return [];
    return [{ levels: { ...levelsOf(0, cell[0]), ...levelsOf(1, cell[1]) }, ...inferenceOn(measure, level), contrast }];
  };
  const simple = (side: 0 | 1): Placed<SimpleEffect>[] => {
    const [own, other] = [sides[side], sides[1 - side]];
    return range(other.count).flatMap((held) =>
      range(own.count).flatMap((varied) => {
        if (varied === own.baseline) return [];
        const cellAt = (at: number): Cell => (side === 0 ? [at, held] : [held, at]);
        const label = `${own.name}: ${own.levels[varied]} − ${own.levels[own.baseline]} at ${other.name} ${other.levels[held]}`;
        const baselines = levelsOf(side, own.baseline);
        return inferred(cellAt(varied), cellAt(own.baseline)).map((row) => ({ label, baselines, ...row }));
      }),
    );
  };
  const means = range(outer.count).flatMap((a) =>
    range(inner.count).flatMap((b) => inferred([a, b]).map(({ p: _, ...mean }) => ({ at: [a, b] as Cell, ...mean }))),
  );
  return { means, direct: simple(1), spillover: simple(0) };
}

/** From the fit behind the last term, so that each is the difference of the means that the reader is shown. */
export function placedEffects(fitted: FittedDesign, analysis: Analysis): Applied<PlacedEffects> {
  const reason = whyNoTwoStage(fitted.design);
  if (reason) return { reason };
  const source = analysis.terms[analysis.terms.length - 1].verdict.source;
  const fit = fitsOf(fitted, analysis)[source];
  return "reason" in fit ? fit : { source, ...placedUnder(fitted, fit, analysis.level) };
}

export function unplaced<Row>({ contrast: _, ...row }: Placed<Row>): Row {
  return row as Row;
}
