import { type ReactNode, useState } from "react";
import { treatmentNames } from "../../design/roles/stated-roles.ts";
import { spellSplit, splitOf } from "../../design/roles/two-factor.ts";
import { Button, LinkButton } from "../kit/Button.tsx";
import { SelectField } from "../kit/Fields.tsx";
import { GlossaryLink } from "../kit/GlossaryLink.tsx";
import { ListField } from "../kit/ListField.tsx";
import { Disclosure } from "../kit/Section.tsx";
import { assignCovariates, isBeyondTwoFactors, leaveLayout } from "../state/layout-changes.ts";
import { guessRolesAgain } from "../state/pipeline.ts";
import { changeSettings, standingGuess, useStore } from "../state/store.ts";
import { latestValue } from "../state/task.ts";
import { ClusterControls } from "./ClusterControls.tsx";
import { ColumnsLine } from "./ColumnsLine.tsx";
import { openEditor } from "./layout/editor-state.ts";
import { LayoutRoles } from "./layout/LayoutRoles.tsx";
import { Baselines, LeftOutLevels } from "./layout/LevelControls.tsx";
import { ModelControls } from "./layout/ModelControls.tsx";
import { askForColumns } from "./questions/questions.ts";
import { assignRole, singleRoles } from "./role-changes.ts";
import { ScaleControls } from "./ScaleControls.tsx";
import { SplitCovariates } from "./SplitCovariates.tsx";
import { FoldedSeriesControls } from "./series/SeriesControls.tsx";
import "./roles.css";

/** Which column plays which part. */
export function RolesPanel(): ReactNode {
  const settings = useStore((state) => state.settings);
  const table = useStore((state) => latestValue(state.table));
  const source = useStore((state) => state.source);
  // Whoever has asked for more also gets the controls of the model, for that file.
  const [openedFor, setOpenedFor] = useState<typeof source>(null);
  const guess = useStore(standingGuess);
  const isOutcomeGuessed = guess?.settings.outcome === settings.outcome;
  const reasons = guess?.reasons.concat((isOutcomeGuessed && guess.outcomeReason) || []) ?? [];
  if (!table) return null;
  const names = table.columns.map((column) => column.name);
  const besides = (...taken: (string | null)[]): string[] => names.filter((name) => !taken.includes(name));
  const { outcome } = settings;
  const [chosen, [outer, inner]] = [singleRoles(settings), splitOf(settings)];
  const isOpen = openedFor === source || isBeyondTwoFactors(settings);
  const isLayout =
    settings.layout !== null ||
    settings.crossBlock !== null ||
    settings.site.length + settings.notRandomized.length > 0;
  const free = besides(outcome, ...treatmentNames(settings));

  const single = (place: number, label: string, hint?: ReactNode): ReactNode => (
    <SelectField
      label={label}
      hint={hint}
      value={chosen[place] ?? ""}
      options={[...(chosen[place] === null ? [{ value: "", label: "Choose a column", disabled: true }] : []), ...names]}
      onChange={(column) => changeSettings(assignRole(settings, place, column))}
    />
  );

  function toggle(): void {
    if (isLayout) changeSettings(leaveLayout(settings));
    else openEditor();
    setOpenedFor(isLayout ? null : source);
  }

  const twoFactors = (
    <>
      {single(
        1,
        "Whole-plot factor",
        <>
          The treatment given to <GlossaryLink id="whole-plot">whole groups</GlossaryLink>: main plots, animals,
          schools.
        </>,
      )}
      {single(
        2,
        "Sub-plot factor",
        <>
          The treatment given to <GlossaryLink id="sub-plot">units</GlossaryLink> inside each group.
        </>,
      )}
      <ListField
        label="Whole-plots"
        hint="The column or columns that name each group."
        values={outer.ids}
        options={besides(outcome, ...inner.factors)}
        onChange={(ids) => changeSettings(spellSplit({ ids }))}
      />
    </>
  );

  return (
    <div className="stack roles">
      {single(0, "Outcome")}
      {isLayout ? <LayoutRoles columns={names} /> : twoFactors}
      <ListField
        label="Blocks"
        values={settings.block}
        options={free}
        onChange={(block) => changeSettings({ block })}
      />
      <ListField
        label="Covariates"
        hint={
          <>
            Only what was <GlossaryLink id="covariate">fixed before the treatments</GlossaryLink>.
          </>
        }
        values={settings.covariates}
        options={free}
        onChange={(columns) => changeSettings(assignCovariates(settings, columns))}
      />
      <SplitCovariates />
      <LinkButton onClick={toggle}>{isLayout ? "Back to two factors" : "More factors, strips or sites…"}</LinkButton>
      <LinkButton onClick={askForColumns}>Say what the columns are…</LinkButton>
      <ColumnsLine />
      {reasons.length > 0 && (
        <Disclosure summary={guess?.isPlanned ? "Read from the field book" : "Guessed from the table: see why"}>
          {reasons.map((reason) => (
            <p key={reason} className="hint">
              {reason}
            </p>
          ))}
        </Disclosure>
      )}
      {isOpen && (
        <Disclosure summary="Amounts and a smaller model">
          <ModelControls />
        </Disclosure>
      )}
      <ClusterControls place="shown" />
      <ScaleControls />
      <Disclosure summary={isLayout ? "Baselines and levels" : "Baselines and repeated measurements"}>
        <Baselines />
        {isOpen && (
          <>
            <LeftOutLevels />
            <p className="hint">
              The <a href="#/data">Data page</a> puts the levels in order.
            </p>
          </>
        )}
        {!isLayout && (
          <ListField
            label="Sub-plots"
            hint="Rows that share these inside a whole-plot measure one unit, and are averaged first."
            emptyLabel="Each row"
            values={inner.ids}
            options={besides(outcome, ...outer.factors)}
            onChange={(ids) => changeSettings(spellSplit({}, { ids }))}
          />
        )}
        <ClusterControls place="folded" />
        <FoldedSeriesControls />
        <Button onClick={guessRolesAgain}>Guess all the roles again</Button>
      </Disclosure>
    </div>
  );
}
