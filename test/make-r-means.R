# Writes fixtures/r-means.json: simulated tables, with emmeans's comparisons and curves, and aov's trend rows.
# usage, from this folder: Rscript make-r-means.R
suppressMessages({ library(lmerTest); library(emmeans); library(jsonlite) })
options(contrasts = c("contr.sum", "contr.poly"))
emm_options(lmer.df = "kenward-roger", msg.interaction = FALSE)
doses <- c(0, 20, 50, 100, 180)

simulated <- function(seed, blocks = 4) {
  set.seed(seed)
  d <- expand.grid(dose = doses, a = 1:3, block = 1:blocks)[3:1]
  noise <- function(...) { id <- interaction(...); rnorm(nlevels(id))[id] }
  d$y <- with(d, round(20 + 0.02 * dose + 0.002 * a * dose - 1e-4 * dose^2 + rnorm(nrow(d)) + 0.5 * a +
                         noise(block) + 1.3 * noise(block, a) + noise(block, dose), 2))
  d
}
as_model <- function(d) {
  d[1:3] <- lapply(d[1:3], factor)
  contrasts(d$dose) <- contr.poly(5, scores = doses)
  d
}
as_text <- function(d) paste(capture.output(write.csv(d, row.names = FALSE, quote = FALSE)), collapse = "\n")
columns <- function(x, names) unname(as.list(as.data.frame(x)[names]))
tested <- function(x, adjust) columns(summary(x, infer = TRUE, adjust = adjust), c("estimate", "SE", "df", "p.value", "lower.CL"))
jointly <- function(fit, x) unname(unlist(pbkrtest::KRmodcomp(fit, x@linfct)$test[1, c("stat", "ndf", "ddf", "p.value")]))

# emmeans rounds the df of a multivariate t, and samples it to three digits. This interpolates in df, and samples more.
dunnett <- function(x) {
  rows <- summary(x, adjust = "none"); k <- nrow(rows); corr <- cov2cor(vcov(x))
  inside <- function(t, df) mvtnorm::pmvt(rep(-t, k), rep(t, k), df = df, corr = corr, abseps = 3e-4, maxpts = 2e5)[1]
  1 - mapply(function(t, df) {
    ends <- floor(df + 1e-3) + 0:1
    approx(1 / ends, sapply(ends, inside, t = abs(t)), 1 / df, rule = 2)$y
  }, rows$t.ratio, rows$df)
}

# `grid` holds the five doses' means.
family <- function(fit, grid) {
  against <- contrast(grid, "trt.vs.ctrl", ref = 2)
  powers <- function(x) outer(x, 0:2, `^`)
  solver <- qr.solve(powers(doses), diag(5))
  weighted <- function(rows) contrast(grid, as.data.frame(t(rows)))
  list(tukey = tested(pairs(grid, reverse = FALSE), "tukey"), lsd = tested(pairs(grid), "none"),
       protection = jointly(fit, against), dunnett = tested(against, "mvt"), exactDunnett = dunnett(against),
       coefficients = summary(weighted(solver))$estimate,
       band = columns(confint(weighted(powers(c(0, 45, 90, 180)) %*% solver)), c("estimate", "SE", "df", "lower.CL")),
       trends = summary(weighted(t(contr.poly(5, scores = doses)[, 1:3])))$p.value,
       lackOfFit = jointly(fit, weighted(t(contr.poly(5, scores = doses)[, 3:4]))))
}

case <- function(d, layout, random) {
  fit <- do.call(lmer, list(as.formula(paste("y ~ block + a * dose", paste0("+ (1 | ", random, ")", collapse = " "))), as_model(d),
                            control = lmerControl(optimizer = "bobyqa", optCtrl = list(rhoend = 1e-12))))
  stopifnot(!isSingular(fit))
  list(table = as_text(d), layout = layout, overall = family(fit, emmeans(fit, ~ dose)),
       within = family(fit, emmeans(fit, ~ dose, at = list(a = "2"))),
       allAgainstOne = if (layout == "a / dose") dunnett(contrast(emmeans(fit, ~ dose * a), "trt.vs.ctrl", ref = 2)))
}

split_rows <- function(d, settings, formula) {
  parts <- list(dose = list(linear = 1, quadratic = 2, remainder = 3:4), "a:dose" = list(linear = 1:2, quadratic = 3:4, remainder = 5:8))
  strata <- summary(aov(formula, as_model(d)), split = parts, expand.split = FALSE)
  rows <- do.call(rbind, lapply(unname(strata), function(stratum) if (is.data.frame(stratum)) stratum else stratum[[1]]))
  rows <- rows[grepl(": ", rownames(rows)), ]
  list(table = as_text(d), settings = settings, labels = trimws(rownames(rows)), rows = unname(as.list(rows[c(1, 2, 4, 5)])))
}

d <- simulated(1)
lost <- d[-c(3, 17, 18, 41, 56), ]
spread <- transform(d, y = y + round(rnorm(20, 0, 1.5), 2)[interaction(block, dose)])
# Whole-plots dealt out with no blocks, more of them to one level than another.
uneven <- subset(simulated(2, 5), a <= 2 & block <= 3 | a == 1 | a == 3 & block <= 2)
uneven$plot <- paste(uneven$block, uneven$a)
means <- list(balanced = case(d, "a / dose", "block:a"), "with lost plots" = case(lost, "a / dose", "block:a"),
              "doses on whole-plots" = case(spread, "dose / a", "block:dose"),
              "strips with lost plots" = case(spread[rownames(lost), ], "a * dose", c("block:a", "block:dose")))
trends <- list(
  "a split-plot" = split_rows(d, list(layout = "a / dose"), y ~ a * dose + Error(block / a)),
  strips = split_rows(d, list(layout = "a * dose"), y ~ a * dose + Error(block / (a + dose))),
  "unequal whole-plots" = split_rows(uneven, list(layout = "a@plot / dose", block = list()), y ~ a * dose + Error(plot)),
  "unequal cells" = split_rows(transform(lost, plot = seq_along(y)), list(layout = "a+dose@plot", block = list()), y ~ a * dose))
writeLines(toJSON(list(means = means, trends = trends), auto_unbox = TRUE, digits = I(8), null = "null"), "fixtures/r-means.json")
