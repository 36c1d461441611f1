import type { ReactNode } from "react";
import type { Overview } from "../../analysis/pictures/overview.ts";
import type { Settings } from "../../base/settings.ts";
import { treatmentNames } from "../../design/roles/stated-roles.ts";
import { LinkButton } from "../kit/Button.tsx";
import { Checkbox, SelectField } from "../kit/Fields.tsx";
import { GlossaryLink } from "../kit/GlossaryLink.tsx";
import { ListField } from "../kit/ListField.tsx";
import { Disclosure } from "../kit/Section.tsx";
import { NumberField } from "../kit/TextField.tsx";
import { changeSettings, type State, useStore } from "../state/store.ts";
import { latestValue } from "../state/task.ts";

/** A trial with fewer is seldom one of villages, schools or clinics. */
const MANY_WHOLE_PLOTS = 20;

const isInUse = ({ spillovers, takeUp, weights, subgroup, balance, shares }: Settings): boolean =>
  Boolean(spillovers || takeUp || weights || subgroup) || balance.length + Object.keys(shares).length > 0;

/** A field trial has no use for these controls. A small trial of several units at a level finds them one fold down. */
function placeOf({ settings, design }: State): "shown" | "folded" | null {
  const overview = latestValue(design);
  if (!overview?.hasSeveralAtALevel) return isInUse(settings) ? "shown" : null;
  return overview.shares || overview.dimensions.wholePlots >= MANY_WHOLE_PLOTS ? "shown" : "folded";
}

/** The share treated at each level, as the draws take it. */
function Shares({ design: { sides, shares } }: { design: Overview }): ReactNode {
  const [outer, inner] = sides;
  if (!shares) return null;
  const treated = Object.fromEntries(
    outer.levels.map((level, at) => [level, Number((1 - shares.byLevel[at][inner.baseline]).toFixed(3))]),
  );
  return (
    <>
      {outer.levels.map((level) => (
        <NumberField
          key={level}
          label={`% treated at ${level}`}
          value={Number((100 * treated[level]).toFixed(1))}
          check={(percent) => (percent < 0 || percent > 100 ? "Enter a percentage from 0 to 100." : undefined)}
          onChange={(percent) => changeSettings({ shares: { ...treated, [level]: percent / 100 } })}
        />
      ))}
      <p className="hint">
        The draws move these <GlossaryLink id="saturation">shares</GlossaryLink> with {outer.name}.{" "}
        {shares.source === "table" ? (
          "They come from the table. Enter the planned ones if they differ."
        ) : (
          <LinkButton onClick={() => changeSettings({ shares: {} })}>Take them from the table</LinkButton>
        )}
      </p>
    </>
  );
}

function Controls(): ReactNode {
  const settings = useStore((state) => state.settings);
  const design = useStore((state) => latestValue(state.design));
  const columns = useStore((state) => latestValue(state.table)?.columns) ?? [];
  const taken = [settings.outcome, ...treatmentNames(settings)];
  const free = columns.map(({ name }) => name).filter((name) => !taken.includes(name));
  const column = (key: "takeUp" | "subgroup" | "weights", label: string, hint: ReactNode): ReactNode => (
    <SelectField
      label={label}
      hint={hint}
      value={settings[key] ?? ""}
      options={[{ value: "", label: "None" }, ...free]}
      onChange={(name) => changeSettings({ [key]: name || null })}
    />
  );
  const isDue = Boolean(design?.shares || settings.takeUp);
  return (
    <>
      <Checkbox
        label="Direct and spillover effects"
        checked={settings.spillovers || isDue}
        disabled={isDue}
        onChange={(spillovers) => changeSettings({ spillovers })}
      />
      {design && <Shares design={design} />}
      {column(
        "takeUp",
        "Take-up",
        <>
          Who took the treatment up. It gives the effects on <GlossaryLink id="compliers">compliers</GlossaryLink>.
        </>,
      )}
      {column("subgroup", "Subgroups", "Each gets its own effects. The overall ones do not change.")}
      <ListField
        label="Balance of"
        hint={
          <>
            <GlossaryLink id="balance">Compared</GlossaryLink> between the treatments, and not adjusted for.
          </>
        }
        values={settings.balance}
        options={free}
        onChange={(balance) => changeSettings({ balance })}
      />
      {column("weights", "Weights", "How many of the population each unit stands for.")}
    </>
  );
}

/** They stand in the one `place` that suits the trial. */
export function ClusterControls({ place }: { place: "shown" | "folded" }): ReactNode {
  if (useStore(placeOf) !== place) return null;
  return (
    <Disclosure summary="Spillovers, take-up and subgroups">
      <Controls />
    </Disclosure>
  );
}
