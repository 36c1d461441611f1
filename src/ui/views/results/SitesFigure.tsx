import { type ReactNode, useState } from "react";
import { siteEffectsTable } from "../../../display/tables/term-tables.ts";
import { SelectField } from "../../kit/Fields.tsx";
import { ForestFigure } from "../../workspace/ForestFigure.tsx";
import type { Analysed } from "../../workspace/WithAnalysis.tsx";

/** How an effect varies between the sites that are a sample. */
export function SitesFigure({ analysis: { bySite, design, level } }: Analysed): ReactNode {
  const [chosen, setChosen] = useState("");
  if (!bySite) return null;
  const effect = bySite.find(({ label }) => label === chosen) ?? bySite[0];
  const [title, options] = [`The effect at each ${design.random}`, bySite.map(({ label }) => label)];
  return (
    <ForestFigure
      title={title}
      rows={effect.sites.map((one) => ({ ...one, label: one.site }))}
      axisTitle={`${effect.label}, in ${design.outcome}`}
      level={level}
      table={() => siteEffectsTable(title, effect)}
      tools={
        options.length > 1 && <SelectField label="Effect" value={effect.label} options={options} onChange={setChosen} />
      }
    />
  );
}
