import type { ReactNode } from "react";
import type { TwoStageTerm } from "../../../base/results.ts";
import { countOf, listOf } from "../../../base/text.ts";
import { type PerformanceInput, performanceChart, type SchemeRow } from "../../../display/charts/performance.ts";
import { decimalsFor, formatNumber } from "../../../display/format.ts";
import { performanceTable } from "../../../display/tables/simulation-tables.ts";
import type { Performance as Figures, Simulation } from "../../../simulation/study.ts";
import { Figure } from "../../kit/Figure.tsx";
import { Message } from "../../kit/Notes.tsx";
import {
  biasFinding,
  coverageFinding,
  EFFECTS,
  isBiased,
  mostPrecise,
  percent,
  precisionFinding,
  underCovers,
} from "./lab-words.ts";

function Gaps({ results, reps }: Simulation): ReactNode {
  const failed = results.filter(({ error }) => error).map(({ scheme }) => scheme);
  const patchy = results.filter(({ effects }) => effects.some(({ undefinedReps }) => undefinedReps > 0));
  const most = Math.max(0, ...patchy.flatMap(({ effects }) => effects.map(({ undefinedReps }) => undefinedReps)));
  return (
    <>
      {failed.length > 0 && (
        <Message tone="warning">
          {listOf(failed, 13)} cannot be estimated here: too few whole-plots are left to give a standard error.
        </Message>
      )}
      {patchy.length > 0 && (
        <Message tone="info">
          {listOf(patchy.map(({ scheme }) => scheme))} gave no result in up to {most} of {countOf(reps, "assignment")}.
          Those are left out.
        </Message>
      )}
    </>
  );
}

/** Bias, spread and coverage of every scheme, for one effect. */
export function Performance({ simulation, term }: { simulation: Simulation; term: TwoStageTerm }): ReactNode {
  const { results, population, level } = simulation;
  const index = EFFECTS.findIndex(({ value }) => value === term);
  const rows = results.flatMap(({ scheme, effects }): SchemeRow[] =>
    effects[index] ? [{ scheme, ...effects[index] }] : [],
  );
  if (rows.length === 0) return <Gaps {...simulation} />;
  const decimals = decimalsFor(rows.map(({ sd }) => sd));
  const precise = mostPrecise(rows);

  const panel = (
    title: string,
    caption: string,
    input: Pick<PerformanceInput, "figure" | "marked">,
    figures: (keyof Figures)[],
  ): ReactNode => {
    const format = input.figure === "coverage" ? percent : (value: number): string => formatNumber(value, decimals + 1);
    return (
      <Figure
        title={title}
        caption={caption}
        chart={(look) => performanceChart({ ...input, rows, level, format }, look)}
        table={() => performanceTable(title, rows, figures, decimals + 1)}
      />
    );
  };

  return (
    <div className="stack">
      <Gaps {...simulation} />
      <div className="tiles performance">
        {panel("Bias", biasFinding(rows, decimals), { figure: "bias", marked: isBiased }, ["bias"])}
        {panel(
          "Spread",
          precisionFinding(rows, decimals),
          { figure: "sd", marked: (row) => precise.length < rows.length && precise.includes(row) },
          ["sd", "meanSe"],
        )}
        {panel(
          "Coverage",
          coverageFinding(rows, level),
          { figure: "coverage", marked: (row) => underCovers(row, level) },
          ["coverage", "rejection"],
        )}
      </div>
      <p className="hint">
        The true effect is <strong>{formatNumber(population.effects[index].truth, decimals)}</strong>. Bars reach two
        Monte Carlo standard errors each way. Bold marks a clear bias, the least spread, and coverage that is clearly
        short. A diamond to the right of its dot is a conservative standard error. wls and the adjusted schemes may show
        a small bias, which fades as whole-plots are added. That of ols need not.
      </p>
    </div>
  );
}
