// Dose–response curves in R, through the means that the analysis reports.
import type { Curve, DoseResponse } from "../../base/curve-results.ts";
import { inEnvironment, type Lines, rMatrix, rNumbers, rSource, rString } from "./text.ts";

const FITS = [
  "curves <- list()",
  "# A curve that levels off is fitted to the means after their covariance is taken out.",
  "levelling <- function(shape, x, y, covariance, from) {",
  "  whiten <- solve(t(chol(covariance)))",
  "  gaps <- function(p) drop(whiten %*% (y - shape(x, p)))",
  "  nls(~ gaps(p), start = list(p = from), control = list(scaleOffset = 1, maxiter = 500, nDcentral = TRUE))",
  "}",
  "# The level, the bend and the join.",
  "plateau <- function(x, p) p[1] + p[2] * pmax(p[3] - x, 0)^2",
  "# The start, the rise, the half-effect dose and the slope.",
  "logistic <- function(x, p) p[1] + p[2] / (1 + (p[3] / x)^p[4])",
];

function curveLines(name: string, { form, means, degree, coefficients, parameters, covariance }: Curve): Lines {
  const { level, join, start, rise, half, slope } = parameters;
  // Rounded, so that nls has its own way to go.
  const from = (form === "plateau" ? [level, coefficients[2], join] : [start, rise, half, slope]).map((value) =>
    Number(value?.toPrecision(5)),
  );
  const fit =
    form === "plateau" || form === "logistic"
      ? `levelling(${form}, x, y, ${covariance ? rMatrix(covariance) : "diag(length(x))"}, ${rNumbers(from)})`
      : `lm(y ~ poly(x, ${degree}, raw = TRUE))`;
  return [
    `x <- ${rNumbers(means.map(({ amount }) => amount))}`,
    `y <- ${rNumbers(means.map(({ estimate }) => estimate))}`,
    `curves[[${rString(`${name}: ${form}`)}]] <- coef(${fit})`,
  ];
}

export function curvesScript(responses: DoseResponse[] = []): string[] {
  const all = responses.flatMap(({ factor, sets }) =>
    sets.flatMap(({ curves }) =>
      curves.map((curve) => curveLines([factor, curve.label].filter(Boolean).join(", "), curve)),
    ),
  );
  const opening = [
    "#### Dose-response curves through the reported means. This repeats their equations, but not their intervals.",
  ];
  return all.length === 0 ? [] : [rSource([opening, inEnvironment("doses", [FITS, ...all, ["print(curves)"]])])];
}
