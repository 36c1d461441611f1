import type { ReactNode } from "react";
import type { LayoutOverview } from "../../../analysis/pictures/layout-overview.ts";
import { layoutPlanChart } from "../../../display/charts/layout-plan.ts";
import { planCaption, stagesTable } from "../../../display/words/layout-words.ts";
import { Figure } from "../../kit/Figure.tsx";

/** The design of any layout, with its lost plots. */
export function PlanFigure({ layout }: { layout: LayoutOverview }): ReactNode {
  return (
    <Figure
      title="The design"
      tools={<span className="badge">An extension of the paper</span>}
      chart={(look) => layoutPlanChart(layout, look)}
      table={() => stagesTable(layout)}
      caption={planCaption(layout)}
    />
  );
}
