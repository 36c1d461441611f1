// The dose–response curves that the settings ask for, with errors from the analysis that suits the design.
import type { DoseResponse } from "../../base/curve-results.ts";
import type { CurveShape, InferenceOptions } from "../../base/settings.ts";
import type { Design } from "../../design/design.ts";
import { anovaOfDesign } from "../../estimation/anova/anova.ts";
import { curveSets } from "../../estimation/curves/curve-sets.ts";
import { trendRows } from "../../estimation/curves/trend-rows.ts";
import { Estimands } from "../../estimation/estimands.ts";
import { mixedFitOf } from "../../estimation/mixed/mixed-model.ts";
import { indexOfName } from "../../intake/find-column.ts";
import { levelAmounts } from "../../intake/level-amounts.ts";
import { quote, quoteAll } from "../../intake/wording.ts";
import type { FittedDesign } from "../fits/fitted-design.ts";
import type { Analysis } from "../result.ts";
import { anovaPart, isRegularAnova } from "./anova-part.ts";
import { errorsFor, type Fits } from "./means.ts";

/** More amounts are a covariate's values, and no treatments. */
const MOST_AMOUNTS = 60;

/** The same model with a mean for each level of an amount, which leaves an error that no lack of fit has swollen. */
function byLevels({ design, gap }: FittedDesign, factor: number): Fits {
  const terms = design.terms.map((term) => term.filter((one, at) => one !== factor || term.indexOf(one) === at));
  const margins = terms.map((term) => term.filter((one) => one !== factor)).filter(({ length }) => length > 0);
  const all = new Map([...terms, [factor], ...margins].map((term) => [term.join(), term]));
  const own: Design = {
    ...design,
    factors: design.factors.with(factor, { ...design.factors[factor], amounts: null }),
    terms: [...all.values()].sort((left, right) => new Set(left).size - new Set(right).size),
  };
  const estimands = new Estimands(own);
  return {
    design: own,
    estimands,
    effects: own.terms.map((term) => estimands.effects(term)),
    anova: anovaOfDesign(own, gap !== null),
    mixed: mixedFitOf(own),
  };
}

function methodOf(shape: CurveShape, from: string): string {
  const choice =
    shape === "auto"
      ? " Its degree is the lowest at which neither the next trend nor the lack of fit is significant; the band makes no allowance for that choice."
      : "";
  return `Each curve is the least-squares polynomial through the means, each counted once.${choice} Its band holds for one amount at a time. Standard errors come from ${from}.`;
}

function doseResponse(fitted: FittedDesign, name: string, shape: CurveShape, level: number): DoseResponse {
  const names = fitted.design.factors.map((one) => one.name);
  const factor = indexOfName(name, names);
  const none = (reason: string): DoseResponse => ({
    factor: names[factor] ?? name,
    shape,
    sets: [],
    trends: [],
    method: "",
    reason,
  });
  if (factor < 0) return none(`There is no curve of ${quote(name)}: the factors are ${quoteAll(names, 12)}.`);
  const { levels, amounts: isAmount } = fitted.design.factors[factor];
  const [amounts, lack] = [levelAmounts(levels), `There is no curve of ${names[factor]}`];
  if (!amounts)
    return none(
      `${lack}: its levels are ${quoteAll(levels)}, and a curve needs a different number in each, in one unit.`,
    );
  if (amounts.length > MOST_AMOUNTS)
    return none(`${lack}: a curve is fitted to the means of up to ${MOST_AMOUNTS} amounts.`);
  const fits = isAmount ? byLevels(fitted, factor) : fitted;
  const errors = errorsFor(fits, isRegularAnova(fits.design.terms.map((_, term) => anovaPart(fits, term))));
  if ("reason" in errors) return none(`${lack}, since it goes through a mean for each amount. ${errors.reason}`);
  const dose = { factor, amounts, shape };
  const sets = curveSets(fits.design, fits.estimands, errors.source, dose, level);
  if (sets.length === 0) return none(`${lack}: the model has no term for it.`);
  const hasCubic = sets.some(({ curves }) => curves.some(({ degree }) => degree === 3));
  const { anova } = fits;
  return {
    factor: names[factor],
    shape,
    sets,
    ...("reason" in anova
      ? { trends: [], trendsReason: `There is no ANOVA to hold trend rows. ${anova.reason}` }
      : { trends: trendRows(anova, dose, hasCubic ? 3 : 2) }),
    method: methodOf(shape, errors.from),
  };
}

export function withCurves(fitted: FittedDesign, analysis: Analysis, wanted: InferenceOptions["curves"]): Analysis {
  const curves = Object.entries(wanted).map(([name, shape]) => doseResponse(fitted, name, shape, analysis.level));
  return curves.length > 0 ? { ...analysis, curves } : analysis;
}
