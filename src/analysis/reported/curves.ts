// The dose–response curves that the settings ask for, each from the fit behind the means that it goes through.

import type { CurveSet, DoseResponse } from "../../base/curve-results.ts";
import type { CurveShape, InferenceOptions } from "../../base/settings.ts";
import type { Design } from "../../design/design.ts";
import { curveSetOf, termsWithCurves } from "../../estimation/curves/curve-sets.ts";
import { trendRows } from "../../estimation/curves/trend-rows.ts";
import type { Fit } from "../../estimation/fit.ts";
import { MeasuredMeans } from "../../estimation/means/measured-means.ts";
import { indexOfName } from "../../intake/find-column.ts";
import { type Doses, levelDoses } from "../../intake/level-amounts.ts";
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

function methodOf(shape: CurveShape, sets: CurveSet[], isPooled: boolean, assumptions: string[]): string {
  const curves = sets.flatMap((set) => set.curves);
  const weights = isPooled ? "weighted by their covariance" : "each counted once";
  return [
    curves.some((curve) => !curve.halfEffect) &&
      "A polynomial is fitted to the means by least squares, each counted once, and its doses have Fieller's intervals.",
    curves.some((curve) => curve.halfEffect) &&
      `A plateau or a logistic curve is fitted to the means, ${weights}, and its doses have profile intervals.`,
    shape === "auto" &&
      "The shape is the simplest that fits the means and stays among them; the intervals make no allowance for that choice.",
    "A band holds for one amount at a time.",
    ...new Set(assumptions),
  ]
    .filter(Boolean)
    .join(" ");
}

export type CurveOptions = Pick<InferenceOptions, "curves" | "priceRatio" | "best">;

function doseResponse(fitted: FittedDesign, analysis: Analysis, name: string, options: CurveOptions): DoseResponse {
  const [{ level, scale }, asked] = [analysis, options.curves[name]];
  const shape = asked === "plateau" || asked === "logistic" ? "auto" : asked;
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
  const [{ amounts, unit }, lack] = [
    levelDoses(levels) ?? ({} as Partial<Doses>),
    `There is no curve of ${names[factor]}`,
  ];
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
  const dose = { factor, amounts };
  const price = Object.entries(options.priceRatio).find(([column]) => indexOfName(column, [names[factor]]) === 0)?.[1];
  const priceRatio = scale ? undefined : price;
  const isPooled = terms.every((term) => !["design-based", "own-errors"].includes(sourced.terms[term].verdict.source));
  const request = { shape: asked, goal: options.best, priceRatio, isPooled };
  const unpriced =
    price && scale && `There is no most profitable dose, since a price does not apply to ${scale.label}.`;
  const sets = terms.map((term, at) => {
    const set = curveSetOf(
      new MeasuredMeans(own.design, own.estimands, used[at], own.design.terms[term]),
      dose,
      request,
      level,
    );
    return unpriced && !set.reason ? { ...set, reason: unpriced } : set;
  });
  const hasCubic = sets.some(({ curves }) => curves.some(({ degree }) => degree === 3));
  const { anova } = own;
  return {
    factor: names[factor],
    shape,
    ...(unit && { unit }),
    ...(priceRatio && { priceRatio }),
    sets,
    ...("reason" in anova
      ? { trends: [], trendsReason: `There is no ANOVA to hold trend rows. ${anova.reason}` }
      : { trends: trendRows(anova, dose, hasCubic ? 3 : 2) }),
    method: methodOf(
      asked,
      sets,
      isPooled,
      used.map(({ assumptions }) => assumptions),
    ),
  };
}

export function withCurves(fitted: FittedDesign, analysis: Analysis, options: CurveOptions): Analysis {
  const curves = Object.keys(options.curves).map((name) => doseResponse(fitted, analysis, name, options));
  return curves.length > 0 ? { ...analysis, curves } : analysis;
}
