import { type ReactNode, useState } from "react";
import { type LetteredMean, lettersChart } from "../../../display/charts/letters.ts";
import { levelColour } from "../../../display/charts/look.ts";
import {
  differencesTable,
  lettersTable,
  letterText,
  pairsTable,
  twoWayKey,
  twoWayTable,
} from "../../../display/classical-tables.ts";
import type { Comparisons, MeansTable } from "../../../estimation/model-based/result.ts";
import { DataTable } from "../../kit/DataTable.tsx";
import { SelectField } from "../../kit/Fields.tsx";
import { Figure } from "../../kit/Figure.tsx";
import { GlossaryLink } from "../../kit/GlossaryLink.tsx";
import { Message } from "../../kit/Notes.tsx";
import { Disclosure, Section } from "../../kit/Section.tsx";
import { type Modelled, WithModelBased } from "./WithModelBased.tsx";

/** Up to this many levels keep their order; more are ranked by their means. */
const FEW_LEVELS = 12;
/** Up to this many pairs are shown without being asked for. */
const FEW_PAIRS = 15;

function FactorMeans({ design, level, tables }: Modelled & { tables: MeansTable[] }): ReactNode {
  const [label, setLabel] = useState("");
  const table = tables.find((one) => one.label === label) ?? tables[0];
  const onA = table.factor === "A";
  const [factor, other] = onA ? [design.factorA, design.factorB] : [design.factorB, design.factorA];
  const means = table.means.map((mean, index): LetteredMean => {
    const levelA = onA ? index : other.levels.indexOf(table.within ?? "");
    return {
      ...mean,
      letterText: letterText(table, mean.letters),
      colour: (look) => (levelA < 0 ? look.ink : levelColour(look, levelA)),
    };
  });
  const many = means.length > FEW_LEVELS;
  const options = tables.map((one) => ({ value: one.label, label: one.within ?? "All levels, averaged" }));
  const pairs = <DataTable table={pairsTable(table, level)} />;
  return (
    <Section
      title={`Which levels of ${factor.name} differ?`}
      lead={
        <>
          Levels that <GlossaryLink id="letters">share a letter</GlossaryLink> are not shown to differ.
        </>
      }
      tools={
        <SelectField inline label={`At ${other.name}`} value={table.label} options={options} onChange={setLabel} />
      }
    >
      <div className="pair">
        <Figure
          title={table.label}
          chart={(look) =>
            lettersChart(
              many ? means.toSorted((a, b) => b.estimate - a.estimate) : means,
              factor.name,
              design.outcomeName,
              look,
            )
          }
          table={() => lettersTable(table, factor.name)}
          caption="Bars reach one standard error either side. Judge differences by the letters, not by whether bars overlap."
        />
        <DataTable table={lettersTable(table, factor.name)} />
      </div>
      {table.pairs.length <= FEW_PAIRS ? (
        pairs
      ) : (
        <Disclosure summary={`Every pair of ${factor.name}`}>{pairs}</Disclosure>
      )}
    </Section>
  );
}

function Means({ comparisons, ...modelled }: Modelled & { comparisons: Comparisons }): ReactNode {
  return (
    <>
      {(["A", "B"] as const).map((factor) => (
        <FactorMeans
          key={factor}
          {...modelled}
          tables={comparisons.tables.filter((table) => table.factor === factor)}
        />
      ))}
      <Section title="Every treatment in one table" lead={twoWayKey(modelled.design)}>
        <DataTable table={twoWayTable(comparisons, modelled.design)} />
      </Section>
      <Section
        title="Behind the letters"
        lead={comparisons.method}
        tools={<span className="badge">Extension of the paper</span>}
      >
        <DataTable table={differencesTable(comparisons.differences, modelled.level)} />
        <p className="hint">
          The LSD makes no allowance for many comparisons, so two means can be more than one LSD apart and still share a
          letter. These comparisons assume normal errors of equal variance. For pairs tested by randomization alone,
          choose “All pairs” under <a href="#/contrasts">Contrasts</a>.
        </p>
      </Section>
    </>
  );
}

export function MeansView(): ReactNode {
  return (
    <WithModelBased>
      {(modelled) => {
        const { comparisons, mixedReason } = modelled.models;
        return comparisons ? (
          <Means {...modelled} comparisons={comparisons} />
        ) : (
          <Message tone="warning">{mixedReason}</Message>
        );
      }}
    </WithModelBased>
  );
}
