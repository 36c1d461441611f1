# Writes test/fixtures/r-scales.json: emmeans's back-transformed means and ratios for the oats trial.
# usage, from the repository's root: Rscript test/make-r-scales.R
suppressMessages(library(emmeans))
oats <- read.csv("public/examples/oats.csv", stringsAsFactors = TRUE)
oats$share <- oats$yield / 200
oats$percent <- oats$yield / 2
cases <- list(
  list(transform = "log", outcome = "yield", y = log(oats$yield), tran = "log"),
  list(transform = "log+1", outcome = "yield", y = log(oats$yield + 1), tran = make.tran("genlog", 1)),
  list(transform = "sqrt", outcome = "yield", y = sqrt(oats$yield), tran = "sqrt"),
  list(transform = "logit", outcome = "share", y = qlogis(oats$share), tran = "logit")
)
lost <- c(3, 30, 55)
values <- lapply(cases, function(case) {
  oats$y <- case$y
  model <- lmerTest::lmer(y ~ block + variety * nitrogen + (1 | block:variety), oats[-lost, ],
    control = lme4::lmerControl(optimizer = "bobyqa", optCtrl = list(rhoend = 1e-10)))
  grid <- suppressMessages(emmeans(update(ref_grid(model), tran = case$tran), ~nitrogen))
  columns <- function(summary) unname(as.matrix(as.data.frame(summary)[c(2, 3, 5, 6)]))
  ratios <- if (case$transform %in% c("log", "logit")) list(
    pairs = columns(confint(pairs(grid, reverse = TRUE), type = "response")),
    effects = columns(confint(contrast(grid, "trt.vs.ctrl", adjust = "none"), type = "response"))
  )
  c(case[c("transform", "outcome")], list(means = columns(confint(grid, type = "response"))), ratios)
})
jsonlite::write_json(list(lostRows = lost + 1, cases = values), "test/fixtures/r-scales.json", digits = 10, auto_unbox = TRUE)
