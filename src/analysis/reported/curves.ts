// The dose–response curves that the settings ask for, each from the fit behind the means that it goes through.

import type { DoseResponse } from "../../base/curve-results.ts";
import type { CurveShape, InferenceOptions } from "../../base/settings.ts";
import type { Design } from "../../design/design.ts";
import { curveSetOf, termsWithCurves } from "../../estimation/curves/curve-sets.ts";
import { trendRows } from "../../estimation/curves/trend-rows.ts";
import type { Fit } from "../../estimation/fit.ts";
import { MeasuredMeans } from "../../estimation/means/measured-means.ts";
import { indexOfName } from "../../intake/find-column.ts";
import { levelAmounts } from "../../intake/level-amounts.ts";
import { quote, quoteAll } from "../../intake/wording.ts";
import { FittedDesign, fitsOf } from "../fits/fitted-design.ts";
import { fitOfTerm } from "../fits/sources.ts";
import type { Analysis } from "../result.ts";
import { termResults } from "./terms.ts";

/** More amounts are a covariate's values, and no treatments. */
const MOST_AMOUNTS = 60;

type Sourced = Pick<Analysis, "results" | "terms">;

/** The same model with a mean for each level of an amount, which leaves an error that no lack of fit has swollen. */
function byLevels(fitted: FittedDesign, factor: number, level: number): [FittedDesign, Sourced] {
  const { design } = fitted;
  const terms = design.terms.map((term) => term.filter((one, at) => one !== factor || term.indexOf(one) === at));
  const margins = terms.map((term) => term.filter((one) => one !== factor)).filter(({ length }) => length > 0);
  const all = new Map([...terms, [factor], ...margins].map((term) => [term.join(), term]));
  const own: Design = {
    ...design,
    factors: design.factors.with(factor, { ...design.factors[factor], amounts: null }),
    terms: [...all.values()].sort((left, right) => new Set(left).size - new Set(right).size),
  };
  const refitted = new FittedDesign({ ...fitted, design: own, accounts: fitted });
  const fits = fitsOf(refitted, { results: [] });
  return [refitted, { results: [], terms: termResults(refitted, fits, { lead: "classical", level, redraw: "both" }) }];
}

function methodOf(shape: CurveShape, assumptions: string[]): string {
  const choice =
    shape === "auto"
      ? " Its degree is the lowest at which neither the next trend nor the lack of fit is significant; the band makes no allowance for that choice."
      : "";
  return `Each curve is the least-squares polynomial through the means, each counted once.${choice} Its band holds for one amount at a time. ${[...new Set(assumptions)].join(" ")}`;
}

function doseResponse(fitted: FittedDesign, analysis: Analysis, name: string, shape: CurveShape): DoseResponse {
  const { level } = analysis;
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
  const [own, sourced] = isAmount ? byLevels(fitted, factor, level) : [fitted, analysis];
  const [fits, terms] = [fitsOf(own, sourced), termsWithCurves(own.design, factor)];
  if (terms.length === 0) return none(`${lack}: the model has no term for it.`);
  const used: Fit[] = [];
  for (const fit of terms.map((term) => fitOfTerm(fits, sourced, term))) {
    if ("reason" in fit) return none(`${lack}, since it goes through a mean for each amount. ${fit.reason}`);
    used.push(fit);
  }
  const dose = { factor, amounts, shape };
  const sets = terms.map((term, at) =>
    curveSetOf(new MeasuredMeans(own.design, own.estimands, used[at], own.design.terms[term]), dose, level),
  );
  const hasCubic = sets.some(({ curves }) => curves.some(({ degree }) => degree === 3));
  const { anova } = own;
  return {
    factor: names[factor],
    shape,
    sets,
    ...("reason" in anova
      ? { trends: [], trendsReason: `There is no ANOVA to hold trend rows. ${anova.reason}` }
      : { trends: trendRows(anova, dose, hasCubic ? 3 : 2) }),
    method: methodOf(
      shape,
      used.map(({ assumptions }) => assumptions),
    ),
  };
}

export function withCurves(fitted: FittedDesign, analysis: Analysis, wanted: InferenceOptions["curves"]): Analysis {
  const curves = Object.entries(wanted).map(([name, shape]) => doseResponse(fitted, analysis, name, shape));
  return curves.length > 0 ? { ...analysis, curves } : analysis;
}
