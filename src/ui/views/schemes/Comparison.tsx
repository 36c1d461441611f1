import { type ReactNode, useState } from "react";
import type { SchemeResult, Standing } from "../../../base/results.ts";
import { schemesChart } from "../../../display/charts/schemes.ts";
import { decimalsFor, formatPercent } from "../../../display/format.ts";
import { type TableModel, tableOf } from "../../../display/tables/table-model.ts";
import { onScale } from "../../../display/words/scale-words.ts";
import { describeScheme, FIT_KEY, STANDING_WORDS } from "../../../display/words/scheme-words.ts";
import { DataTable } from "../../kit/DataTable.tsx";
import { SelectField } from "../../kit/Fields.tsx";
import { Figure } from "../../kit/Figure.tsx";
import { GlossaryLink } from "../../kit/GlossaryLink.tsx";
import { useStore } from "../../state/store.ts";
import { latestValue } from "../../state/task.ts";
import "./schemes.css";

const MARKS: Record<Standing, string> = { unbiased: "◆", consistent: "●", neither: "✕" };
const PANEL_WIDTH = 165;

/** The chosen effect, among as many of its neighbours as the width allows. */
function panelsAround(chosen: number, count: number, width: number): number[] {
  const panels = Math.max(1, Math.min(count, Math.floor((width - 140) / PANEL_WIDTH)));
  const first = Math.min(chosen, count - panels);
  return Array.from({ length: panels }, (_, panel) => first + panel);
}

function effectTable(results: SchemeResult[], effect: number): TableModel {
  const decimals = decimalsFor(results.map(({ effects }) => effects[effect].se));
  return tableOf(`${results[0].effects[effect].label}, under each scheme`, results, [
    { label: "Scheme", kind: "text", value: ({ scheme }) => scheme },
    { label: "Standing", kind: "text", value: ({ standing }) => standing },
    { label: "Estimate", kind: "number", decimals, value: ({ effects }) => effects[effect].estimate },
    { label: "Std. error", kind: "number", decimals, value: ({ effects }) => effects[effect].se },
    {
      label: `${formatPercent(results[0].level)} interval`,
      kind: "interval",
      decimals,
      value: ({ effects }) => effects[effect].ci,
    },
    { label: "Large-sample p", kind: "p", value: ({ effects }) => effects[effect].p },
    { label: "Method", kind: "text", value: ({ scheme }) => describeScheme(scheme) },
  ]);
}

function everyEffectTable(results: SchemeResult[]): TableModel {
  const rows = results.flatMap(({ scheme, effects }) => effects.map((effect) => ({ scheme, ...effect })));
  const decimals = decimalsFor(rows.map(({ se }) => se));
  return tableOf("Every effect under every scheme", rows, [
    { label: "Effect", kind: "text", value: ({ label }) => label },
    { label: "Scheme", kind: "text", value: ({ scheme }) => scheme },
    { label: "Estimate", kind: "number", decimals, value: ({ estimate }) => estimate },
    { label: `${formatPercent(results[0].level)} interval`, kind: "interval", decimals, value: ({ ci }) => ci },
  ]);
}

export function Comparison({ results }: { results: SchemeResult[] }): ReactNode {
  const inUse = useStore((state) => latestValue(state.analysis)?.results[0]);
  // With parts of the covariates, auto's fit is none of the named schemes.
  const current = inUse && "covariateParts" in inUse ? undefined : inUse?.scheme;
  const outcome = useStore((state) => latestValue(state.design)?.outcomeName) ?? "";
  const scale = useStore((state) => latestValue(state.analysis)?.scale);
  const scaled = (table: TableModel): TableModel => ({ ...table, title: onScale(table.title, scale) });
  const [label, setLabel] = useState("");
  const [{ effects, level }] = results;
  const chosen = Math.max(
    0,
    effects.findIndex((effect) => effect.label === label),
  );
  const options = effects.map((effect) => effect.label);
  return (
    <>
      <Figure
        title="Every scheme, side by side"
        tools={<SelectField label="Effect" value={effects[chosen].label} options={options} onChange={setLabel} />}
        chart={(look) =>
          schemesChart({ results, effects: panelsAround(chosen, effects.length, look.width), current, outcome }, look)
        }
        table={() => scaled(everyEffectTable(results))}
        caption={`Estimates with ${formatPercent(level)} intervals; a very wide one runs off its panel. ${current ? "The band marks the scheme in use." : "Auto splits the covariates into parts, so its fit is not among these."} ${FIT_KEY} In a name, x adjusts for covariates and m for whole-plot size; F is additive and L interacted.`}
      />
      <dl className="standings">
        {(Object.keys(MARKS) as Standing[]).map((standing) => (
          <div key={standing}>
            <dt>
              <span className={standing} aria-hidden="true">
                {MARKS[standing]}
              </span>{" "}
              {standing === "neither" ? standing : <GlossaryLink id={standing}>{standing}</GlossaryLink>}
            </dt>
            <dd className="hint">{STANDING_WORDS[standing]}</dd>
          </div>
        ))}
      </dl>
      <DataTable table={scaled(effectTable(results, chosen))} />
    </>
  );
}
