import { type ReactNode, useMemo } from "react";
import { countOf, formatCount, listOf } from "../../../base/text.ts";
import { designChart, drawnGroups } from "../../../display/charts/design.ts";
import { wholePlotsTable } from "../../../display/tables/result-tables.ts";
import { Figure } from "../../kit/Figure.tsx";
import { GlossaryLink } from "../../kit/GlossaryLink.tsx";
import type { Analysed } from "../../workspace/WithAnalysis.tsx";

export function DesignFigure({ design, analysis }: Analysed): ReactNode {
  const { dimensions, sides, blocks } = design;
  const [outer, inner] = sides;
  const { smallestWholePlot, largestWholePlot } = analysis.design;
  const drawn = useMemo(() => drawnGroups(design).flatMap(({ plots }) => plots).length, [design]);
  const sizes = dimensions.equalSizes
    ? formatCount(largestWholePlot)
    : `${formatCount(smallestWholePlot)} to ${formatCount(largestWholePlot)}`;
  const arms = outer.levels.map((level, a) => `${formatCount(dimensions.armSize[a])} at ${outer.name} = ${level}`);
  return (
    <Figure
      title="The design"
      tools={blocks && <span className="badge">Blocks: an extension of the paper</span>}
      chart={(look) => designChart(design, look)}
      table={() => wholePlotsTable(design)}
      caption={
        <>
          {countOf(dimensions.wholePlots, "whole-plot")} of {sizes} units: {listOf(arms)}.{" "}
          {blocks && `They were randomized within ${countOf(dimensions.blocks, "block")}. `}
          Each column is a whole-plot, cut by {inner.name} from {inner.levels[0]} at the bottom to {inner.levels.at(-1)}{" "}
          at the top. {drawn < dimensions.wholePlots && `An even sample of ${formatCount(drawn)} is drawn. `}
          {dimensions.uniform
            ? "All are split alike, so the design is "
            : `They differ in ${dimensions.equalSizes ? "how they are split" : "size"}, so the design is not `}
          <GlossaryLink id="uniform">uniform</GlossaryLink>.
        </>
      }
    />
  );
}
