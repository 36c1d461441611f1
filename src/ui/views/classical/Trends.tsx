import type { ReactNode } from "react";
import type { Analysis } from "../../../analysis/result.ts";
import { hasOwnTrendTable, trendsTable } from "../../../display/tables/curve-tables.ts";
import { DataTable } from "../../kit/DataTable.tsx";
import { Checkbox } from "../../kit/Fields.tsx";
import { useStore } from "../../state/store.ts";
import { chooseCurve, hasDoses, responseTo } from "./curve-choice.ts";

/** Offers the ANOVA's trend rows for each factor whose levels hold amounts. */
export function Trends({ analysis }: { analysis: Analysis }): ReactNode {
  const asked = useStore((state) => state.settings.curves);
  const { factors } = analysis.design;
  return factors.filter(hasDoses).map(({ name }) => {
    const response = responseTo(analysis, name);
    return (
      <div key={name} className="stack">
        <Checkbox
          label={`Split ${name} into trends, and fit its curve`}
          hint={response?.reason ?? response?.trendsReason}
          checked={Object.hasOwn(asked, name) || response !== undefined}
          onChange={(isOn) => chooseCurve(name, isOn ? "auto" : null)}
        />
        {response && hasOwnTrendTable(response, factors) && <DataTable table={trendsTable(response)} />}
      </div>
    );
  });
}
