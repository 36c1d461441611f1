import { type ReactNode, useState } from "react";
import { FITS } from "../../../base/settings.ts";
import { formatNumber } from "../../../display/format.ts";
import { type TableField, type TableModel, tableOf } from "../../../display/tables/table-model.ts";
import type { MeansAndEffects, SmallExperiment } from "../../../simulation/small-population.ts";
import type { Study } from "../../../simulation/study.ts";
import { Button } from "../../kit/Button.tsx";
import { DataTable } from "../../kit/DataTable.tsx";
import { ExportMenu } from "../../kit/export/ExportMenu.tsx";
import { Checkbox } from "../../kit/Fields.tsx";
import { Section } from "../../kit/Section.tsx";
import { WithTask } from "../../kit/States.tsx";
import { sharedPool } from "../../state/pool.ts";
import { useTask } from "../../state/use-task.ts";
import { EFFECTS } from "./lab-words.ts";

type Source = Pick<Study, "population" | "seed">;

const CELLS = ["Neither", "B only", "A only", "Both"];
const DECIMALS = 2;

function assign(source: Source, draw: number, signal: AbortSignal): Promise<SmallExperiment> {
  return new Promise((resolve, reject) => {
    const range = { from: draw, to: draw + 1, grain: 1, signal };
    sharedPool()
      .stream("smallPopulation", source, { ...range, request: (first) => first, onPart: resolve })
      .catch(reject);
  });
}

function outcomesTable(wholePlots: SmallExperiment["wholePlots"]): TableModel {
  const units = wholePlots.flatMap((own, plot) => own.map((unit, place) => ({ ...unit, plot, place })));
  return tableOf("Simulated potential outcomes", units, [
    { label: "Whole-plot", kind: "count", value: ({ plot }) => plot + 1 },
    { label: "Unit", kind: "count", value: ({ place }) => place + 1 },
    ...CELLS.map(
      (label, at): TableField<(typeof units)[number]> => ({
        label,
        kind: "number",
        decimals: DECIMALS,
        value: ({ outcomes }) => outcomes[at],
      }),
    ),
    { label: "Seen", kind: "text", value: ({ cell }) => CELLS[cell] },
  ]);
}

function OutcomeTable({ wholePlots, truth, hideUnseen }: SmallExperiment & { hideUnseen: boolean }): ReactNode {
  return (
    <div className="stack data-table potential-outcomes">
      <div className="data-table-head">
        <h3>Each unit's outcome under each treatment</h3>
        <ExportMenu title="Potential outcomes" table={() => outcomesTable(wholePlots)} />
      </div>
      <table aria-label="Potential outcomes">
        <thead>
          <tr>
            {["Unit", ...CELLS].map((heading, place) => (
              <th key={heading} scope="col" className={place === 0 ? "text" : undefined}>
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        {[...wholePlots.entries()].map(([plot, units]) => (
          <tbody key={plot}>
            {[...units.entries()].map(([place, { outcomes, cell }]) => (
              <tr key={place}>
                <th scope="row" className="text">
                  <i data-repeated={place > 0}>Whole-plot {plot + 1}</i> {place + 1}
                </th>
                {CELLS.map((name, other) => (
                  <td key={name} data-seen={other === cell}>
                    {other !== cell && hideUnseen ? "?" : formatNumber(outcomes[other], DECIMALS)}
                    {other === cell && <span className="visually-hidden"> (seen)</span>}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        ))}
        <tfoot>
          <tr>
            <th scope="row" className="text">
              True mean
            </th>
            {CELLS.map((name, cell) => (
              <td key={name}>{formatNumber(truth.means[cell], DECIMALS)}</td>
            ))}
          </tr>
        </tfoot>
      </table>
    </div>
  );
}

function Comparison({ truth, estimates }: SmallExperiment): ReactNode {
  const sources: [string, MeansAndEffects][] = [
    ["Truth", truth],
    ...FITS.map((fit): [string, MeansAndEffects] => [fit, estimates[fit]]),
  ];
  const table = (title: string, heading: string, labels: string[], part: keyof MeansAndEffects): ReactNode => (
    <DataTable
      table={tableOf(
        title,
        [...labels.keys()],
        [
          { label: heading, kind: "text", value: (row) => labels[row] },
          ...sources.map(([label, figures]) => ({
            label,
            kind: "number" as const,
            decimals: DECIMALS,
            value: (row: number) => figures[part][row],
          })),
        ],
      )}
    />
  );
  return (
    <div className="stack small-estimates">
      {table("Means, true and estimated", "Treatment", CELLS, "means")}
      {table(
        "Effects, true and estimated",
        "Effect",
        EFFECTS.map(({ label }) => label),
        "effects",
      )}
      <p className="hint">
        The estimates use only the shaded outcomes. ols takes their plain mean, wls weights each by the inverse of its
        chance of being seen (Hajek), and ag scales up whole-plot totals (Horvitz–Thompson). With so few whole-plots all
        three can be far off. Only ag is sure to be right on average.
      </p>
    </div>
  );
}

export function PotentialOutcomes(source: Source): ReactNode {
  const [draw, setDraw] = useState(0);
  const [hideUnseen, setHideUnseen] = useState(false);
  const [task, retry] = useTask<SmallExperiment>(JSON.stringify([source, draw]), ({ signal }) =>
    assign(source, draw, signal),
  );
  return (
    <Section
      title="What does one experiment see?"
      lead="Four whole-plots of this population, cut down to a few units. Every unit has an outcome under each treatment, and an assignment reveals just one. The truth never moves; the estimates do."
      tools={
        <div className="row">
          <Checkbox label="Hide what is not seen" checked={hideUnseen} onChange={setHideUnseen} />
          <Button className="primary" onClick={() => setDraw(draw + 1)}>
            Assign again
          </Button>
        </div>
      }
    >
      <WithTask task={task} label="Assigning the treatments" onRetry={retry}>
        {(experiment) => (
          <div className="pair">
            <OutcomeTable {...experiment} hideUnseen={hideUnseen} />
            <Comparison {...experiment} />
          </div>
        )}
      </WithTask>
    </Section>
  );
}
