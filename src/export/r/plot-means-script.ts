// The analysis of the means by whole-plot and treatment, in R.
import { ModelFits } from "../../analysis/fits/model-fits.ts";
import type { Analysis } from "../../analysis/result.ts";
import type { Design } from "../../design/design.ts";
import { designOfMeans, plotGroups } from "../../design/structure/plot-means.ts";
import { anovaLines } from "./anova-script.ts";
import { onCells, onCellsLines } from "./cell-rows.ts";
import { type Columns, columnsOf, frameLines } from "./frame.ts";
import { footLines, twoStageLines, type Written } from "./journal-script.ts";
import { fixedTerms, mixedParagraphs } from "./mixed-script.ts";
import { inEnvironment, type Lines, rNumbers, rSource, rStrings } from "./text.ts";

/** lmer would keep a variance from going below 0, and so differ from the ANOVA. */
function fromAnova({ strata }: Columns): Lines {
  return [
    "# The covariance takes each stratum's error mean square for the part of an estimate that lies in that stratum.",
    "fit_of <- function(unit_y) {",
    "  y <- as.vector(tapply(unit_y, group, mean))",
    "  inverse <- solve(crossprod(Z), t(Z))",
    "  rest <- cbind(y, Z, t(inverse))",
    "  V <- used <- 0",
    `  for (units in list(${[...strata.map((name) => `d$${name}`), "seq_along(y)"].join(", ")})) {`,
    "    part <- apply(rest, 2, ave, units)",
    "    rest <- rest - part",
    "    design <- part[, 1 + seq_len(ncol(Z)), drop = FALSE]",
    "    terms <- qr(design[, colSums(design^2) > 1e-12, drop = FALSE])",
    "    df <- length(unique(units)) - used - terms$rank",
    "    used <- length(unique(units))",
    "    V <- V + sum(qr.resid(terms, part[, 1])^2) / df * crossprod(part[, -seq_len(1 + ncol(Z)), drop = FALSE])",
    "  }",
    "  list(beta = drop(inverse %*% y), V = V)",
    "}",
  ];
}

const FROM_MIXED = [
  "fit_of <- function(unit_y) {",
  "  observed$y <- as.vector(tapply(unit_y, group, mean))",
  "  # lmer cannot fit a column that the treatments fit exactly, as they do where everyone complies.",
  "  plain <- lm.fit(Z, observed$y)",
  "  if (all(abs(plain$residuals) <= 1e-10 * max(abs(observed$y)))) return(list(beta = plain$coefficients, V = 0 * crossprod(Z)))",
  "  refitted <- lme4::lmer(formula(model), observed, control = control)",
  "  list(beta = lme4::fixef(refitted), V = as.matrix(pbkrtest::vcovAdj(refitted)))",
  "}",
];

/** Nothing, unless some term takes its numbers from this analysis. */
export function plotMeansScript(units: Design, analysis: Analysis, takeUp: Float64Array | undefined): string[] {
  const { terms, twoStage } = analysis;
  if (units.counts || terms.every(({ verdict }) => verdict.source !== "plot-means")) return [];
  const { design, estimands, soundAnova } = new ModelFits(designOfMeans(units), false);
  const columns = columnsOf(design);
  const written: Written = { rows: (rows) => onCells(design, estimands, columns, rows), outcome: "unit_y" };
  const effects = estimands.ofTerms.flatMap((own, term) => own.filter((_, at) => terms[term].effects[at].reported));
  const ofCells = [
    [
      "## The effects, with their errors",
      "observed <- d",
      `fixed <- ~ ${fixedTerms(design, columns)}`,
      "Z <- model.matrix(fixed, d)",
      soundAnova !== null && "kept <- sort(qr(Z)$pivot[seq_len(qr(Z)$rank)])",
      "Z <- Z[, kept, drop = FALSE]",
      ...onCellsLines(columns),
      ...(soundAnova ? fromAnova(columns) : FROM_MIXED),
      "measured <- function(G, fit) {",
      "  G <- G[, kept, drop = FALSE]",
      "  data.frame(estimate = drop(G %*% fit$beta), se = sqrt(pmax(0, rowSums((G %*% fit$V) * G))))",
      "}",
      "fitted <- fit_of(unit_y)",
      `G <- ${written.rows(effects.map(({ estimand }) => estimand))}`,
      `effects <- data.frame(effect = ${rStrings(effects.map(({ label }) => label))}, measured(G, fitted))`,
      "print(effects, row.names = FALSE)",
    ],
    twoStage?.source === "plot-means" ? twoStageLines(design, estimands, analysis, written, takeUp) : [],
    footLines(design, estimands, written),
  ];
  // Slopes are no sums of cells. The mixed model's own table has them.
  const hasAmounts = design.factors.some(({ amounts }) => amounts);
  const paragraphs = [
    frameLines(design, columns, "whole-plot and treatment, with its units averaged"),
    [
      "# Each unit's outcome, and the row of d that it is averaged into.",
      `unit_y <- ${rNumbers(units.outcome)}`,
      `group <- ${rNumbers(plotGroups(units).codes, 1)}`,
    ],
    soundAnova ? anovaLines(soundAnova, columns) : [],
    ...(soundAnova && !hasAmounts
      ? []
      : mixedParagraphs(design, columns, hasAmounts ? { ...analysis, hasAnova: false } : undefined)),
    ...(hasAmounts
      ? []
      : soundAnova
        ? ofCells
        : [['if (exists("model", inherits = FALSE)) {', ...ofCells.flat(), "}"]]),
  ];
  return [
    rSource([
      [
        "#### The analysis of the means by whole-plot and treatment",
        'cat("\\nThe means by whole-plot and treatment\\n")',
      ],
      inEnvironment("plot_means", paragraphs),
    ]),
  ];
}
