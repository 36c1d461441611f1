// Repeated measurements with gaps in R: mmrm, with an unstructured covariance.
import { range } from "../../base/algebra.ts";
import type { Design } from "../../design/design.ts";
import { Estimands } from "../../estimation/estimands.ts";
import type { DropOutsModel } from "../../estimation/own-errors/drop-outs.ts";
import type { Occasions } from "../../estimation/own-errors/occasions.ts";
import { indented, type Lines, rMatrix, rStrings } from "./text.ts";

export function dropOutsLines(
  design: Design,
  { values, count }: Occasions,
  { x, combinationOf }: DropOutsModel,
): Lines {
  const effects = new Estimands(design).ofTerms.flat().flatMap(({ label, estimand }) => {
    const weights = combinationOf(estimand)?.weights;
    return weights ? { label, row: range(count * x[0].length).map((at) => weights.get(at) ?? 0) } : [];
  });
  const body = [
    "# One row for each plot, and one column for each time.",
    `by_time <- ${rMatrix(values.map((own) => [...own]))}`,
    "# The plots' treatments, blocks and covariates. Each time has coefficients of its own for them.",
    `X <- ${rMatrix(x)}`,
    "seen <- which(!is.na(by_time), arr.ind = TRUE)",
    "Z <- t(apply(seen, 1, function(at) kronecker(seq_len(ncol(by_time)) == at[2], X[at[1], ])))",
    'colnames(Z) <- paste0("z", seq_len(ncol(Z)))',
    "long <- data.frame(y = by_time[seen], plot = factor(seen[, 1]), time = factor(seen[, 2]), Z)",
    'unstructured <- mmrm::mmrm(reformulate(c("0", colnames(Z), "us(time | plot)"), "y"), long,',
    '  method = "Kenward-Roger", vcov = "Kenward-Roger-Linear")',
    `L <- ${rMatrix(effects.map(({ row }) => row))}`,
    'found <- apply(L, 1, function(l) unlist(mmrm::df_1d(unstructured, l)[c("est", "se", "df")]))',
    `own_errors <- data.frame(effect = ${rStrings(effects.map(({ label }) => label))},`,
    "  estimate = found[1, ], se = found[2, ], df = found[3, ])",
    "print(own_errors, row.names = FALSE)",
  ];
  return [
    'if (requireNamespace("mmrm", quietly = TRUE)) {',
    ...indented(body),
    `} else message('The model of the drop-outs needs a package: install.packages("mmrm")')`,
  ];
}
