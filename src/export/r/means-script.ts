// Means and their letters in R. These follow the mixed model's lines, and use their fit.
import type { Analysis } from "../../analysis/result.ts";
import { type Design, termName } from "../../design/design.ts";
import type { Columns } from "./frame.ts";
import { type Lines, rString, rStrings } from "./text.ts";

export type Reported = Pick<Analysis, "terms" | "level" | "surface" | "strata"> & {
  /** The script's `anova_table` has the errors of this design. */
  hasAnova: boolean;
};

/** Beyond this, the pairs take R too long. */
const MOST_MEANS = 100;

/** Defines `row_at`. */
export function rowLines({ block, crossBlock, covariates }: Columns): Lines {
  const blocks = [block, crossBlock].filter((name) => name !== null);
  return [
    "# The weights on the coefficients that give the mean at some levels, and at some amounts as d has them.",
    "row_at <- function(levels = list(), amounts = 0) {",
    "  grid <- combinations",
    "  for (f in names(levels)) grid <- grid[grid[[f]] == levels[[f]], , drop = FALSE]",
    "  for (x in names(step_of)) grid[[x]] <- if (x %in% names(amounts)) amounts[[x]] else 0",
    ...blocks.map((name) => `  grid$${name} <- observed$${name}[1]`),
    ...covariates.map((name) => `  grid$${name} <- mean(observed$${name})`),
    "  M <- model.matrix(fixed, grid)",
    blocks.length > 0 && `  M[, attr(M, "assign") %in% 1:${blocks.length}] <- 0  # the average block`,
    "  colMeans(M)[kept]",
    "}",
    "measured <- function(R) data.frame(estimate = drop(R %*% coefficients), se = sqrt(rowSums((R %*% as.matrix(adjusted)) * R)), df = apply(R, 1, df_of))",
  ];
}

const LETTERS = [
  "# Each letter marks a largest set of means among which no two differ.",
  "letters_of <- function(means, differ) {",
  "  sets <- list(seq_along(means))",
  "  for (pair in differ) {",
  "    sets <- unique(unlist(lapply(sets, function(s) if (all(pair %in% s)) lapply(pair, setdiff, x = s) else list(s)), FALSE))",
  "    sets <- Filter(function(s) sum(sapply(sets, function(other) all(s %in% other))) == 1, sets)",
  "  }",
  "  sets <- sets[order(-sapply(sets, function(s) max(means[s])), -sapply(sets, function(s) min(means[s])))]",
  '  sapply(seq_along(means), function(k) paste(c(letters, LETTERS)[which(sapply(sets, `%in%`, x = k))], collapse = ""))',
  "}",
  "# A term with a `stratum` takes its error from the analysis of variance, and any other from the mixed model.",
  "means_of <- function(term, factors, stratum = NULL) {",
  "  at <- rev(expand.grid(rev(lapply(d[factors], levels)), stringsAsFactors = FALSE))",
  "  R <- do.call(rbind, lapply(seq_len(nrow(at)), function(k) row_at(at[k, , drop = FALSE])))",
  '  means <- data.frame(term, level = do.call(paste, c(unname(at), sep = " / ")), mean = drop(R %*% coefficients), letters = "")',
  "  if (length(factors) > 1) return(means)",
  "  pairs <- combn(nrow(R), 2)",
  "  gaps <- measured(R[pairs[1, ], , drop = FALSE] - R[pairs[2, ], , drop = FALSE])",
  "  if (!is.null(stratum)) {",
  '    error <- anova_table[anova_table$stratum == stratum & anova_table$source == "Error", ]',
  "    gaps$se <- sqrt(error$ss / error$df * colSums(matrix(1 / table(d[[factors]])[pairs], 2)))",
  "    gaps$df <- error$df",
  "  }",
  "  p <- with(gaps, if (nrow(R) == 2) 2 * pt(-abs(estimate / se), df) else ptukey(sqrt(2) * abs(estimate / se), nrow(R), df, lower.tail = FALSE))",
  "  means$letters <- letters_of(means$mean, lapply(which(p <= alpha), function(k) pairs[, k]))",
  "  means",
  "}",
];

export function meansLines(design: Design, columns: Columns, { terms, level, strata, hasAnova }: Reported): Lines {
  const calls = design.terms.flatMap((term, at) => {
    const { means, verdict, anova } = terms[at];
    if (!means || means.means.length > MOST_MEANS || means.means.some(({ estimate }) => estimate === null)) return [];
    const isOfAnova = hasAnova && verdict.source === "anova" && typeof anova?.stratum === "number";
    const stratum = isOfAnova ? `, ${rString(strata[anova.stratum as number].label)}` : "";
    return `  means_of(${rString(termName(design, term))}, ${rStrings(term.map((factor) => columns.factors[factor]))}${stratum})`;
  });
  if (calls.length === 0) return [];
  const isOther = terms.some(
    ({ verdict, means }) =>
      verdict.source === "design-based" || verdict.source === "own-errors" || (means && means.compare !== "tukey"),
  );
  return [
    "## Means, with Tukey's letters for each factor",
    isOther && "# The report uses other errors or another comparison, so its means or letters may differ.",
    `alpha <- 1 - ${level}`,
    ...LETTERS,
    `term_means <- rbind(\n${calls.join(",\n")}\n)`,
    "print(term_means, row.names = FALSE)",
  ];
}
