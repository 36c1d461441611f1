// The analysis of variance in R: aov, with an error for each stratum.
import { stratumName, termName } from "../../design/design.ts";
import type { Anova } from "../../estimation/anova/anova.ts";
import { type Columns, rTerm } from "./frame.ts";
import { type Lines, rNumbers, rStrings } from "./text.ts";

function fillLines({ model, values, centre, scale }: Anova): Lines {
  const { gaps, steps } = model.fill;
  const costs = model.errorDfs.map((_, at) => steps.find(({ stratum }) => stratum === at)?.basis.length ?? 0);
  return [
    "whole <- d",
    gaps.length > 0 &&
      "# Each lost unit takes the value that makes the error least (Yates), and costs that error one df.",
    gaps.length > 0 && `whole$y[is.na(d$y)] <- ${rNumbers(gaps.map((gap) => centre + scale * values[gap]))}`,
    `lost_df <- c(${costs.join(", ")})`,
  ];
}

export function anovaLines(anova: Anova, columns: Columns): Lines {
  const { design } = anova.model;
  const terms = design.terms.map((term) => rTerm(columns, term)).join(" + ");
  const errors = [columns.block ?? [], columns.crossBlock ?? [], columns.strata].flat();
  return [
    "## The analysis of variance. Sums of squares are sequential, and use no covariates.",
    ...fillLines(anova),
    errors.length > 0 && "# aov calls the errors singular only because each unit has a number of its own.",
    errors.length > 0
      ? `by_stratum <- summary(suppressWarnings(aov(y ~ ${terms} + Error(${errors.join(" + ")}), whole)))`
      : `by_stratum <- list("Error: Within" = summary(aov(y ~ ${terms}, whole)))`,
    `strata <- ${rStrings([...columns.strata, "Within"])}`,
    `stratum_names <- ${rStrings(design.strata.map((stratum) => stratumName(design, stratum)))}`,
    `term_names <- ${rStrings([...design.terms.map((term) => termName(design, term)), "Error"])}`,
    `sources <- c(attr(terms(y ~ ${terms}), "term.labels"), "Residuals")`,
    "anova_table <- do.call(rbind, lapply(seq_along(strata), function(k) {",
    '  rows <- by_stratum[[paste("Error:", strata[k])]][[1]]',
    "  if (is.null(rows)) return(NULL)",
    '  is_error <- trimws(rownames(rows)) == "Residuals"',
    "  df <- rows$Df - lost_df[k] * is_error",
    '  ss <- rows[["Sum Sq"]]',
    "  f <- ifelse(is_error | sum(df[is_error]) == 0, NA, ss / df / (sum(ss[is_error]) / sum(df[is_error])))",
    "  source <- term_names[match(trimws(rownames(rows)), sources)]",
    "  data.frame(stratum = stratum_names[k], source, df, ss, f, p = pf(f, df, sum(df[is_error]), lower.tail = FALSE))",
    "}))",
    "print(anova_table, row.names = FALSE)",
  ];
}
