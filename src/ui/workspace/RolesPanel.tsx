import type { ReactNode } from "react";
import type { Factor } from "../../design/design.ts";
import { SelectField } from "../kit/Fields.tsx";
import { GlossaryLink } from "../kit/GlossaryLink.tsx";
import { ListField } from "../kit/ListField.tsx";
import { Disclosure } from "../kit/Section.tsx";
import { guessRolesAgain } from "../state/pipeline.ts";
import { changeSettings, standingGuess, useStore } from "../state/store.ts";
import { latestValue } from "../state/task.ts";
import { assignCovariates, assignRole, type SingleRole } from "./role-changes.ts";
import "./roles.css";

function Baseline({ factor, setting }: { factor: Factor; setting: "baselineA" | "baselineB" }): ReactNode {
  return (
    <SelectField
      inline
      label={`Baseline of ${factor.name}`}
      value={factor.levels[factor.baseline]}
      options={factor.levels.map((level) => ({ value: level, label: level }))}
      onChange={(level) => changeSettings({ [setting]: level })}
    />
  );
}

/** Which column plays which part. */
export function RolesPanel(): ReactNode {
  const settings = useStore((state) => state.settings);
  const table = useStore((state) => latestValue(state.table));
  const design = useStore((state) => latestValue(state.design));
  const reasons = Object.values(useStore(standingGuess)?.reasons ?? {});
  if (!table) return null;
  const names = table.columns.map((column) => column.name);
  const besides = (...taken: (string | null)[]): string[] => names.filter((name) => !taken.includes(name));
  const { outcome, factorA, factorB } = settings;

  const single = (role: SingleRole, label: string, hint?: ReactNode): ReactNode => (
    <SelectField
      inline
      label={label}
      hint={hint}
      value={settings[role] ?? ""}
      options={[
        ...(settings[role] === null ? [{ value: "", label: "Choose a column", disabled: true }] : []),
        ...names.map((name) => ({ value: name, label: name })),
      ]}
      onChange={(column) => changeSettings(assignRole(settings, role, column))}
    />
  );

  return (
    <div className="roles">
      {single("outcome", "Outcome")}
      {single(
        "factorA",
        "Whole-plot factor",
        <>
          The treatment given to <GlossaryLink id="whole-plot">whole groups</GlossaryLink>: main plots, animals,
          schools.
        </>,
      )}
      {single(
        "factorB",
        "Sub-plot factor",
        <>
          The treatment given to <GlossaryLink id="sub-plot">units</GlossaryLink> inside each group.
        </>,
      )}
      <ListField
        inline
        label="Whole-plots"
        hint="The column or columns that name each group."
        values={settings.wholePlot}
        options={besides(outcome, factorB)}
        onChange={(wholePlot) => changeSettings({ wholePlot })}
      />
      <ListField
        inline
        label="Blocks"
        values={settings.block}
        options={besides(outcome, factorA, factorB)}
        onChange={(block) => changeSettings({ block })}
      />
      <ListField
        inline
        label="Covariates"
        hint={
          <>
            Only what was <GlossaryLink id="covariate">fixed before the treatments</GlossaryLink>.
          </>
        }
        values={settings.covariates}
        options={besides(outcome, factorA, factorB)}
        onChange={(columns) => changeSettings(assignCovariates(settings, columns))}
      />
      {reasons.length > 0 && (
        <Disclosure summary="Guessed from the table: see why">
          {reasons.map((reason) => (
            <p key={reason} className="hint">
              {reason}
            </p>
          ))}
        </Disclosure>
      )}
      <Disclosure summary="Baselines and repeated measurements">
        {design && <Baseline factor={design.factorA} setting="baselineA" />}
        {design && <Baseline factor={design.factorB} setting="baselineB" />}
        <ListField
          inline
          label="Sub-plots"
          hint="Rows that share these inside a whole-plot measure one unit, and are averaged first."
          emptyLabel="Each row"
          values={settings.subPlot}
          options={besides(outcome, factorA)}
          onChange={(subPlot) => changeSettings({ subPlot })}
        />
        <button type="button" className="button" onClick={guessRolesAgain}>
          Guess all the roles again
        </button>
      </Disclosure>
    </div>
  );
}
