import { type ReactNode, useState } from "react";
import { rejects } from "../../../base/rejects.ts";
import { forestChart } from "../../../display/charts/forest.ts";
import { decimalsFor, formatPercent, statedP } from "../../../display/format.ts";
import { type TableModel, tableOf } from "../../../display/table-model.ts";
import { DataTable } from "../../kit/DataTable.tsx";
import { SelectField } from "../../kit/Fields.tsx";
import { Figure } from "../../kit/Figure.tsx";
import { GlossaryLink } from "../../kit/GlossaryLink.tsx";
import { Section } from "../../kit/Section.tsx";
import { useTestedResult } from "../../state/results.ts";
import { changeSettings, useStore } from "../../state/store.ts";
import { type Analysed, WithAnalysis } from "../../workspace/WithAnalysis.tsx";
import { type Compared, type MethodRow, reconcile } from "./reconcile.ts";
import { type Modelled, WithModelBased } from "./WithModelBased.tsx";

function methodsTable(title: string, rows: MethodRow[], level: number): TableModel {
  const decimals = decimalsFor(rows.map(({ se }) => se));
  return tableOf(title, rows, [
    { label: "Method", kind: "text", value: ({ method }) => method },
    { label: "Estimate", kind: "number", decimals, value: ({ estimate }) => estimate },
    { label: "Std. error", kind: "number", decimals, value: ({ se }) => se },
    { label: `${formatPercent(level)} interval`, kind: "interval", decimals, value: ({ ci }) => ci },
    { label: "p", kind: "p", value: ({ p }) => p },
  ]);
}

function everyEffectTable({ models: { naive, mixed }, result: { effects } }: Compared): TableModel {
  const decimals = decimalsFor(effects.map(({ se }) => se));
  return tableOf(
    "Every effect under each method",
    [...effects.keys()],
    [
      { label: "Effect", kind: "text", value: (at) => effects[at].label },
      { label: "Naive estimate", kind: "number", decimals, value: (at) => naive?.effects[at].estimate },
      { label: "Mixed estimate", kind: "number", decimals, value: (at) => mixed?.effects[at].estimate },
      { label: "Design-based estimate", kind: "number", decimals, value: (at) => effects[at].estimate },
      { label: "Naive p", kind: "p", value: (at) => naive?.effects[at].p },
      { label: "Mixed p", kind: "p", value: (at) => mixed?.effects[at].p },
      { label: "Design-based p", kind: "p", value: (at) => effects[at].p },
      { label: "Randomization p", kind: "p", value: (at) => effects[at].frt?.p },
    ],
  );
}

function Comparison({ design, models, analysis }: Modelled & Pick<Analysed, "analysis">): ReactNode {
  const result = useTestedResult(analysis);
  const canInvert = useStore(({ settings }) => settings.draws > 0 && !settings.frtIntervals);
  const [label, setLabel] = useState("");
  const { effects, level } = result;
  // For a moment after the roles change, one of the two fits still belongs to the old design.
  if (models.naive && effects.some((effect, at) => effect.label !== models.naive?.effects[at]?.label)) return null;
  const chosen = Math.max(
    0,
    effects.findIndex((effect) => effect.label === label),
  );
  const compared = { design, models, result };
  const rows = reconcile(compared, chosen);
  const drawn = rows.flatMap(({ method, estimate, se, ci }) =>
    ci && ci[0] !== null && ci[1] !== null
      ? [{ label: method, estimate, se, ci: [ci[0], ci[1]] as [number, number] }]
      : [],
  );
  const options = effects.map((effect) => ({ value: effect.label, label: effect.label }));
  const table = methodsTable(`${effects[chosen].label}, under each method`, rows, level);
  return (
    <>
      <Section
        title="Four methods, one effect"
        lead={
          <>
            The same data under the classical methods and the{" "}
            <GlossaryLink id="design-based">design-based</GlossaryLink> ones. Where they part, the reason lies in what
            each assumes.
          </>
        }
        tools={
          <SelectField inline label="Effect" value={effects[chosen].label} options={options} onChange={setLabel} />
        }
      >
        {drawn.length > 0 && (
          <Figure
            title={effects[chosen].label}
            chart={(look) => forestChart(drawn, `Difference in ${design.outcomeName}`, look)}
            table={() => table}
            caption={
              <>
                Estimates with {formatPercent(level)} intervals. A filled mark means that the interval leaves out zero.{" "}
                {canInvert && (
                  <button type="button" className="link" onClick={() => changeSettings({ frtIntervals: true })}>
                    Add the randomization test’s interval
                  </button>
                )}
                {rows.some(({ ci }) => ci?.includes(null)) && "The randomization test’s interval is unbounded."}
              </>
            }
          />
        )}
        <div className="method-cards">
          {rows.map(({ method, p, assumes, here }) => (
            <div key={method}>
              <div className="row spread">
                <h3>{method}</h3>
                {p !== null && <span className={rejects(p, level) ? "badge accent" : "badge"}>{statedP(p)}</span>}
              </div>
              <p>
                <span className="soft">Assumes:</span> {assumes}
              </p>
              <p>
                <span className="soft">Here:</span> {here}
              </p>
            </div>
          ))}
        </div>
      </Section>
      <Section title="All the numbers">
        <DataTable table={table} />
        <DataTable table={everyEffectTable(compared)} />
      </Section>
    </>
  );
}

export function CompareView(): ReactNode {
  return (
    <WithAnalysis>
      {({ analysis }) => (
        <WithModelBased>{(modelled) => <Comparison {...modelled} analysis={analysis} />}</WithModelBased>
      )}
    </WithAnalysis>
  );
}
