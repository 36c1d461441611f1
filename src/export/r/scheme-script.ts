// The part of the script that holds its own data, and rebuilds the scheme's regression in R with estimatr.

import type { SchemeResult } from "../../base/results.ts";
import { describeScheme } from "../../display/words/scheme-words.ts";
import type { Experiment } from "../../estimation/design-based/experiment.ts";
import { type Model, modelOf } from "../../estimation/design-based/model.ts";
import { fitLines } from "./scheme-covariance.ts";
import { inEnvironment, type Lines, rMatrix, rNumbers, rSource, rString, rStrings } from "./text.ts";

/** Effects as weights on the cells of the two-stage view. */
export type WeightedRows = { label: string; weights: number[] }[];

function covariatesOf({ regressors, sample }: Model): Experiment["covariates"] {
  return regressors.flatMap((regressor) =>
    typeof regressor === "number" ? sample.experiment.covariates[regressor] : [],
  );
}

function dataLines(model: Model): Lines {
  const { factorA, factorB, outcomeName, outcome, unitLevel, plotLevel, plotBlock, weights } = model.sample.experiment;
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
    `unit_b <- ${rNumbers(unitLevel, 1)}`,
    `y <- ${rNumbers(outcome)}`,
    ...(weights ? ["# Its sampling weight.", `sampling <- ${rNumbers(weights)}`] : []),
  ];
}

function covariateLines(model: Model): Lines {
  return covariatesOf(model).flatMap(({ name, values }, at) => [
    `# The covariate ${rString(name)}.`,
    `x${at + 1} <- ${rNumbers(values)}`,
  ]);
}

/** Only the additive form has them. */
function shortBlockLines({ regressors }: Model): Lines {
  const short = regressors.filter((regressor) => typeof regressor === "object");
  return [
    short.length > 0 && "# Blocks that lack the same levels of the whole-plot factor have a level of their own.",
    ...short.map(({ holds, level }) => {
      const blocks = rNumbers(holds.flatMap((isHeld, block) => (isHeld ? block + 1 : [])));
      return `X <- cbind(X, centre(plot_block[w] %in% ${blocks})${level === null ? "" : ` * (b == ${level + 1})`})`;
    }),
  ];
}

function regressionLines(model: Model): Lines {
  const { fit, form } = model.scheme;
  const byUnit = model.sample.average === "units";
  const names = covariatesOf(model).map((_, at) => `x${at + 1}`);
  const [hasX, hasSize] = [names.length > 0, model.regressors.includes("size")];
  const isSampled = model.sample.sampling !== null;
  const adjusted = hasX || hasSize;
  const size = fit === "ag" ? "alpha[w] - 1" : "centre(alpha[w])";
  const rows = {
    ols: [`weight <- ${isSampled ? "sampling" : "rep(1, length(y))"}`],
    wls: [
      "# Inverse probability weights.",
      "q <- ave(y, w, b, FUN = length) / plot_size[w]",
      "weight <- target / (p_block[w] * q)",
    ],
    ag: [
      `# One row for each whole-plot and sub-plot level: its mean${byUnit ? ", scaled by the whole-plot's size" : ""}.`,
      "group <- (w - 1) * B + b",
      byUnit && "scaling <- alpha[w]",
      `aggregated <- function(v) rowsum(v${byUnit ? " * scaling" : ""}, group) / tabulate(group)`,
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
    "b <- unit_b",
    "alpha <- plot_size / mean(plot_size)",
    "plots_at_a <- tabulate(plot_a)",
    "p_block <- ave(plot_a, plot_block, plot_a, FUN = length) / ave(plot_a, plot_block, FUN = length)",
    byUnit
      ? "target <- rep(1, length(y))  # each unit counts once"
      : "target <- 1 / plot_size[w]  # each whole-plot counts once",
    isSampled && "target <- target * sampling",
    model.regressors.length > 0 && "centre <- function(v) v - weighted.mean(v, target)",
    hasX && `x <- apply(cbind(${names.join(", ")}), 2, centre)`,
    ...rows,
    hasSize && `x <- cbind(${hasX ? "x, " : ""}${size})  # whole-plot size`,
    "# The coefficients of the cell indicators estimate the cell means.",
    "cell <- (plot_a[w] - 1) * B + b",
    "cells <- sort(unique(cell))  # those that have data",
    "of_cells <- seq_along(cells)",
    'X <- 1 * outer(cell, cells, "==")',
    adjusted &&
      (form === "L"
        ? "X <- cbind(X, do.call(cbind, lapply(of_cells, function(z) X[, z] * x)))  # slopes in each cell"
        : "X <- cbind(X, x)  # one slope for each covariate"),
    ...shortBlockLines(model),
    'colnames(X) <- paste0("v", seq_len(ncol(X)))',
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
    written.length > 0 && `G <- rbind(G, ${rMatrix(written.map(({ weights }) => weights))})`,
    `label <- ${rStrings([...(ofTerms ? [] : effects), ...written].map(({ label }) => label))}`,
    "",
    "measured <- function(G, fit) {",
    "  G <- G[, cells, drop = FALSE]",
    "  data.frame(estimate = drop(G %*% fit$beta), se = sqrt(pmax(0, rowSums((G %*% fit$V) * G))))",
    "}",
    "effects <- data.frame(effect = label, measured(G, fitted))",
    "means <- data.frame(a = rep(levels_a, each = B), b = levels_b)[cells, ]",
    "means <- cbind(means, mean = unname(beta), se = sqrt(unname(diag(V))))",
    "print(effects, row.names = FALSE)",
    "print(means, row.names = FALSE)",
  ];
}

function schemeWords({ scheme, average }: SchemeResult): string {
  return `# Scheme ${scheme}: ${describeScheme(scheme)}; averaged over ${average}.`;
}

function estimateParagraphs(model: Model, result: SchemeResult, ofTerms: WeightedRows | undefined): Lines[] {
  return [regressionLines(model), fitLines(model, result.se), effectLines(model.sample.experiment, result, ofTerms)];
}

/** Without `ofTerms`, the effects are those of the view's two factors. `closing` may use all that the part defines. */
export function schemeScript(
  experiment: Experiment,
  result: SchemeResult,
  ofTerms?: WeightedRows,
  closing: Lines[] = [],
): string {
  const model = modelOf(experiment, result);
  return rSource([
    ["#### The design-based estimates and their standard errors", schemeWords(result), "library(estimatr)"],
    [...dataLines(model), ...covariateLines(model)],
    ...estimateParagraphs(model, result, ofTerms),
    ...closing,
  ]);
}

/** The same under another scheme, on the data that `schemeScript` has given. Its results stay in `name`. */
export function otherSchemeScript(
  name: string,
  ...[experiment, result, ofTerms, closing = []]: Parameters<typeof schemeScript>
): string {
  const model = modelOf(experiment, result);
  return rSource([
    ["#### Another column of the journal's table", schemeWords(result), `cat("\\nScheme ${result.scheme}\\n")`],
    inEnvironment(name, [covariateLines(model), ...estimateParagraphs(model, result, ofTerms), ...closing]),
  ]);
}
