import type { ReactNode } from "react";
import { byOutcome, type Family, OTHER_OUTCOMES, type Scale, scaleOf, shifted } from "../../base/scale.ts";
import type { Settings } from "../../base/settings.ts";
import { chosenFor, withChoice } from "../../design/rows/by-outcome.ts";
import { countingOf, withFamily } from "../../design/rows/counts.ts";
import { indexOfName } from "../../intake/find-column.ts";
import { nameRows } from "../../intake/wording.ts";
import { LinkButton } from "../kit/Button.tsx";
import { SelectField } from "../kit/Fields.tsx";
import { Disclosure } from "../kit/Section.tsx";
import { NumberField } from "../kit/TextField.tsx";
import { changeSettings, useStore } from "../state/store.ts";
import { latestValue } from "../state/task.ts";

type Kind = Scale["kind"] | Family;

const SCALES: { value: Kind; label: string; hint: string }[] = [
  { value: "none", label: "As measured", hint: "A skewed outcome may suit another scale." },
  { value: "count", label: "Counts", hint: "For numbers of things. Effects are ratios." },
  { value: "proportion", label: "So many out of a total", hint: "Effects are odds ratios." },
  { value: "log", label: "Log", hint: "For amounts that vary in proportion. Effects are ratios." },
  { value: "sqrt", label: "Square root", hint: "For a spread that grows slowly with the mean." },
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
  return outcome === null ? null : scaleOf(chosenFor(transform, outcome), outcome);
}

function ScaleFields(): ReactNode {
  const settings = useStore((state) => state.settings);
  const columns = useStore((state) => latestValue(state.table)?.columns) ?? [];
  const { outcome, transform } = settings;
  if (outcome === null) return null;
  const counting = countingOf(settings, outcome);
  const scale = scaleIn(settings);
  const kind = counting?.family ?? scale?.kind ?? "none";
  const numeric = columns
    .filter((column) => column.kind === "number" && column.name !== outcome)
    .map(({ name }) => name);
  const choose = (chosen: Kind): void => {
    const isUsual = chosen === "none" && !Object.hasOwn(byOutcome(transform), OTHER_OUTCOMES);
    changeSettings(
      chosen === "count" || chosen === "proportion"
        ? withFamily(settings, outcome, chosen)
        : {
            ...(counting && withFamily(settings, outcome, "none")),
            transform: withChoice(transform, outcome, isUsual ? null : chosen),
          },
    );
  };
  const hint = SCALES.find(({ value }) => value === kind)?.hint;
  const count = (per: string): void =>
    changeSettings(withFamily(settings, outcome, counting?.family ?? "none", per || null));
  const isNumber = Boolean(counting?.per) && !numeric.includes(counting?.per ?? "");
  return (
    <>
      <SelectField label="Scale" hint={hint} value={kind} options={SCALES} onChange={choose} />
      {counting && (
        <SelectField
          label={kind === "count" ? "Counted over" : "Out of"}
          hint={kind === "count" ? "The area or time, if it differs between rows." : "The column of totals."}
          value={isNumber ? "" : (counting.per ?? "")}
          options={[{ value: "", label: "The same throughout" }, ...numeric]}
          onChange={count}
        />
      )}
      {kind === "proportion" && (isNumber || !counting?.per) && (
        <NumberField
          label="Total in each row"
          value={Number(counting?.per ?? 1) || 1}
          check={(typed) => (Number.isSafeInteger(typed) && typed > 0 ? undefined : "Enter a whole number above 0.")}
          onChange={(typed) => count(String(typed))}
        />
      )}
      {!counting && scale && scale.kind !== "rank" && (
        <NumberField
          label="Shift"
          hint="Added to every value first, as where some are 0."
          value={scale.shift}
          check={(typed) => (typed >= 0 && typed < MOST_SHIFT ? undefined : "Enter 0, or a small positive number.")}
          onChange={(typed) =>
            changeSettings({ transform: withChoice(transform, outcome, shifted(scale.kind as "log", typed)) })
          }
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
  const label = useStore(({ settings }) => {
    const family = countingOf(settings, settings.outcome ?? "")?.family;
    return family ? `${family}s` : scaleIn(settings)?.label;
  });
  return (
    <Disclosure summary={label ? `Scale: ${label}` : "Scale and wild values"}>
      <ScaleFields />
      <ChosenValues />
    </Disclosure>
  );
}
