// A scheme's fit in R, as a function of the outcome that gives the cell means and their covariance.
import type { FitKind, StandardErrors } from "../../base/settings.ts";
import type { Model } from "../../estimation/design-based/model.ts";
import { LEVERAGE_POWER } from "../../estimation/design-based/within-blocks.ts";
import { indented, type Lines } from "./text.ts";

/** Corrects `residual` as `adjustWithinBlocks` does. */
function leverageLines(fit: FitKind): string[] {
  return [
    "# CR2: each cluster's residuals are corrected for the leverage that slopes and unequal sizes add.",
    "K <- solve(crossprod(X, X * weight))",
    "S <- K %*% crossprod(X * weight) %*% K",
    `share <- ${fit === "ols" ? "1 / plots_at_a[plot_a]" : "1 / (p_block * ave(1 / p_block, plot_a, FUN = sum))"}`,
    "plain <- ifelse(in_stratum, 1 - 2 * share + ave(share^2, plot_a, FUN = sum), 1)[opens]",
    "for (k in seq_along(plain)) {",
    "  Xk <- X[cluster == k, , drop = FALSE]",
    "  H <- Xk %*% K %*% t(Xk * weight[cluster == k])",
    "  E <- eigen(diag(nrow(Xk)) - H - t(H) + Xk %*% S %*% t(Xk), symmetric = TRUE)",
    `  stretch <- ifelse(E$values > 1e-10, (plain[k] / E$values)^${LEVERAGE_POWER}, 0)`,
    "  residual[cluster == k] <- E$vectors %*% (stretch * crossprod(E$vectors, residual[cluster == k]))",
    "}",
  ];
}

function covarianceLines({ sample, scheme }: Model, se: StandardErrors): Lines {
  const { clustering } = sample.dimensions;
  const fitted = (type: string): string[] => [
    `fit <- lm_robust(y ~ 0 + X, weights = weight, clusters = cluster, se_type = "${type}")`,
    "beta <- coef(fit)[of_cells]",
  ];
  const cluster =
    clustering === "blocks" ? "cluster <- plot_block[w]  # the blocks" : "cluster <- w  # the whole-plots";
  if (clustering === "whole-plots-in-blocks") {
    return [
      "# A block that has each of its levels twice or more is a stratum: it adds the spread of its whole-plots' scores",
      "# at each level. Any other block is one cluster. estimatr has no such covariance, so it is formed here.",
      "n <- ave(plot_a, plot_block, plot_a, FUN = length)",
      "in_stratum <- ave(n, plot_block, FUN = min) > 1",
      "opens <- in_stratum | !duplicated(plot_block)  # the first whole-plot of each cluster",
      "cluster <- cumsum(opens)[w]",
      ...fitted("CR0"),
      "residual <- drop(y - X %*% coef(fit))",
      ...(se === "CR2" ? leverageLines(scheme.fit) : []),
      "score <- (rowsum(X * weight * residual, cluster) %*% solve(crossprod(X, X * weight)))[, of_cells]",
      "inflation <- ifelse(in_stratum, sqrt(n / (n - 1)), 1)[opens]",
      "centred <- function(u) u - in_stratum[opens] * ave(u, plot_block[opens], plot_a[opens])",
      "V <- crossprod(apply(score, 2, centred) * inflation)",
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
    "V <- vcov(fit)[of_cells, of_cells]",
    ...corrections,
  ];
}

export function fitLines(model: Model, se: StandardErrors): Lines {
  return [
    "## The fit and its covariance",
    "fit_of <- function(y) {",
    ...indented([
      model.scheme.fit === "ag" && "y <- drop(aggregated(y))",
      ...covarianceLines(model, se),
      "list(beta = beta, V = V)",
    ]),
    "}",
    "fitted <- fit_of(y)",
    "beta <- fitted$beta",
    "V <- fitted$V",
  ];
}
