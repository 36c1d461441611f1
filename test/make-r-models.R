# Writes fixtures/r-models.json: a simulated, unbalanced table under models with prior weights, crossed blocks and random
# terms that are no strata, with what lmer and pbkrtest make of them.
# usage, from this folder: Rscript make-r-models.R
suppressMessages({ library(lmerTest); library(jsonlite) })
options(contrasts = c("contr.sum", "contr.poly"))
control <- lmerControl(optimizer = "bobyqa", optCtrl = list(rhoend = 1e-12))

set.seed(11)
d <- expand.grid(b = 1:4, a = 1:3, block = 1:5)[-sample(60, 7), ]
noise <- function(...) { id <- interaction(...); rnorm(nlevels(id))[id] }
d$day <- sample(6, nrow(d), TRUE); d$weight <- round(exp(rnorm(nrow(d), 1)), 2); d$u <- round(rnorm(nrow(d), 50, 10), 1)
d$y <- with(d, round(20 + a + 0.05 * u + 2 * noise(block) + noise(block, a) + noise(block, b) + noise(day) + rnorm(nrow(d)) / sqrt(weight), 2))
m <- transform(d, a = factor(a), b = factor(b), block = factor(block), day = factor(day), u = u - mean(u))

case <- function(weighted, blocking, random) {
  m$w <- if (weighted) m$weight else 1
  fixed <- paste(c("a * b + u", blocking), collapse = " + ")
  formula <- as.formula(paste("y ~", fixed, paste0("+ (1 | ", random, ")", collapse = " ")))
  fit <- do.call(lmer, list(formula, m, weights = m$w, control = control))
  # For Kenward and Roger's method the same model is given without weights, with each row times the root of its weight.
  X <- model.matrix(as.formula(paste("~", fixed)), m)
  m$root <- sqrt(m$w); m$X <- X * m$root; m$z <- m$y * m$root
  scaled <- do.call(lmer, list(as.formula(paste("z ~ 0 + X", paste0("+ (0 + root | ", random, ")", collapse = " "))), m, control = control))
  stopifnot(all.equal(unname(fixef(scaled)), unname(fixef(fit)), tolerance = 1e-6))
  labels <- c("", attr(terms(as.formula(paste("~", fixed))), "term.labels"))[attr(X, "assign") + 1]
  tests <- lapply(c("a", "b", "a:b"), function(label) unname(unlist(
    contestMD(scaled, diag(ncol(X))[labels == label, ], ddf = "Kenward-Roger")[c("F value", "NumDF", "DenDF", "Pr(>F)")])))
  first_cell <- X[m$a == 1 & m$b == 1, ][1, ] * !(labels %in% c("u", blocking))
  list(weighted = weighted, blocking = as.list(blocking), random = as.list(random), tests = tests,
       variances = with(as.data.frame(VarCorr(fit)), vcov[match(c(random, "Residual"), grp)]),
       mean = unname(unlist(contest1D(scaled, first_cell, ddf = "Kenward-Roger")[c("Estimate", "Std. Error", "df")])),
       squares = c(sum((m$y - fitted(fit))^2), vapply(ranef(fit)[random], function(u) sum(u^2), 0, USE.NAMES = FALSE)))
}

cases <- list(
  "prior weights" = case(TRUE, "block", "block:a"),
  "a random term across the strata" = case(FALSE, "block", c("block:a", "day")),
  "weights, and random terms from the smallest up" = case(TRUE, NULL, c("block:b", "block:a", "day", "block")),
  "weights and crossed blocks" = case(TRUE, c("block", "day"), "block:a"))
copies <- d[c("u", "weight", "day", "block", "a", "b")]
table <- cbind(d[c("block", "a", "b", "y")], setNames(copies, paste0(names(copies), "_")))
text <- paste(capture.output(write.csv(table, row.names = FALSE, quote = FALSE)), collapse = "\n")
writeLines(toJSON(list(table = text, cases = cases), auto_unbox = TRUE, digits = I(8)), "fixtures/r-models.json")
