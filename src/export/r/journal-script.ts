// What the journal's table needs besides the terms' effects: direct, spillover and compliers' effects, and its last rows.
import type { Analysis } from "../../analysis/result.ts";
import type { SimpleEffect } from "../../base/cluster-results.ts";
import type { Design } from "../../design/design.ts";
import { combined, type Estimand, type Estimands } from "../../estimation/estimands.ts";
import { type Lines, rNumbers, rStrings } from "./text.ts";

/** How one analysis is written in R. Its part of the script defines `measured(G, fit_of(y))`. */
export interface Written {
  /** Estimands as the rows of such a G. */
  rows(estimands: Estimand[]): string;
  /** The variable that holds each unit's outcome. */
  outcome: string;
}

function meanAt({ factors }: Design, estimands: Estimands, named: Record<string, string>): Estimand {
  return estimands.of(new Map(factors.map(({ name, levels }, at) => [at, [[levels.indexOf(named[name]), 1]]])));
}

export function twoStageLines(
  design: Design,
  estimands: Estimands,
  { twoStage }: Analysis,
  { rows, outcome }: Written,
  takeUp: Float64Array | undefined,
): Lines {
  if (!twoStage) return [];
  const rowsOf = (effects: Omit<SimpleEffect, "ci">[]): string =>
    rows(
      effects.map(({ levels, baselines }) =>
        combined(
          [levels, { ...levels, ...baselines }].map((named) => meanAt(design, estimands, named)),
          [1, -1],
        ),
      ),
    );
  const labelled = (effects: { label: string }[], values: string): string =>
    `data.frame(effect = ${rStrings(effects.map(({ label }) => label))}, ${values})`;
  const printed = (kind: string): string => `cat("\\n${kind}\\n"); print(${kind}, row.names = FALSE)`;
  const { compliers = [] } = twoStage;
  return [
    "## A direct effect compares levels inside whole-plots, and a spillover effect levels between them.",
    ...(["direct", "spillover"] as const).flatMap((kind) =>
      twoStage[kind].length > 0
        ? [`${kind} <- ${labelled(twoStage[kind], `measured(${rowsOf(twoStage[kind])}, fitted)`)}`, printed(kind)]
        : [],
    ),
    ...(takeUp && compliers.length > 0
      ? [
          "# The effect on compliers is a direct effect over the same effect on take-up. Its error is that of the effect",
          "# on y - ratio * take_up, over the effect on take-up.",
          `take_up <- ${rNumbers(takeUp)}`,
          `offers <- ${rowsOf(compliers)}`,
          "on_take_up <- measured(offers, fit_of(take_up))$estimate",
          "ratio <- measured(offers, fitted)$estimate / on_take_up",
          `rest <- sapply(seq_along(ratio), function(k) measured(offers, fit_of(${outcome} - ratio[k] * take_up))$se[k])`,
          `compliers <- ${labelled(compliers, "estimate = ratio, se = rest / abs(on_take_up)")}`,
          printed("compliers"),
        ]
      : []),
  ];
}

export function footLines(design: Design, estimands: Estimands, { rows, outcome }: Written): Lines {
  const baselines = Object.fromEntries(design.factors.map(({ name, levels, baseline }) => [name, levels[baseline]]));
  const control = meanAt(design, estimands, baselines);
  const hasData =
    design.factors.every(({ amounts }) => !amounts) && control.cells.every((cell) => estimands.present.has(cell));
  return [
    "## The last rows of the journal's table. The control has every factor at its baseline.",
    `control_mean <- ${hasData ? `measured(${rows([control])}, fitted)$estimate` : "NA"}`,
    `totals <- data.frame(control_mean, units = length(${outcome}), clusters = ${design.stages[0].units.count})`,
    "print(totals, row.names = FALSE)",
  ];
}
