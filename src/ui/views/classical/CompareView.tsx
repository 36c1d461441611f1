import { type ReactNode, useState } from "react";
import { rejects } from "../../../base/rejects.ts";
import { forestChart } from "../../../display/charts/forest.ts";
import { decimalsFor, formatPercent, isNumber, type MaybeNumber, statedP } from "../../../display/format.ts";
import { type TableField, type TableModel, tableOf } from "../../../display/tables/table-model.ts";
import { onScale } from "../../../display/words/scale-words.ts";
import { LinkButton } from "../../kit/Button.tsx";
import { DataTable } from "../../kit/DataTable.tsx";
import { SelectField } from "../../kit/Fields.tsx";
import { Figure } from "../../kit/Figure.tsx";
import { GlossaryLink } from "../../kit/GlossaryLink.tsx";
import { Section } from "../../kit/Section.tsx";
import { changeSettings, useStore } from "../../state/store.ts";
import { type Compared, differsInAnova, type MethodRow, reconcile } from "./reconcile.ts";
import { type Modelled, useRedrawn, WithModelBased } from "./WithModelBased.tsx";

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

function everyEffectTable(all: Compared[]): TableModel {
  const decimals = decimalsFor(all.map(({ effect }) => effect.se ?? effect.mixed?.se));
  const column = (
    label: string,
    kind: "number" | "p",
    value: (row: Compared) => MaybeNumber,
  ): TableField<Compared> => ({
    label,
    kind,
    decimals,
    value,
    when: all.some((row) => isNumber(value(row))),
  });
  const hasAnova = all.some(({ effect }) => differsInAnova(effect));
  return tableOf(onScale("Every effect under each method", all[0]?.analysis.scale), all, [
    { label: "Effect", kind: "text", value: ({ effect }) => effect.label },
    column("Naive estimate", "number", ({ naive }) => naive?.estimate),
    column("Mixed estimate", "number", ({ effect }) => effect.mixed?.estimate),
    column("Design-based estimate", "number", ({ effect }) => effect.estimate),
    column("Naive p", "p", ({ naive }) => naive?.p),
    column("Mixed p", "p", ({ effect }) => effect.mixed?.p),
    column("ANOVA p", "p", ({ effect }) => (hasAnova ? effect.anova?.p : null)),
    column("Design-based p", "p", ({ effect }) => effect.p),
    column("Randomization p", "p", ({ effect }) => effect.frt?.p),
  ]);
}

function Comparison(modelled: Modelled): ReactNode {
  const analysis = useRedrawn(modelled);
  const mayInvert = useStore(({ settings }) => settings.draws > 0 && !settings.frtIntervals);
  const [label, setLabel] = useState("");
  const { level, design } = analysis;
  const covariates = modelled.design.covariateNames;
  const all = analysis.terms
    .flatMap((term) => term.effects.map((effect) => ({ analysis, covariates, term, effect })))
    .map((compared, at): Compared => ({ ...compared, naive: modelled.naive?.[at] }));
  const chosen = all.find(({ effect }) => effect.label === label) ?? all[0];
  const { effect } = chosen;
  const canInvert = mayInvert && Boolean(effect.frt);
  const rows = reconcile(chosen);
  const given = rows.filter(({ estimate }) => estimate !== null);
  const drawn = rows.flatMap(({ method, estimate, se, ci }) =>
    estimate !== null && ci && ci[0] !== null && ci[1] !== null
      ? [{ label: method, estimate, se, ci: [ci[0], ci[1]] as [number, number] }]
      : [],
  );
  const options = all.map((one) => one.effect.label);
  const table = methodsTable(onScale(`${effect.label}, under each method`, analysis.scale), given, level);
  return (
    <Section
      title="One effect, under each method"
      lead={
        <>
          The same data under the classical methods and the <GlossaryLink id="design-based">design-based</GlossaryLink>{" "}
          ones. Where they part, the reason lies in what each assumes.
        </>
      }
      tools={<SelectField label="Effect" value={effect.label} options={options} onChange={setLabel} />}
    >
      {drawn.length > 0 && (
        <Figure
          title={effect.label}
          chart={(look) => forestChart(drawn, `Difference in ${design.outcome}`, look)}
          table={() => table}
          caption={
            <>
              Estimates with {formatPercent(level)} intervals. A filled mark means that the interval leaves out zero.{" "}
              {canInvert && (
                <LinkButton onClick={() => changeSettings({ frtIntervals: true })}>
                  Add the randomization test’s interval
                </LinkButton>
              )}
              {rows.some(({ ci }) => ci?.includes(null)) && "The randomization test’s interval is unbounded."}
            </>
          }
        />
      )}
      <div className="tiles method-cards">
        {rows.map(({ method, p, assumes, here }) => (
          <div key={method} className="card">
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
      {given.length > 0 && <DataTable table={table} />}
      <DataTable table={everyEffectTable(all)} />
    </Section>
  );
}

export function CompareView(): ReactNode {
  return <WithModelBased>{(modelled) => <Comparison {...modelled} />}</WithModelBased>;
}
