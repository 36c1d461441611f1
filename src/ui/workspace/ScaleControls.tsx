import type { ReactNode } from "react";
import { byOutcome, OTHER_OUTCOMES, type Scale, scaleOf, shifted } from "../../base/scale.ts";
import type { Settings } from "../../base/settings.ts";
import { transformOf, withTransform } from "../../design/rows/transform.ts";
import { indexOfName } from "../../intake/find-column.ts";
import { nameRows } from "../../intake/wording.ts";
import { LinkButton } from "../kit/Button.tsx";
import { SelectField } from "../kit/Fields.tsx";
import { Disclosure } from "../kit/Section.tsx";
import { NumberField } from "../kit/TextField.tsx";
import { changeSettings, useStore } from "../state/store.ts";

type Kind = Scale["kind"] | "none";

const SCALES: { value: Kind; label: string; hint: string }[] = [
  { value: "none", label: "As measured", hint: "A skewed outcome may suit another scale." },
  { value: "log", label: "Log", hint: "For amounts that vary in proportion. Effects are ratios." },
  { value: "sqrt", label: "Square root", hint: "For small counts." },
  { value: "logit", label: "Logit of shares", hint: "For values from 0 to 1. Effects are odds ratios." },
  { value: "logit-percent", label: "Logit of percentages", hint: "For values from 0 to 100. Effects are odds ratios." },
  { value: "rank", label: "Ranks", hint: "Where no scale suits. Trust only the main effects." },
];
const CHOSEN_VALUES = [
  { key: "leaveOutValues", state: "Left out", undo: "Put back" },
  { key: "keepValues", state: "Checked and kept", undo: "Check again" },
] as const;
const MOST_SHIFT = 1e15;

const without = <Value,>(all: Record<string, Value>, column: string): Record<string, Value> =>
  Object.fromEntries(Object.entries(all).filter(([name]) => indexOfName(column, [name]) < 0));

function scaleIn({ transform, outcome }: Settings): Scale | null {
  return outcome === null ? null : scaleOf(transformOf(transform, outcome), outcome);
}

function ScaleFields(): ReactNode {
  const settings = useStore((state) => state.settings);
  const { outcome, transform } = settings;
  if (outcome === null) return null;
  const { kind, shift } = scaleIn(settings) ?? { kind: "none" as const, shift: 0 };
  const choose = (chosen: Kind): void => {
    const all = byOutcome(transform);
    const isUsual = chosen === "none" && !Object.hasOwn(all, OTHER_OUTCOMES);
    changeSettings(isUsual ? { transform: without(all, outcome) } : withTransform(transform, outcome, chosen));
  };
  const hint = SCALES.find(({ value }) => value === kind)?.hint;
  return (
    <>
      <SelectField label="Scale" hint={hint} value={kind} options={SCALES} onChange={choose} />
      {kind !== "none" && kind !== "rank" && (
        <NumberField
          label="Shift"
          hint="Added to every value first, as where some are 0."
          value={shift}
          check={(typed) => (typed >= 0 && typed < MOST_SHIFT ? undefined : "Enter 0, or a small positive number.")}
          onChange={(typed) => changeSettings(withTransform(transform, outcome, shifted(kind, typed)))}
        />
      )}
    </>
  );
}

function ChosenValues(): ReactNode {
  const settings = useStore((state) => state.settings);
  return CHOSEN_VALUES.flatMap(({ key, state, undo }) =>
    Object.entries(settings[key]).map(([column, rows]) => (
      <p key={`${key} ${column}`} className="hint">
        {state}: {column} in {nameRows(rows.toSorted((one, other) => one - other))}.{" "}
        <LinkButton onClick={() => changeSettings({ [key]: without(settings[key], column) })}>{undo}</LinkButton>
      </p>
    )),
  );
}

export function ScaleControls(): ReactNode {
  const label = useStore(({ settings }) => scaleIn(settings)?.label);
  return (
    <Disclosure summary={label ? `Scale: ${label}` : "Scale and wild values"}>
      <ScaleFields />
      <ChosenValues />
    </Disclosure>
  );
}
