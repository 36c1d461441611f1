// The mixed model in R: lmerTest, with Kenward and Roger's tests of hypotheses that weight the cells equally.

import { type Design, stratumName, termName } from "../../design/design.ts";
import { type Estimand, Estimands, type NamedEffect } from "../../estimation/estimands.ts";
import { onCells, onCellsLines } from "./cell-rows.ts";
import { countsFitLines } from "./counts-script.ts";
import { type Columns, rTerm } from "./frame.ts";
import { meansLines, type Reported, rowLines } from "./means-script.ts";
import { surfaceLines } from "./surface-script.ts";
import { indented, type Lines, rString, rStrings } from "./text.ts";

function picksOf({ factors }: Design, columns: Columns, term: number[], effect: NamedEffect): string {
  const picks = [...new Set(term)].map((factor) => {
    const { name, levels, amounts } = factors[factor];
    const numbers = amounts
      ? [term.filter((one) => one === factor).length]
      : [effect.levels, effect.baselines].flatMap((by) =>
          Object.hasOwn(by, name) ? levels.indexOf(by[name]) + 1 : [],
        );
    return `${columns.factors[factor]} = ${numbers.length > 1 ? `c(${numbers.join(", ")})` : numbers[0]}`;
  });
  return `list(${picks.join(", ")})`;
}

function wantedLines(design: Design, columns: Columns): Lines {
  const estimands = new Estimands(design);
  const rows = design.terms.flatMap((term) =>
    estimands.effects(term).map((effect) => {
      const names = `term = ${rString(termName(design, term))}, label = ${rString(effect.label)}`;
      return `  list(${names}, at = ${picksOf(design, columns, term, effect)})`;
    }),
  );
  return [
    "## The effects. Each takes a level less the baseline, by their numbers, or the slope of a power of an amount.",
    `wanted <- list(\n${rows.join(",\n")}\n)`,
  ];
}

const LACKING_LINES = [
  "# A cell with no data costs the effects that need it: they lean on coefficients that the fit has dropped.",
  "Z <- model.matrix(fixed, observed)",
  "lacking <- cbind(0, L[, !kept, drop = FALSE] - L[, kept, drop = FALSE] %*% qr.coef(qr(Z[, kept]), Z[, !kept, drop = FALSE]))",
  "L <- L[, kept, drop = FALSE]",
];

function weightLines({ factors }: Design, columns: Columns): Lines {
  const namesOf = (amounts: boolean): string[] =>
    columns.factors.filter((_, at) => Boolean(factors[at].amounts) === amounts);
  const nested = factors.flatMap(({ nestedIn, amounts }, at) =>
    amounts || nestedIn.length === 0
      ? []
      : { name: columns.factors[at], holders: rStrings(nestedIn.map((holder) => columns.factors[holder])) },
  );
  return [
    "# Every combination of levels, and its share in an equal average over each factor.",
    `categories <- as.character(${rStrings(namesOf(false))})`,
    "combinations <- expand.grid(c(list(weight = 1), lapply(d[categories], function(f) factor(levels(f), levels(f)))))",
    ...nested.map(({ name, holders }) => `combinations <- merge(combinations, unique(d[c("${name}", ${holders})]))`),
    "share <- lapply(d[categories], function(f) 1 / nlevels(f))",
    ...nested.map(
      ({ name, holders }) =>
        `share$${name} <- 1 / ave(as.integer(combinations$${name}), combinations[${holders}], FUN = function(v) length(unique(v)))`,
    ),
    "# An effect as weights on the model's coefficients.",
    "weights_of <- function(at) {",
    "  grid <- combinations",
    "  for (f in categories) {",
    "    level <- as.integer(grid[[f]])",
    "    grid$weight <- grid$weight * if (f %in% names(at)) (level == at[[f]][1]) - (level %in% at[[f]][-1]) else share[[f]]",
    "  }",
    "  grid <- grid[grid$weight != 0, , drop = FALSE]",
    ...(namesOf(true).length > 0
      ? [
          "  # Differences over -1, 0 and 1 give a parabola's value, slope and curvature at 0.",
          `  for (x in ${rStrings(namesOf(true))}) {`,
          "    steps <- list(c(0, 1, 0), c(-0.5, 0, 0.5), c(0.5, -1, 0.5))[[1 + sum(at[[x]])]] / step_of[[x]]^sum(at[[x]])",
          '    grid <- do.call(rbind, lapply(which(steps != 0), function(k) replace(grid, c(x, "weight"), list(k - 2, grid$weight * steps[k]))))',
          "  }",
        ]
      : []),
    ...[columns.block ?? [], columns.crossBlock ?? [], columns.covariates]
      .flat()
      .map((name) => `  grid$${name} <- observed$${name}[1]`),
    "  colSums(grid$weight * model.matrix(fixed, grid))",
    "}",
    "L <- t(sapply(wanted, function(effect) weights_of(effect$at)))",
    ...LACKING_LINES,
  ];
}

export function fixedTerms(design: Design, columns: Columns): string {
  const terms = design.terms.map((term) => rTerm(columns, term));
  return [columns.block ?? [], columns.crossBlock ?? [], columns.covariates, terms].flat().join(" + ");
}

function fitLines(design: Design, columns: Columns): Lines {
  const fixed = fixedTerms(design, columns);
  const opening = ["observed <- d[!is.na(d$y), ]", `fixed <- ~ ${fixed}`];
  const variances = (values: string): string =>
    `variances <- data.frame(stratum = ${rStrings(design.strata.map((one) => stratumName(design, one)))}, variance = ${values})`;
  const random = [...columns.strata, ...columns.sampled];
  if (design.counts) {
    const ofStrata = `components[c(${[...columns.strata.keys(), random.length].map((at) => at + 1).join(", ")})]`;
    return [...opening, ...countsFitLines(design, design.counts, random), variances(ofStrata)];
  }
  if (random.length === 0) {
    return [
      "## With one size of unit, the mixed model is least squares.",
      ...opening,
      `model <- lm(y ~ ${fixed}, observed)`,
      "kept <- !is.na(coef(model))",
      "coefficients <- coef(model)[kept]",
      "adjusted <- vcov(model, complete = FALSE)",
      variances("sigma(model)^2"),
      "df_of <- function(l) df.residual(model)",
      "test_of <- function(H) {",
      "  f <- drop(t(H %*% coefficients) %*% solve(H %*% adjusted %*% t(H), H %*% coefficients)) / nrow(H)",
      "  c(f, df.residual(model), pf(f, nrow(H), df.residual(model), lower.tail = FALSE))",
      "}",
    ];
  }
  return [
    "## The mixed model, by REML, with a random intercept for each stratum above the smallest.",
    ...opening,
    'control <- lme4::lmerControl(optimizer = "bobyqa", optCtrl = list(rhoend = 1e-8), check.scaleX = "ignore")',
    `model <- lmerTest::lmer(y ~ ${[fixed, ...random.map((name) => `(1 | ${name})`)].join(" + ")}, observed, control = control)`,
    "kept <- !is.na(lme4::fixef(model, add.dropped = TRUE))",
    "coefficients <- lme4::fixef(model)",
    "components <- as.data.frame(lme4::VarCorr(model))",
    variances(`components$vcov[match(${rStrings([...columns.strata, "Residual"])}, components$grp)]`),
    "# Kenward and Roger's covariance, degrees of freedom and scaled F. They are slow beyond a few thousand rows.",
    "adjusted <- pbkrtest::vcovAdj(model)",
    "df_of <- function(l) pbkrtest::Lb_ddf(l, vcov(model), adjusted)",
    'test_of <- function(H) unlist(lmerTest::contestMD(model, H, ddf = "Kenward-Roger")[c("F value", "DenDF", "Pr(>F)")])',
  ];
}

const TEST_LINES = [
  'term <- sapply(wanted, `[[`, "term")',
  "mixed_tests <- do.call(rbind, lapply(unique(term), function(one) {",
  "  # As much of the term as the data can estimate.",
  "  parts <- eigen(tcrossprod(lacking[term == one, , drop = FALSE]), symmetric = TRUE)",
  "  H <- crossprod(parts$vectors[, parts$values < 1e-10, drop = FALSE], L[term == one, , drop = FALSE])",
  "  test <- if (nrow(H) > 0) unname(test_of(H)) else rep(NA, 3)",
  "  data.frame(term = one, df = nrow(H), f = test[1], denominator_df = test[2], p = test[3])",
  "}))",
];

/** Where combinations are absent, an effect averages over those that it has, and a term's effects no longer span it. */
function absentLines(design: Design, estimands: Estimands, columns: Columns): Lines {
  const rows = (some: Estimand[]): string => onCells(design, estimands, columns, some);
  const hypotheses = design.terms.map((_, term) => estimands.hypothesis(term));
  return [
    "# Some combinations have no data. Each effect averages over those at which both its levels have some.",
    ...onCellsLines(columns),
    `L <- ${rows(estimands.ofTerms.flat().map(({ estimand }) => estimand))}`,
    ...LACKING_LINES,
    "# A term's hypothesis is what it adds to the terms that do not contain it, with each combination counted once.",
    `hypotheses <- list(${hypotheses.map((own) => (own.length > 0 ? rows(own) : "NULL")).join(",\n  ")})`,
    "mixed_tests <- do.call(rbind, lapply(hypotheses, function(H) {",
    "  test <- if (is.null(H)) rep(NA, 3) else unname(test_of(H[, kept, drop = FALSE]))",
    "  data.frame(df = NROW(H), f = test[1], denominator_df = test[2], p = test[3])",
    "}))",
    `mixed_tests <- cbind(term = ${rStrings(design.terms.map((term) => termName(design, term)))}, mixed_tests)`,
  ];
}

const RESULT_LINES = [
  "mixed_effects <- data.frame(",
  '  effect = sapply(wanted, `[[`, "label"), estimate = drop(L %*% coefficients),',
  "  se = sqrt(rowSums((L %*% as.matrix(adjusted)) * L)), df = apply(L, 1, function(l) if (any(l != 0)) df_of(l) else NA)",
  ")",
  "mixed_effects[rowSums(lacking^2) > 1e-10 * rowSums(L^2), -1] <- NA",
  "print(variances, row.names = FALSE)",
  "print(mixed_tests, row.names = FALSE)",
  "print(mixed_effects, row.names = FALSE)",
];

function withPackages(columns: Columns, body: Lines): Lines {
  if (columns.strata.length + columns.sampled.length === 0) return body;
  return [
    'if (requireNamespace("lmerTest", quietly = TRUE) && requireNamespace("pbkrtest", quietly = TRUE)) {',
    ...indented(body),
    `} else message('The mixed model needs two packages: install.packages(c("lmerTest", "pbkrtest"))')`,
  ];
}

export function mixedParagraphs(design: Design, columns: Columns, reported?: Reported): Lines[] {
  const estimands = new Estimands(design);
  const tests = estimands.hasAbsent
    ? absentLines(design, estimands, columns)
    : [...weightLines(design, columns), "", ...TEST_LINES];
  const isPlain = !estimands.hasAbsent && design.factors.every(({ nestedIn }) => nestedIn.length === 0);
  const body = [
    ...fitLines(design, columns),
    "",
    ...tests,
    ...RESULT_LINES,
    ...(reported && isPlain ? ["", ...rowLines(columns), ...meansLines(design, columns, reported)] : []),
    ...(reported?.surface && isPlain ? ["", ...surfaceLines(design, columns, reported.surface)] : []),
  ];
  return [wantedLines(design, columns), design.counts ? body : withPackages(columns, body)];
}

/** Defines `level`: the mean over all the treatments. For a design without amounts. */
export function levelLines(design: Design, columns: Columns): Lines {
  const estimands = new Estimands(design);
  return withPackages(columns, [
    ...fitLines(design, columns),
    ...onCellsLines(columns),
    `l <- ${onCells(design, estimands, columns, [estimands.of(new Map())])}[, kept]`,
    "level <- c(estimate = sum(l * coefficients), se = sqrt(drop(l %*% as.matrix(adjusted) %*% l)), df = df_of(l))",
    "print(level)",
  ]);
}
