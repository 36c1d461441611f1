import { type ReactNode, useMemo, useState } from "react";
import { MOST_BARS } from "../../../display/charts/usual-figure.ts";
import { forColumn, titleOf } from "../../../display/manuscript/names.ts";
import { figureNumbers, figureTitleOf, traitFigure } from "../../../display/manuscript/trait-figure.ts";
import type { TraitGroup } from "../../../display/manuscript/traits.ts";
import { SelectField } from "../../kit/Fields.tsx";
import { Figure } from "../../kit/Figure.tsx";
import { Section } from "../../kit/Section.tsx";
import { Empty } from "../../kit/States.tsx";
import { TextField } from "../../kit/TextField.tsx";
import { useStore } from "../../state/store.ts";
import { changeForColumn } from "./TitleFields.tsx";

export function FigurePart({ group }: { group: TraitGroup }): ReactNode {
  const settings = useStore((state) => state.settings);
  const [chosen, choose] = useState(settings.outcome);
  const trait = group.traits.find(({ outcome }) => outcome === chosen) ?? group.traits[0];
  const { outcome } = trait;
  const figure = useMemo(() => traitFigure(trait, group.label, settings), [trait, group, settings]);
  const options = group.traits.map((one) => ({ value: one.outcome, label: titleOf(settings, one.outcome) }));
  return (
    <Section
      title="The figure"
      tools={
        options.length > 1 && <SelectField label="Figure of" value={outcome} options={options} onChange={choose} />
      }
    >
      {figure ? (
        <div className="stack manuscript-figure">
          <Figure
            title={figure.title}
            caption={figure.caption}
            chart={figure.chart}
            table={() => figureNumbers(figure.title, figure.term)}
          />
          <div className="stack manuscript-titles">
            <TextField
              key={outcome}
              label="Title of the figure"
              placeholder={figureTitleOf(outcome, figure.term, { ...settings, figureTitles: {} })}
              value={forColumn(settings.figureTitles, outcome) ?? ""}
              onCommit={(text) => void changeForColumn("figureTitles", outcome, text)}
            />
          </div>
        </div>
      ) : (
        <Empty title="There is no figure">No term has means that can be drawn as up to {MOST_BARS} bars.</Empty>
      )}
    </Section>
  );
}
