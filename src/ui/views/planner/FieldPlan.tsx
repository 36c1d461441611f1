import { memo, type ReactNode, useMemo, useState } from "react";
import { countOf, formatCount, listOf } from "../../../base/text.ts";
import { fieldMapChart, mappedPlots } from "../../../display/charts/field-map.ts";
import type { TableModel } from "../../../display/tables/table-model.ts";
import { descriptionWords } from "../../../display/words/description-words.ts";
import { descriptionOf, fieldBookCsv, fieldBookRows, planRows } from "../../../simulation/planning/field-book.ts";
import { groundOf } from "../../../simulation/planning/ground.ts";
import { MAX_FIELD_WIDTH, stagesOfPlan } from "../../../simulation/planning/plan.ts";
import { randomize } from "../../../simulation/planning/randomize.ts";
import { simulatedOutcomes } from "../../../simulation/planning/rehearsal.ts";
import { Button } from "../../kit/Button.tsx";
import { download } from "../../kit/export/deliver.ts";
import { SelectField } from "../../kit/Fields.tsx";
import { Figure } from "../../kit/Figure.tsx";
import { Section } from "../../kit/Section.tsx";
import { NumberField } from "../../kit/TextField.tsx";
import { openFile } from "../../share/open.ts";
import { type PlanSettings, usePlan } from "../../state/planner-store.ts";
import { useStore } from "../../state/store.ts";

const REHEARSAL = "simulated-field-book.csv";

function widthFault(width: number): string | undefined {
  const fits = Number.isInteger(width) && width >= 1 && width <= MAX_FIELD_WIDTH;
  return fits ? undefined : `Enter a whole number from 1 to ${MAX_FIELD_WIDTH}.`;
}

function captionOf(settings: PlanSettings, shown: number, all: number): string {
  const { stages } = groundOf(settings);
  const repeated = stagesOfPlan(settings).flatMap(({ factors }, at) => (stages.includes(at) ? [] : factors));
  return [
    "Each box is a unit, with its number in the field book.",
    descriptionWords(descriptionOf(settings)),
    repeated.length > 0 && `The book has a row for each unit and ${listOf(repeated.map(({ name }) => name))}.`,
    shown < all && `The map shows ${countOf(shown, "unit")} of ${formatCount(all)}; the field book has them all.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** Kept apart from the power figures, which render many times a second while they stream. */
export const FieldPlan = memo(function FieldPlan({ settings }: { settings: PlanSettings }): ReactNode {
  const { outcomes, sites, seed, fieldWidth } = settings;
  const [chosenSite, setSite] = useState("");
  const site = Math.max(0, sites.indexOf(chosenSite));
  const units = useMemo(() => randomize(settings, settings.seed), [settings]);
  const { shown, all } = useMemo(() => mappedPlots(settings, units, site), [settings, units, site]);
  // A rehearsal would close the user's own table.
  const canRehearse = useStore(({ source }) => source === null || source.name === REHEARSAL);

  function rehearse(): void {
    const rows = fieldBookRows(settings, units, simulatedOutcomes(settings, units, seed));
    void openFile(new File([fieldBookCsv(rows)], REHEARSAL));
  }

  function table(): TableModel {
    const [heading, ...rows] = planRows(settings, units).map((row) => row.map(String));
    return { title: "Field book", columns: heading.map((label) => ({ label, kind: "text" })), rows };
  }

  return (
    <Section
      title="Your randomization plan"
      lead={`Download the field book, fill in ${listOf(outcomes, 4)}, and drop the file on this page to analyse it. Its last column carries the layout, so keep that.`}
      tools={
        <div className="row">
          {canRehearse && <Button onClick={rehearse}>Rehearse with simulated outcomes</Button>}
          <Button
            className="primary"
            onClick={() => download(`field-book-seed-${seed}.csv`, fieldBookCsv(fieldBookRows(settings, units)))}
          >
            Download the field book
          </Button>
        </div>
      }
    >
      <div className="row map-controls">
        <NumberField
          label="Most units side by side"
          value={fieldWidth}
          check={widthFault}
          onChange={(value) => usePlan.setState({ fieldWidth: value })}
        />
        {sites.length > 0 && (
          <SelectField label="Site on the map" value={sites[site]} options={sites} onChange={setSite} />
        )}
      </div>
      <Figure
        title={`Map of the plan${sites.length > 0 ? ` at ${sites[site]}` : ""}, from seed ${seed}`}
        caption={captionOf(settings, shown.length, all)}
        chart={(look) => fieldMapChart(settings, shown, look)}
        table={table}
      />
    </Section>
  );
});
