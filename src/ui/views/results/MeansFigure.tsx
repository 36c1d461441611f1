import { type ReactNode, useMemo, useState } from "react";
import { formatCount } from "../../../base/text.ts";
import { backgroundPlots, hasManyLevels, interactionChart } from "../../../display/charts/interaction.ts";
import { formatPercent } from "../../../display/format.ts";
import { meansTable, type SideMeans } from "../../../display/tables/result-tables.ts";
import { Checkbox } from "../../kit/Fields.tsx";
import { Figure } from "../../kit/Figure.tsx";
import type { Analysed } from "../../workspace/WithAnalysis.tsx";

export function MeansFigure({ design, analysis: { level }, means }: Analysed & { means: SideMeans }): ReactNode {
  const [showPlots, setShowPlots] = useState(true);
  const behind = useMemo(() => backgroundPlots(design), [design]);
  const drawn = behind.flat().length;
  const which =
    drawn < design.dimensions.wholePlots ? `an even sample of ${formatCount(drawn)} whole-plots` : "single whole-plots";
  const faint = showPlots ? `; faint ones are the raw means of ${which}` : "";
  return (
    <Figure
      title={`Mean ${design.outcomeName} under each treatment`}
      tools={<Checkbox label="Raw means" checked={showPlots} onChange={setShowPlots} />}
      chart={(look) => interactionChart(design, means, showPlots ? behind : [], look)}
      table={() => meansTable(design, means, level)}
      caption={
        hasManyLevels(design)
          ? `Bold marks are the estimated means${faint}. An even gap between the colours means no interaction.`
          : `Bold lines are the estimated means, with ${formatPercent(level)} intervals${faint}. Parallel lines mean no interaction.`
      }
    />
  );
}
