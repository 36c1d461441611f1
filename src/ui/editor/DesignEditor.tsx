// Describes any layout without its notation. It knows no table: it is given factors, and reports a description.

import type { ReactNode } from "react";
import { bareUnitsIn, type Description, factorsIn, withLayout } from "../../design/notation/layout-edits.ts";
import { parseLayout, writeLayout } from "../../design/notation/notation.ts";
import type { PicturedFactor } from "../../display/pictures/layout-picture.ts";
import { descriptionWords, kindWords } from "../../display/words/description-words.ts";
import { SelectField } from "../kit/Fields.tsx";
import { ListField } from "../kit/ListField.tsx";
import { Disclosure } from "../kit/Section.tsx";
import { DescriptionPicture } from "./DescriptionPicture.tsx";
import { LayoutField } from "./LayoutField.tsx";
import { Stages } from "./Stages.tsx";
import { UnitNames } from "./UnitNames.tsx";
import "./editor.css";

interface DesignEditorProps {
  description: Description;
  /** All that could be factors, with their levels. */
  factors: PicturedFactor[];
  /** Those that could name blocks, sites or plots. Without them, these are not asked for. */
  columns?: string[];
  crossingCount?: number;
  onChange: (description: Description) => void;
  /** More fields, beside those for blocks and sites. */
  marks?: ReactNode;
  /** Stands under the picture: what the layout means for the tests. */
  children?: ReactNode;
}

export function DesignEditor(props: DesignEditorProps): ReactNode {
  const { description, factors, columns, crossingCount, onChange, marks, children } = props;
  const { layout, block, site, notRandomized, crossBlock } = description;
  const across = crossBlock ? [crossBlock] : [];
  const used = factorsIn(layout);
  const besides = (names: string[], ...taken: string[][]): string[] =>
    names.filter((name) => ![used, ...taken].flat().includes(name));
  const list = (key: "block" | "site" | "notRandomized", label: string, hint: string, options: string[]): ReactNode => (
    <ListField
      label={label}
      hint={hint}
      values={description[key].filter((name) => columns || name !== crossBlock)}
      options={options}
      onChange={(names) => onChange({ ...description, [key]: names })}
    />
  );
  return (
    <div className="design-editor">
      <Stages
        description={description}
        spare={besides(
          factors.map(({ name }) => name),
          block,
          site,
          across,
          bareUnitsIn(layout),
        )}
        onChange={onChange}
      />
      <section className="stack editor-picture" aria-label="The layout as described">
        {layout ? (
          <>
            <div role="status">
              <h3>{kindWords(description)}</h3>
              <p className="small">{descriptionWords(description)}</p>
            </div>
            <DescriptionPicture description={description} factors={factors} crossingCount={crossingCount} />
            <p className="hint">
              {block.length > 0 && !crossBlock ? "One block" : "Some of the plots"}, in a made-up order.
            </p>
            {children}
          </>
        ) : (
          <p className="soft">Add the factor that went on the largest plots, and its picture appears here.</p>
        )}
      </section>
      <div className="stack editor-marks">
        {columns && list("block", "Blocks", "Each holds a full set of the treatments.", besides(columns, site))}
        {columns && block.length + across.length > 0 && (
          <SelectField
            label="Crossing blocks"
            hint="A Latin square’s columns, or periods. Mark periods as not randomized."
            value={crossBlock ?? ""}
            options={[{ value: "", label: "None" }, ...besides(columns, block, site)]}
            onChange={(name) => onChange(withLayout({ ...description, crossBlock: name || null }, layout))}
          />
        )}
        {columns && list("site", "Sites", "Places or years that each had their own plots.", besides(columns, block))}
        {list(
          "notRandomized",
          "Not randomized",
          "Such as time, depth or sex.",
          [...used, ...(columns ? across : [])].filter((name) => !notRandomized.includes(name)),
        )}
        {marks}
        {columns && layout && (
          <Disclosure summary="Columns that name the plots">
            <UnitNames
              layout={layout}
              columns={besides(columns, block, site)}
              onChange={(edited) => onChange({ ...description, layout: edited })}
            />
          </Disclosure>
        )}
        <Disclosure summary="Type it instead">
          <LayoutField
            layout={layout ? writeLayout(layout) : ""}
            onChange={(text) => onChange(withLayout(description, parseLayout(text)))}
          />
        </Disclosure>
      </div>
    </div>
  );
}
