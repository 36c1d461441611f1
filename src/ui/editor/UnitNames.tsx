import type { ReactNode } from "react";
import { listOf } from "../../base/text.ts";
import { bareUnitsIn, stagesOf, withBareUnits, withUnits } from "../../design/notation/layout-edits.ts";
import { type Layout, withRowsAsUnits } from "../../design/notation/notation.ts";
import { Checkbox } from "../kit/Fields.tsx";
import { ListField } from "../kit/ListField.tsx";

interface UnitNamesProps {
  layout: Layout;
  columns: string[];
  onChange: (layout: Layout) => void;
}

/** What tells apart several plots that got the same treatment. */
export function UnitNames({ layout, columns, onChange }: UnitNamesProps): ReactNode {
  const stages = stagesOf(layout);
  const last = stages.length - 1;
  return (
    <>
      <p className="hint">Needed where a block holds several plots, animals or people with the same treatment.</p>
      {stages.map(
        ({ factors, ids }, at) =>
          factors.length > 0 && (
            <ListField
              key={factors.join()}
              label={`Plots of ${listOf(factors)}`}
              emptyLabel="One to a level"
              values={ids}
              options={columns}
              onChange={(chosen) => onChange(withUnits(layout, at, { ids: chosen, eachRow: false }))}
            />
          ),
      )}
      <ListField
        label="Units with no treatment"
        hint="Such as pupils in a class, or mice in a cage."
        values={bareUnitsIn(layout)}
        options={columns}
        onChange={(chosen) => onChange(withBareUnits(layout, chosen))}
      />
      {withRowsAsUnits(layout) && (
        <Checkbox
          label="Each row was randomized by itself"
          hint="Otherwise rows of the same smallest plot are samples, and are averaged."
          checked={stages[last].eachRow}
          onChange={(eachRow) => onChange(withUnits(layout, last, { ids: [], eachRow }))}
        />
      )}
    </>
  );
}
