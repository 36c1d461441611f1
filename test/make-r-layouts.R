# Writes fixtures/r-layouts.json: simulated, unbalanced tables, with what lmerTest, pbkrtest and emmeans make of them.
# usage, from this folder: Rscript make-r-layouts.R
suppressMessages({ library(lmerTest); library(emmeans); library(jsonlite) })
options(contrasts = c("contr.sum", "contr.poly"))
emm_options(lmer.df = "kenward-roger", msg.interaction = FALSE)
control <- lmerControl(optimizer = "bobyqa", optCtrl = list(rhoend = 1e-12))

# Each name of `spreads` is a set of columns, such as "block:a", whose combinations get a random effect.
simulated <- function(seed, sizes, spreads, lost) {
  set.seed(seed)
  d <- expand.grid(rev(lapply(sizes, seq_len)))[names(sizes)]
  noise <- function(by) { id <- interaction(d[strsplit(by, ":")[[1]]]); rnorm(nlevels(id))[id] }
  d$u <- round(rnorm(nrow(d), 50, 10), 1); d$v <- round(noise("block:a"), 2)
  d$y <- round(20 + 0.05 * d$u + rnorm(nrow(d)) + Reduce(`+`, Map(function(by, sd) sd * noise(by), names(spreads), spreads)), 2)
  d[-sample(nrow(d), lost), ]
}

as_model <- function(d, amounts = NULL) {
  d$plot <- factor(d$a)
  for (f in intersect(names(d), c("site", "block", "a", "b", "c")))
    d[[f]] <- if (f %in% amounts) d[[f]] - mean(range(d[[f]])) else factor(d[[f]])
  d
}
fitted_to <- function(d, fixed, random) suppressMessages(
  do.call(lmer, list(as.formula(paste("y ~", fixed, paste0("+ (1 | ", random, ")", collapse = " "))), d, control = control)))
variances <- function(fit, random) with(as.data.frame(VarCorr(fit)), vcov[match(c(random, "Residual"), grp)])
as_text <- function(d) paste(capture.output(write.csv(d, row.names = FALSE, quote = FALSE)), collapse = "\n")
factors_of <- function(label) as.list(if (startsWith(label, "I(")) rep(substr(label, 3, 3), 2) else strsplit(label, ":")[[1]])

# With a running slowest: the means of a × b, all their pairs, and the pairs of a at each level of b.
means_of <- function(fit) {
  grid <- emmeans(fit, ~ b * a)
  columns <- function(x, names) unname(as.list(as.data.frame(x)[names]))
  tested <- function(...) columns(summary(pairs(grid, ...), infer = TRUE), c("estimate", "SE", "df", "p.value", "lower.CL"))
  list(cells = columns(grid, c("emmean", "SE", "df", "lower.CL")), all = tested(), within = tested(by = "b"))
}

case <- function(d, settings, fixed, random, means = TRUE) {
  fit <- fitted_to(as_model(d, unlist(settings$amounts)), fixed, random)
  table <- anova(fit, ddf = "Kenward-Roger")
  tests <- lapply(setdiff(rownames(table), c("block", "u", "v")), function(label)
    list(factors = factors_of(label), values = unname(unlist(table[label, c("F value", "NumDF", "DenDF", "Pr(>F)")]))))
  c(list(table = as_text(d), settings = settings, variances = variances(fit, random), tests = tests,
         squares = c(sum(resid(fit)^2), vapply(ranef(fit)[random], function(u) sum(u^2), 0, USE.NAMES = FALSE))),
    if (means) list(means = means_of(fit)))
}

# Tests what each term adds to those that do not contain it, over the cells other than a = 1, b = 1, which has no data.
empty_cell <- function(d, settings) {
  d <- d[d$a != 1 | d$b != 1, ]
  m <- as_model(d); m$cell <- droplevels(interaction(m$b, m$a))
  fit <- fitted_to(m, "0 + cell + block", "block:a")
  cells <- m[match(levels(m$cell), m$cell), ]
  added <- function(own, others) {
    rest <- svd(qr.resid(qr(model.matrix(others, cells)), model.matrix(own, cells)))
    t(rest$u[, rest$d > 1e-8])
  }
  terms <- list(a = added(~a, ~b), b = added(~b, ~a), "a:b" = added(~cell, ~a + b))
  tests <- Map(function(label, L) {
    test <- contestMD(fit, cbind(L, matrix(0, nrow(L), nlevels(m$block) - 1)), ddf = "Kenward-Roger")
    list(factors = factors_of(label), values = unname(unlist(test[c("F value", "NumDF", "DenDF", "Pr(>F)")])))
  }, names(terms), terms, USE.NAMES = FALSE)
  list(table = as_text(d), settings = settings, variances = variances(fit, "block:a"), tests = tests,
       squares = c(sum(resid(fit)^2), sum(ranef(fit)[[1]]^2)))
}

in_blocks <- function(layout, ...) list(layout = layout, block = list("block"), ...)
split_split <- simulated(1, c(block = 4, a = 3, b = 2, c = 3), c(block = 1, a = 1, b = 1, "block:a" = 1.5, "block:a:b" = 1), 9)
flat <- simulated(3, c(block = 4, a = 3, b = 2, c = 2), c(a = 1, "block:a:b" = 1.5), 4)
flat$y <- with(flat, round(y - 0.7 * (ave(y, block, a) - ave(y, a)), 2))
many <- simulated(7, c(block = 60, a = 3, b = 2), c(block = 2, a = 0.3, "block:a" = 1), 30)
many <- many[many$a != many$block %% 3 + 1, ]
doses <- simulated(5, c(block = 3, a = 4, b = 3, c = 2), c(a = 1, b = 1, "block:a" = 1), 8)
doses$a <- c(0, 50, 100, 250)[doses$a]; doses$b <- doses$b / 100

cases <- list(
  "a split-split-plot" = case(split_split, in_blocks("a / b / c"), "block + a * b * c", c("block:a", "block:a:b")),
  covariates = case(split_split, in_blocks("a / b / c", covariates = list("u", "v")), "block + u + v + a * b * c", c("block:a", "block:a:b")),
  "a smaller model" = case(split_split, in_blocks("a / b / c", maxOrder = 2), "block + (a + b + c)^2", c("block:a", "block:a:b")),
  strips = case(simulated(2, c(block = 4, a = 4, b = 3), c(a = 2, "block:a" = 1, "block:b" = 2), 5),
                in_blocks("a * b"), "block + a * b", c("block:a", "block:b")),
  "a variance of 0" = case(flat, in_blocks("a / b / c"), "block + a * b * c", c("block:a", "block:a:b")),
  sites = case(simulated(4, c(site = 2, block = 3, a = 3, b = 3), c(site = 2, b = 1, "site:block" = 2, "site:block:a" = 1), 5),
               in_blocks("a / b", site = list("site")), "site * a * b", c("site:block", "site:block:a")),
  amounts = case(doses, in_blocks("a / b+c", amounts = list("a", "b"), terms = list("a", "b", "c", "a:a", "a:b", "b:c")),
                 "block + a + b + c + I(a^2) + a:b + b:c", "block:plot", FALSE),
  "many incomplete blocks" = case(many, in_blocks("a / b"), "block + a * b", "block:a"),
  "an empty cell" = empty_cell(simulated(6, c(block = 4, a = 4, b = 3), c(a = 1, b = 1, "block:a" = 1), 3), in_blocks("a / b")))
writeLines(toJSON(cases, auto_unbox = TRUE, digits = I(8)), "fixtures/r-layouts.json")
