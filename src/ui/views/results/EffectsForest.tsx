import { type ReactNode, useMemo, useState } from "react";
import { forestGroups } from "../../../display/selection/forest-groups.ts";
import { effectsTable } from "../../../display/tables/term-tables.ts";
import { SelectField } from "../../kit/Fields.tsx";
import { ForestFigure } from "../../workspace/ForestFigure.tsx";
import type { Analysed } from "../../workspace/WithAnalysis.tsx";

const TITLE = "Size of each effect";

export function EffectsForest({ analysis }: Analysed): ReactNode {
  const [chosen, setChosen] = useState("");
  const groups = useMemo(() => forestGroups(analysis), [analysis]);
  if (groups.length === 0) return null;
  const { level, scale } = analysis;
  const { label, axisTitle, rows, terms } =
    groups.find((group) => group.label === chosen) ??
    groups.find((group) => group.terms.some(({ verdict }) => verdict.found)) ??
    groups[0];
  const options = groups.map((group) => group.label);
  return (
    <ForestFigure
      title={TITLE}
      rows={rows}
      axisTitle={axisTitle}
      level={level}
      table={() => effectsTable({ terms, level, scale }, TITLE)}
      tools={groups.length > 1 && <SelectField label="Term" value={label} options={options} onChange={setChosen} />}
    />
  );
}
