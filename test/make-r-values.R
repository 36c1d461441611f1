# Writes fixtures/r-*.json from lm, clubSandwich and lmerTest, on the simulated fixtures/unbalanced.csv.
# usage, from this folder: Rscript make-r-values.R
suppressMessages({ library(clubSandwich); library(jsonlite) })
d <- read.csv("fixtures/unbalanced.csv")
size <- ave(d$y, d$plot, FUN = length)
share <- ave(d$y, d$plot, d$seed, FUN = length) / size
arms <- table(unique(d[c("plot", "water")])$water)
d$weight <- sum(arms) / as.vector(arms[d$water]) / share
d$cell <- interaction(d$seed, d$water)
d$x <- d$x0 - mean(d$x0)
steps <- cbind(-1, diag(2)); thirds <- t(rep(1 / 3, 3))
terms <- list(steps %x% thirds, thirds %x% steps, steps %x% steps)

values <- function(formula, weight) {
  d$w <- weight
  fit <- lm(formula, d, weights = w)
  V <- vcovCR(fit, d$plot, "CR2", inverse_var = FALSE)
  pad <- function(G) cbind(G, matrix(0, nrow(G), length(coef(fit)) - 9))
  G <- pad(do.call(rbind, terms))
  single <- do.call(rbind, apply(G, 1, function(g) as.data.frame(Wald_test(fit, t(g), V, test = "HTZ"))))
  joint <- do.call(rbind, lapply(terms, function(G) as.data.frame(Wald_test(fit, pad(G), V, test = "HTZ"))))
  list(estimate = drop(G %*% coef(fit)), se = sqrt(diag(G %*% as.matrix(V) %*% t(G))),
       df = single$df_denom, p = single$p_val, jointDf = joint$df_denom, jointP = joint$p_val)
}
write_json(list(
  ols = values(y ~ 0 + cell, 1), wls = values(y ~ 0 + cell, d$weight),
  wls.x.F = values(y ~ 0 + cell + x, d$weight), wls.x.L = values(y ~ 0 + cell + cell:x, d$weight)
), "fixtures/r-values.json", digits = I(12))

mixed <- lmerTest::lmer(y ~ 0 + cell + (1 | plot), d, control = lme4::lmerControl(optimizer = "bobyqa", optCtrl = list(rhoend = 1e-12)))
G <- do.call(rbind, terms)
single <- lmerTest::contest(mixed, G, joint = FALSE)
joint <- do.call(rbind, lapply(terms, function(L) lmerTest::contest(mixed, L)))
write_json(list(
  variances = as.data.frame(lme4::VarCorr(mixed))$vcov, estimate = single$Estimate, se = single$`Std. Error`, df = single$df,
  f = joint$`F value`, denominatorDf = joint$DenDF, naiveSe = sqrt(diag(G %*% vcov(lm(y ~ 0 + cell, d)) %*% t(G))),
  wholePlotEffects = lme4::ranef(mixed)$plot[unique(d$plot), 1]
), "fixtures/r-mixed.json", digits = I(12))
