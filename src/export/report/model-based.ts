import type { Overview } from "../../analysis/overview.ts";
import {
  anovaTable,
  differencesTable,
  fTestsTable,
  lettersTable,
  twoWayKey,
  twoWayTable,
} from "../../display/classical-tables.ts";
import { formatNumber } from "../../display/format.ts";
import { estimatesTable } from "../../display/result-tables.ts";
import type { Comparisons, MixedModel, ModelBased } from "../../estimation/model-based/result.ts";
import type { TestSummary } from "../../randomization/summary-types.ts";
import { type Content, markup } from "./markup.ts";
import { abreast, facts, remark, section, table } from "./parts.ts";

function anovaPart({ anova, anovaSummary, anovaReason }: ModelBased, outcome: string, summary?: TestSummary): Content {
  if (!anova || !anovaSummary) return remark(anovaReason);
  const { grandMean, wholePlotCv, subPlotCv } = anovaSummary;
  const variation =
    wholePlotCv !== null &&
    ` Coefficients of variation: ${formatNumber(wholePlotCv, 1)}% for whole-plots and ${formatNumber(subPlotCv, 1)}% for sub-plots.`;
  return [
    table(anovaTable(outcome, anova, summary?.anova)),
    remark([
      `Grand mean ${formatNumber(grandMean)}.`,
      variation,
      summary && " The randomization p of F tests only the sharp null, that no treatment affects any unit.",
    ]),
  ];
}

function mixedPart(mixed: MixedModel, level: number, withEffects: boolean): Content {
  return [
    markup`<h3>Mixed model (REML)</h3>`,
    facts({
      "Whole-plot variance": `${formatNumber(mixed.wholePlotVariance)}${mixed.wholePlotVariance === 0 ? " (whole-plots differ no more than their units explain)" : ""}`,
      "Residual variance": formatNumber(mixed.residualVariance),
      "Intraclass correlation": formatNumber(mixed.intraclassCorrelation, 3),
    }),
    table(fTestsTable(mixed.tests)),
    withEffects && table(estimatesTable("Effects in the mixed model", mixed.effects, level, "p")),
  ];
}

/** More would not fit across a page. */
const MOST_COLUMNS = 6;

function comparisonsPart(comparisons: Comparisons, design: Overview, level: number): Content {
  const { differences, tables, method } = comparisons;
  const means = tables
    .filter(({ within }) => within === null)
    .map((one) => table(lettersTable(one, (one.factor === "A" ? design.factorA : design.factorB).name)));
  const short = Math.max(design.dimensions.levelsA, design.dimensions.levelsB) <= 12;
  const twoWay = design.dimensions.levelsA <= MOST_COLUMNS && [
    table(twoWayTable(comparisons, design)),
    remark(twoWayKey(design)),
  ];
  return [short ? abreast(means) : means, twoWay, remark(method), table(differencesTable(differences, level))];
}

export function modelBasedSection(models: ModelBased, design: Overview, level: number, summary?: TestSummary): Content {
  const { anova, mixed, mixedReason, comparisons } = models;
  return section("Model-based analysis", [
    markup`<p>Unlike the results above, these assume normal errors of equal variance. They use no covariates.</p>`,
    anovaPart(models, design.outcomeName, summary),
    comparisons && comparisonsPart(comparisons, design, level),
    // Where there is an ANOVA, the mixed model's estimates are the plain differences of means.
    mixed ? mixedPart(mixed, level, !anova) : remark(mixedReason),
  ]);
}
