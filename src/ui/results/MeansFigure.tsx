import { type ReactNode, useMemo } from "react";
import { formatCount } from "../../core/text.ts";
import { backgroundPlots, hasManyLevels, interactionChart } from "../charts/interaction.ts";
import { Figure } from "../kit/Figure.tsx";
import { formatPercent } from "../kit/format.ts";
import type { Analysed } from "../workspace/WithAnalysis.tsx";
import { meansTable } from "./tables.ts";

export function MeansFigure({ design, result }: Analysed): ReactNode {
  const drawn = useMemo(() => backgroundPlots(design).flat().length, [design]);
  const which =
    drawn < design.layout.wholePlots ? `an even sample of ${formatCount(drawn)} whole-plots` : "single whole-plots";
  return (
    <Figure
      title={`Mean ${design.outcomeName} under each treatment`}
      chart={(look) => interactionChart(design, result.means, look)}
      table={() => meansTable(design, result)}
      caption={
        hasManyLevels(design)
          ? `Bold marks are the estimated means; faint ones are the raw means of ${which}. An even gap between the colours means no interaction.`
          : `Bold lines are the estimated means, with ${formatPercent(result.level)} intervals; faint ones are the raw means of ${which}. Parallel lines mean no interaction.`
      }
    />
  );
}
