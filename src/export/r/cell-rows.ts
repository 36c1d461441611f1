// Weighted sums of cell means, as weights on the coefficients of a model in R.
import type { Design } from "../../design/design.ts";
import type { Estimand, Estimands } from "../../estimation/estimands.ts";
import type { Columns } from "./frame.ts";
import { type Lines, rMatrix, rNumbers } from "./text.ts";

/** Defines `on_cells`, given `observed` and the formula `fixed`, whose first term is any blocks. */
export function onCellsLines({ block, crossBlock, covariates }: Columns): Lines {
  return [
    "# Each row of `weights` weights the means of some combinations, whose levels are numbered in `at`.",
    "on_cells <- function(at, weights) {",
    "  grid <- observed[rep(1, ncol(weights)), ]",
    "  for (f in names(at)) grid[[f]] <- factor(levels(d[[f]])[at[[f]]], levels(d[[f]]))",
    ...covariates.map((name) => `  grid$${name} <- mean(observed$${name})`),
    "  M <- model.matrix(fixed, grid)",
    block !== null && '  M[, attr(M, "assign") == 1] <- 0  # the average block',
    crossBlock !== null && '  M[, attr(M, "assign") == 2] <- 0',
    "  weights %*% M",
    "}",
  ];
}

/** For a design without amounts. */
export function onCells({ factors }: Design, { grid }: Estimands, columns: Columns, rows: Estimand[]): string {
  const cells = [...new Set(rows.flatMap((row) => row.cells))];
  const levels = cells.map((cell) => grid.levelsAt(cell) as number[]);
  const at = factors.map(
    (_, factor) =>
      `${columns.factors[factor]} = ${rNumbers(
        levels.map((own) => own[factor]),
        1,
      )}`,
  );
  const weights = rows.map((row) => {
    const byCell = new Map(row.cells.map((cell, place) => [cell, row.weights[place]]));
    return cells.map((cell) => byCell.get(cell) ?? 0);
  });
  return `on_cells(list(${at.join(", ")}), ${rMatrix(weights)})`;
}
