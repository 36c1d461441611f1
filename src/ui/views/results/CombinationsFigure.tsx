import type { ReactNode } from "react";
import { combinationsChart, combinationsOf, combinationsTable } from "../../../display/charts/combinations.ts";
import { Figure } from "../../kit/Figure.tsx";
import type { Analysed } from "../../workspace/WithAnalysis.tsx";

/** Only where the analysis has had to do without some. A saturation design has a figure of its own. */
export function CombinationsFigure({ design, analysis }: Analysed): ReactNode {
  const isLacking = analysis.control || analysis.notes.some(({ code }) => code === "empty-cells");
  const combinations = isLacking && !analysis.design.shares && combinationsOf(design.layout);
  if (!combinations) return null;
  return (
    <Figure
      title="The combinations that have data"
      chart={(look) => combinationsChart(combinations, look)}
      table={() => combinationsTable(combinations)}
      caption={`Each row is a level of ${combinations.down.name}. A dot has data, and a cross has none.`}
    />
  );
}
