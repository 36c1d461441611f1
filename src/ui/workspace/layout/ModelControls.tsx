import type { ReactNode } from "react";
import type { OverviewFactor } from "../../../analysis/pictures/layout-overview.ts";
import { range } from "../../../base/algebra.ts";
import { termName } from "../../../design/design.ts";
import { treatmentNames } from "../../../design/roles/stated-roles.ts";
import { Checkbox, SelectField } from "../../kit/Fields.tsx";
import { ListField } from "../../kit/ListField.tsx";
import { changeSettings, useStore } from "../../state/store.ts";
import { latestValue } from "../../state/task.ts";
import { chosenTerms, isSameTerm, possibleTerms, toggledTerms } from "./model-choices.ts";

/** More boxes than this would bury the rest of the settings, so the highest interactions show only when chosen. */
const MOST_BOXES = 40;
const TICKED = "ticked";

function TermBoxes({ factors }: { factors: OverviewFactor[] }): ReactNode {
  const settings = useStore((state) => state.settings);
  const chosen = chosenTerms(factors, settings);
  const all = possibleTerms(factors);
  const isChosen = (term: number[]): boolean => chosen.some((other) => isSameTerm(other, term));
  const shown = all.length <= MOST_BOXES ? all : all.filter((term) => term.length <= 2 || isChosen(term));
  return (
    <fieldset className="term-boxes">
      <legend className="visually-hidden">Terms of the model</legend>
      {shown.map((term) => {
        const toggled = toggledTerms(factors, chosen, term, !isChosen(term));
        return (
          <Checkbox
            key={term.join()}
            label={termName({ factors }, term)}
            checked={isChosen(term)}
            disabled={toggled.length === 0}
            onChange={() => changeSettings({ terms: toggled, maxOrder: null })}
          />
        );
      })}
    </fieldset>
  );
}

/** Which factors are numbers, and which terms are fitted. */
export function ModelControls(): ReactNode {
  const settings = useStore((state) => state.settings);
  const factors = useStore((state) => latestValue(state.design)?.layout.factors);
  const { amounts, terms, maxOrder, site } = settings;
  const names = treatmentNames(settings);
  const orders = range(Math.max(names.length + site.length - 1, maxOrder ?? 0)).map((at) => ({
    value: String(at + 1),
    label: at === 0 ? "Main effects only" : `Up to ${at + 1} factors`,
  }));
  return (
    <>
      <ListField
        label="Amounts"
        hint="Factors whose levels are numbers, fitted as slopes."
        values={amounts}
        options={names}
        onChange={(chosen) => changeSettings({ amounts: chosen })}
      />
      <SelectField
        label="Terms"
        hint="What is left out counts as error."
        value={terms.length > 0 ? TICKED : String(maxOrder ?? "")}
        options={[
          { value: "", label: "All" },
          ...orders,
          ...(terms.length > 0 ? [{ value: TICKED, label: "As ticked" }] : []),
        ]}
        onChange={(order) => changeSettings({ terms: [], maxOrder: order === "" ? null : Number(order) })}
      />
      {factors && <TermBoxes factors={factors} />}
    </>
  );
}
