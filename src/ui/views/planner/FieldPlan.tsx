import { memo, type ReactNode, useMemo } from "react";
import { countOf } from "../../../base/text.ts";
import { fieldMapChart, mappedPlots } from "../../../display/charts/field-map.ts";
import type { TableModel } from "../../../display/table-model.ts";
import { fieldBookCsv, fieldBookRows, randomize, simulatedOutcomes } from "../../../simulation/planning/field-book.ts";
import { download } from "../../kit/export/deliver.ts";
import { Figure } from "../../kit/Figure.tsx";
import { Section } from "../../kit/Section.tsx";
import { openFile } from "../../share/open.ts";
import type { PlanSettings } from "../../state/planner-store.ts";
import { useStore } from "../../state/store.ts";

const REHEARSAL = "simulated-field-book.csv";

/** Kept apart from the power figures, which render many times a second while they stream. */
export const FieldPlan = memo(function FieldPlan({ settings }: { settings: PlanSettings }): ReactNode {
  const { factorA, factorB, outcome, blocked, seed } = settings;
  const plots = useMemo(() => randomize(settings, settings.seed), [settings]);
  const mapped = mappedPlots(plots, settings);
  // A rehearsal would close the user's own table.
  const canRehearse = useStore(({ source }) => source === null || source.name === REHEARSAL);

  function rehearse(): void {
    const rows = fieldBookRows(settings, plots, simulatedOutcomes(settings, plots, settings, seed));
    void openFile(new File([fieldBookCsv(rows)], REHEARSAL));
  }

  function table(): TableModel {
    const [heading, ...rows] = fieldBookRows(settings, plots).map((row) => row.slice(0, -1).map(String));
    return { title: "Field book", columns: heading.map((label) => ({ label, kind: "text" })), rows };
  }

  const part =
    mapped.length < plots.length
      ? ` The map shows ${countOf(mapped.length, "whole-plot")} of ${plots.length}; the field book has them all.`
      : "";
  return (
    <Section
      title="Your randomization plan"
      lead={`Download the field book, fill in its ${outcome} column, and drop the file on this page to analyse it. Its columns are recognised.`}
      tools={
        <div className="row">
          {canRehearse && (
            <button type="button" className="button" onClick={rehearse}>
              Rehearse with simulated outcomes
            </button>
          )}
          <button
            type="button"
            className="button primary"
            onClick={() => download(`field-book-seed-${seed}.csv`, fieldBookCsv(fieldBookRows(settings, plots)))}
          >
            Download the field book
          </button>
        </div>
      }
    >
      <Figure
        title={`Map of the plan, from seed ${seed}`}
        caption={`Each box is a numbered whole-plot. Its level of ${factorA.name} was drawn at random${blocked ? " within its block" : ""}, and then the level of ${factorB.name} for each unit. Units run left to right, row by row. The map gives the order, not the shape of your site.${part}`}
        chart={(look) => fieldMapChart(settings, mapped, look)}
        table={table}
      />
    </Section>
  );
});
