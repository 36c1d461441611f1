// The response surface in R. It follows the mixed model's lines, and uses their fit.
import type { Surface } from "../../base/surface-results.ts";
import type { Design } from "../../design/design.ts";
import type { Columns } from "./frame.ts";
import { type Lines, rMatrix, rNumbers, rString, rStrings } from "./text.ts";

export function surfaceLines(
  { factors }: Design,
  columns: Columns,
  { amounts, categories, equation, predictions, best }: Surface,
): Lines {
  const columnOf = (name: string): string => columns.factors[factors.findIndex((factor) => factor.name === name)];
  const names = amounts.map(({ name }) => name);
  const levelsAt = (at: Record<string, number | string>): string =>
    `list(${categories.flatMap(({ name }) => (Object.hasOwn(at, name) ? `${columnOf(name)} = ${rString(String(at[name]))}` : [])).join(", ")})`;
  const rows = predictions.flatMap(({ at, reason }) =>
    reason ? [] : `mean_at(${rNumbers(names.map((name) => Number(at[name])))}, ${levelsAt(at)})`,
  );
  const powers = equation.map((one) => names.map((name) => one.amounts.filter((other) => other === name).length));
  return [
    "## The surface, in the units of the table",
    `amounts <- ${rStrings(names.map(columnOf))}`,
    `low <- ${rNumbers(amounts.map(({ low }) => low))}; high <- ${rNumbers(amounts.map(({ high }) => high))}`,
    "mean_at <- function(x, levels = list()) row_at(levels, setNames((x - (low + high) / 2) / unlist(step_of[amounts]), amounts))",
    "# A coefficient is a slope or a curvature at 0, which differences give exactly.",
    "row_for <- function(powers, x = 0 * low, k = 1) {",
    "  if (k > length(powers)) return(mean_at(x))",
    "  h <- high[k] - low[k]",
    "  steps <- list(c(0, 1, 0), c(-0.5, 0, 0.5) / h, c(0.5, -1, 0.5) / h^2)[[powers[k] + 1]]",
    "  Reduce(`+`, lapply(which(steps != 0), function(s) steps[s] * row_for(powers, replace(x, k, (s - 2) * h), k + 1)))",
    "}",
    `equation <- data.frame(term = ${rStrings(equation.map(({ term }) => term))}, measured(t(apply(${rMatrix(powers)}, 1, row_for))))`,
    "print(equation, row.names = FALSE)",
    rows.length > 0 && `predictions <- measured(rbind(${rows.join(", ")}))`,
    rows.length > 0 && "print(predictions, row.names = FALSE)",
    ...(best
      ? [
          `# The ${best.goal} mean inside the ranges, from their middle and some of their corners.`,
          `cost <- function(x) ${best.goal === "highest" ? "-" : ""}sum(mean_at(x, ${levelsAt(best.at)}) * coefficients)`,
          "starts <- rbind((low + high) / 2, head(as.matrix(expand.grid(Map(c, low, high))), 32))",
          'tops <- apply(starts, 1, optim, cost, method = "L-BFGS-B", lower = low, upper = high, control = list(parscale = high - low))',
          'top <- tops[[which.min(sapply(tops, `[[`, "value"))]]$par',
          `best <- data.frame(t(setNames(top, amounts)), measured(rbind(mean_at(top, ${levelsAt(best.at)}))))`,
          "print(best, row.names = FALSE)",
        ]
      : []),
  ];
}
