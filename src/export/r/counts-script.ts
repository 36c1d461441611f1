// The model of counts in base R. It defines what the mixed model's fit does, so the same lines report its effects.
import type { Counts, Design } from "../../design/design.ts";
import { withoutExtremes } from "../../estimation/counts/extremes.ts";
import { type Lines, rNumbers, rStrings } from "./text.ts";

const FIT = [
  "X <- model.matrix(fixed, observed)",
  "kept <- seq_len(ncol(X)) %in% qr(X)$pivot[seq_len(qr(X)$rank)]",
  "X <- X[, kept, drop = FALSE]",
  "solved <- function(components) {",
  "  precision <- chol2inv(chol(Reduce(`+`, Map(`*`, components, patterns), diag(1 / weight))))",
  "  naive <- solve(t(X) %*% precision %*% X)",
  "  estimator <- naive %*% t(X) %*% precision",
  "  rest <- precision - precision %*% X %*% estimator",
  "  list(precision = precision, naive = naive, estimator = estimator, rest = rest, scores = drop(rest %*% working))",
  "}",
  "reml <- function(components) with(solved(components), sum(working * scores) - determinant(precision)$modulus - determinant(naive)$modulus)",
  "reml_slopes <- function(components) with(solved(components), sapply(patterns, function(Z) sum(rest * Z) - sum(scores * Z %*% scores)))",
  'predictor <- link$linkfun((count + 0.5) / (size + (link$name == "logit")))',
  "components <- rep(0.1, length(patterns))",
  "for (round in 1:300) {",
  "  weight <- size * link$mu.eta(predictor)",
  "  working <- predictor + (count - size * link$linkinv(predictor)) / weight",
  '  components <- optim(components, reml, reml_slopes, method = "L-BFGS-B", lower = 0, control = list(factr = 10))$par',
  "  fit <- solved(components)",
  "  step <- working - fit$scores / weight - predictor",
  "  if (max(abs(step)) < 1e-7) break",
  "  predictor <- predictor + step * min(if (round > 20) 0.5 else 1, 3 / max(abs(step)))",
  "}",
  "coefficients <- drop(fit$estimator %*% working)",
];

const KENWARD_ROGER = [
  "# Kenward and Roger's covariance, degrees of freedom and scaled F, for the working model.",
  "pairs <- expand.grid(i = seq_along(patterns), j = seq_along(patterns))",
  "spread <- 2 * solve(matrix(with(pairs, mapply(function(A, B) sum(fit$rest %*% A * B %*% fit$rest), patterns[i], patterns[j])), length(patterns)))",
  "over_pairs <- function(f) Reduce(`+`, Map(function(i, j) spread[i, j] * f(i, j), pairs$i, pairs$j))",
  "moved <- lapply(patterns, function(Z) fit$estimator %*% Z)",
  "adjusted <- fit$naive + 2 * over_pairs(function(i, j) moved[[i]] %*% fit$rest %*% t(moved[[j]]))",
  "shares_of <- function(H) lapply(moved, function(M) solve(H %*% fit$naive %*% t(H), H %*% M %*% t(H %*% fit$estimator)))",
  "df_of <- function(l) { s <- unlist(shares_of(rbind(l))); 2 / sum(s * spread %*% s) }",
  "test_of <- function(H) {",
  "  q <- nrow(H); s <- shares_of(H)",
  "  a1 <- over_pairs(function(i, j) sum(diag(s[[i]])) * sum(diag(s[[j]])))",
  "  a2 <- over_pairs(function(i, j) sum(s[[i]] * t(s[[j]])))",
  "  b <- (a1 + 6 * a2) / (2 * q); g <- ((q + 1) * a1 - (q + 4) * a2) / ((q + 2) * a2)",
  "  k <- c(g, q - g, q + 2 - g) / (3 * q + 2 * (1 - g))",
  "  df <- 4 + (q + 2) / (((1 - a2 / q) / (1 - k[2] * b))^2 * (1 + k[1] * b) / (1 - k[3] * b) - 1)",
  "  times <- df * (1 - a2 / q) / (df - 2)",
  "  if (a1 > (1 - 1e-7) * q * a2 || !isTRUE(df > 0 && times > 0)) { df <- 2 * q / a2; times <- 1 }",
  "  f <- times * drop(t(H %*% coefficients) %*% solve(H %*% adjusted %*% t(H), H %*% coefficients)) / q",
  "  c(f, df, pf(f, q, df, lower.tail = FALSE))",
  "}",
];

/** Needs `observed` and `fixed`. `random` are the columns of the random terms. It leaves their variances in `components`. */
export function countsFitLines(design: Design, observed: Counts, random: string[]): Lines {
  const { counts, extremes } = withoutExtremes(design, observed);
  return [
    "## The model of counts, by penalized quasi-likelihood. Each stratum has a random intercept, the smallest too.",
    "# It works with dense matrices, which is slow beyond a thousand rows.",
    extremes.length > 0 && "# A group with only zeros, or only full counts, has been given half a count.",
    `count <- ${rNumbers(counts.values)}`,
    `size <- ${rNumbers(counts.sizes)}`,
    `link <- make.link("${counts.family === "count" ? "log" : "logit"}")`,
    `groups <- c(observed[as.character(${rStrings(random)})], list(seq_along(count)))`,
    'patterns <- lapply(groups, function(g) 1 * outer(g, g, "=="))',
    ...FIT,
    ...KENWARD_ROGER,
  ];
}
