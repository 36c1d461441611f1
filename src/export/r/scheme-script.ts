// The part of the script that holds its own data, and rebuilds the scheme's regression in R with estimatr.

import type { SchemeResult } from "../../base/results.ts";
import type { FitKind } from "../../base/settings.ts";
import { describeScheme } from "../../display/words/scheme-words.ts";
import type { Experiment } from "../../estimation/design-based/experiment.ts";
import { type Model, modelOf } from "../../estimation/design-based/model.ts";
import { LEVERAGE_POWER } from "../../estimation/design-based/within-blocks.ts";
import { type Lines, rNumbers, rSource, rString, rStrings } from "./text.ts";

/** Effects as weights on the cells of the two-stage view. */
export type WeightedRows = { label: string; weights: number[] }[];

function covariatesOf({ regressors, sample }: Model): Experiment["covariates"] {
  return regressors.flatMap((regressor) =>
    typeof regressor === "number" ? sample.experiment.covariates[regressor] : [],
  );
}

function dataLines(model: Model): Lines {
  const { factorA, factorB, outcomeName, outcome, unitLevel, plotLevel, plotBlock } = model.sample.experiment;
  const covariates = covariatesOf(model);
  return [
    "## The data, as analysed. Levels are numbered from 1, and units are in the order of their whole-plots.",
    `# The whole-plot factor is ${rString(factorA.name)}, and the sub-plot factor ${rString(factorB.name)}.`,
    `levels_a <- ${rStrings(factorA.levels)}`,
    `levels_b <- ${rStrings(factorB.levels)}`,
    "# For each whole-plot: its number of units, its block and its level.",
    `plot_size <- ${rNumbers(model.sample.dimensions.plotSize)}`,
    `plot_block <- ${rNumbers(plotBlock, 1)}`,
    `plot_a <- ${rNumbers(plotLevel, 1)}`,
    `# For each unit: its level, and the outcome ${rString(outcomeName)}.`,
    `b <- ${rNumbers(unitLevel, 1)}`,
    `y <- ${rNumbers(outcome)}`,
    ...covariates.flatMap(({ name, values }, at) => [
      `# The covariate ${rString(name)}.`,
      `x${at + 1} <- ${rNumbers(values)}`,
    ]),
  ];
}

function regressionLines(model: Model): Lines {
  const { fit, form } = model.scheme;
  const byUnit = model.sample.average === "units";
  const names = covariatesOf(model).map((_, at) => `x${at + 1}`);
  const [hasX, hasSize] = [names.length > 0, model.regressors.includes("size")];
  const adjusted = hasX || hasSize;
  const size = fit === "ag" ? "alpha[w] - 1" : "centre(alpha[w])";
  const rows = {
    ols: ["weight <- rep(1, length(y))"],
    wls: [
      "# Inverse probability weights.",
      "q <- ave(y, w, b, FUN = length) / plot_size[w]",
      "weight <- target / (p_block[w] * q)",
    ],
    ag: [
      `# One row for each whole-plot and sub-plot level: its mean${byUnit ? ", scaled by the whole-plot's size" : ""}.`,
      "group <- (w - 1) * B + b",
      `aggregated <- function(v) rowsum(v${byUnit ? " * alpha[w]" : ""}, group) / tabulate(group)`,
      "y <- drop(aggregated(y))",
      hasX && "x <- aggregated(x)",
      "w <- rep(seq_len(W), each = B)",
      "b <- rep(seq_len(B), W)",
      "weight <- (plots_at_a[plot_a] / W / p_block)[w]",
    ],
  }[fit];
  return [
    "## The regression",
    "A <- length(levels_a)",
    "B <- length(levels_b)",
    "W <- length(plot_size)",
    "w <- rep(seq_len(W), plot_size)  # each unit's whole-plot",
    "alpha <- plot_size / mean(plot_size)",
    "plots_at_a <- tabulate(plot_a)",
    "p_block <- ave(plot_a, plot_block, plot_a, FUN = length) / ave(plot_a, plot_block, FUN = length)",
    byUnit
      ? "target <- rep(1, length(y))  # each unit counts once"
      : "target <- 1 / plot_size[w]  # each whole-plot counts once",
    adjusted && "centre <- function(v) v - weighted.mean(v, target)",
    hasX && `x <- apply(cbind(${names.join(", ")}), 2, centre)`,
    ...rows,
    hasSize && `x <- cbind(${hasX ? "x, " : ""}${size})  # whole-plot size`,
    "# The coefficients of the cell indicators estimate the cell means.",
    "cells <- seq_len(A * B)",
    'X <- 1 * outer((plot_a[w] - 1) * B + b, cells, "==")',
    adjusted &&
      (form === "L"
        ? "X <- cbind(X, do.call(cbind, lapply(cells, function(z) X[, z] * x)))  # slopes in each cell"
        : "X <- cbind(X, x)  # one slope for each covariate"),
    'colnames(X) <- paste0("v", seq_len(ncol(X)))',
  ];
}

/** Corrects `residual` as `adjustWithinBlocks` does. */
function leverageLines(fit: FitKind): string[] {
  return [
    "# CR2: each whole-plot's residuals are corrected for the leverage that slopes and unequal sizes add.",
    "K <- solve(crossprod(X, X * weight))",
    "S <- K %*% crossprod(X * weight) %*% K",
    `share <- ${fit === "ols" ? "1 / plots_at_a[plot_a]" : "1 / (p_block * ave(1 / p_block, plot_a, FUN = sum))"}`,
    "plain <- 1 - 2 * share + ave(share^2, plot_a, FUN = sum)",
    "for (k in seq_len(W)) {",
    "  Xk <- X[w == k, , drop = FALSE]",
    "  H <- Xk %*% K %*% t(Xk * weight[w == k])",
    "  E <- eigen(diag(nrow(Xk)) - H - t(H) + Xk %*% S %*% t(Xk), symmetric = TRUE)",
    `  stretch <- ifelse(E$values > 1e-10, (plain[k] / E$values)^${LEVERAGE_POWER}, 0)`,
    "  residual[w == k] <- E$vectors %*% (stretch * crossprod(E$vectors, residual[w == k]))",
    "}",
  ];
}

function covarianceLines({ sample, scheme }: Model, { se }: SchemeResult): Lines {
  const { clustering } = sample.dimensions;
  const fitted = (type: string): string[] => [
    `fit <- lm_robust(y ~ 0 + X, weights = weight, clusters = cluster, se_type = "${type}")`,
    "beta <- coef(fit)[cells]",
  ];
  const cluster =
    clustering === "blocks" ? "cluster <- plot_block[w]  # the blocks" : "cluster <- w  # the whole-plots";
  if (clustering === "whole-plots-in-blocks") {
    return [
      cluster,
      ...fitted("CR0"),
      "# Every block has each level twice or more, so the covariance is the spread of the whole-plots' scores within",
      "# each block and level. estimatr has no stratified covariance, so it is formed here from the fit.",
      "residual <- drop(y - X %*% coef(fit))",
      ...(se === "CR2" ? leverageLines(scheme.fit) : []),
      "score <- (rowsum(X * weight * residual, w) %*% solve(crossprod(X, X * weight)))[, cells]",
      "n <- ave(plot_a, plot_block, plot_a, FUN = length)",
      "V <- crossprod(apply(score, 2, function(u) u - ave(u, plot_block, plot_a)) * sqrt(n / (n - 1)))",
    ];
  }
  const share = scheme.fit === "wls" && sample.average === "units" ? " * tapply(alpha, plot_a, mean)" : "";
  const corrections = {
    CR0: [],
    CR1: ["V <- V * max(cluster) / (max(cluster) - 1)  # CR1"],
    CR2: [],
    design: [
      "# The design-based covariance is CR0 with a factor for each level of the whole-plot factor.",
      `inflation <- rep(sqrt(plots_at_a / (plots_at_a - 1))${share}, each = B)`,
      "V <- V * outer(inflation, inflation)",
    ],
  }[se];
  return [
    cluster,
    se === "CR2" && "# estimatr's CR2 is very slow once a cluster has thousands of rows.",
    ...fitted(se === "CR2" ? "CR2" : "CR0"),
    "V <- vcov(fit)[cells, cells]",
    ...corrections,
  ];
}

function factorialLines({ factorA, factorB }: Experiment): Lines {
  return [
    "against <- function(n, baseline) sweep(diag(n), 2, diag(n)[baseline, ])[-baseline, , drop = FALSE]",
    "averaged <- function(n) matrix(1 / n, 1, n)",
    `step_a <- against(A, ${factorA.baseline + 1})`,
    `step_b <- against(B, ${factorB.baseline + 1})`,
    "G <- rbind(step_a %x% averaged(B), averaged(A) %x% step_b, step_a %x% step_b)",
  ];
}

function effectLines(experiment: Experiment, { effects, contrasts }: SchemeResult, ofTerms?: WeightedRows): Lines {
  const written = [...(ofTerms ?? []), ...contrasts.flatMap(({ rows }) => rows)];
  return [
    "## Effects: each row of G weights the cell means",
    ...(ofTerms ? ["G <- matrix(0, 0, A * B)"] : factorialLines(experiment)),
    written.length > 0 &&
      `G <- rbind(G, matrix(ncol = A * B, byrow = TRUE, ${rNumbers(written.flatMap(({ weights }) => weights))}))`,
    `label <- ${rStrings([...(ofTerms ? [] : effects), ...written].map(({ label }) => label))}`,
    "",
    "effects <- data.frame(effect = label, estimate = drop(G %*% beta), se = sqrt(pmax(0, rowSums((G %*% V) * G))))",
    "means <- data.frame(a = rep(levels_a, each = B), b = levels_b, mean = unname(beta), se = sqrt(unname(diag(V))))",
    "print(effects, row.names = FALSE)",
    "print(means, row.names = FALSE)",
  ];
}

/** Without `ofTerms`, the effects are those of the view's two factors. */
export function schemeScript(experiment: Experiment, result: SchemeResult, ofTerms?: WeightedRows): string {
  const model = modelOf(experiment, result);
  return rSource([
    [
      "#### The design-based estimates and their standard errors",
      `# Scheme ${result.scheme}: ${describeScheme(result.scheme)}; averaged over ${result.average}.`,
      '# This part needs one package: install.packages("estimatr")',
      "library(estimatr)",
    ],
    dataLines(model),
    regressionLines(model),
    ["## The fit and its covariance", ...covarianceLines(model, result)],
    effectLines(experiment, result, ofTerms),
  ]);
}
