import type { ReactNode } from "react";
import { defaultsOf } from "../../../analysis/settings/settings-table.ts";
import { DECIMAL_NAMES, SEPARATOR_NAMES, type Settings } from "../../../base/settings.ts";
import { ENCODINGS } from "../../../intake/formats/encoding.ts";
import type { Reading } from "../../../intake/table.ts";
import { capitalise } from "../../../intake/wording.ts";
import { SelectField } from "../../kit/Fields.tsx";
import { TextField } from "../../kit/TextField.tsx";
import { changeSettings, useStore } from "../../state/store.ts";

interface GuessedChoiceProps {
  label: string;
  setting: "encoding" | "separator" | "decimal";
  names: Record<string, string>;
  /** What is in use, whether guessed or chosen. */
  used?: string | null;
}

function GuessedChoice({ label, setting, names, used }: GuessedChoiceProps): ReactNode {
  const chosen = useStore((state) => state.settings[setting]);
  const nameOf = (value: string): string => capitalise(names[value] ?? value);
  const values = [...new Set([...Object.keys(names), ...(chosen === null ? [] : [chosen])])];
  return (
    <SelectField
      label={label}
      value={chosen ?? ""}
      options={[
        { value: "", label: chosen === null && used ? `${nameOf(used)} (guessed)` : "Guess" },
        ...values.map((value) => ({ value, label: nameOf(value) })),
      ]}
      onChange={(value) => changeSettings({ [setting]: value || null })}
    />
  );
}

interface GuessedRowProps {
  label: string;
  hint?: string;
  setting: "headerRow" | "lastRow";
  used?: number | null;
}

function GuessedRow({ label, hint, setting, used }: GuessedRowProps): ReactNode {
  const chosen = useStore((state) => state.settings[setting]);
  function commit(text: string): string | undefined {
    if (!/^\d{0,9}$/.test(text)) return "Enter a row number, or nothing to have it guessed.";
    changeSettings({ [setting]: text === "" ? null : Number(text) });
    return undefined;
  }
  const placeholder = chosen === null && typeof used === "number" ? `${used || "None"} (guessed)` : "Guess";
  return (
    <TextField label={label} hint={hint} placeholder={placeholder} value={String(chosen ?? "")} onCommit={commit} />
  );
}

/** Row numbers and column names belong to one sheet, so they do not follow to the next. */
function onSheet(sheet: string, { decimal, missingValues }: Settings): Partial<Settings> {
  return { ...defaultsOf("table"), decimal, missingValues, sheet };
}

/** Every guess about the file, shown and changeable. `reading` holds as much as could be found out. */
export function ReadingPanel({ reading }: { reading: Partial<Reading> }): ReactNode {
  const settings = useStore((state) => state.settings);
  const { format = "text", sheets = [] } = reading;
  const hasRawRows = format === "text" || format === "workbook";
  return (
    <>
      {sheets.length > 0 && (
        <SelectField
          label="Sheet"
          value={reading.sheet ?? ""}
          options={sheets}
          onChange={(sheet) => changeSettings(onSheet(sheet, settings))}
        />
      )}
      {format !== "workbook" && (
        <GuessedChoice label="Encoding" setting="encoding" names={ENCODINGS} used={reading.encoding} />
      )}
      {format === "text" && (
        <GuessedChoice label="Separator" setting="separator" names={SEPARATOR_NAMES} used={reading.separator} />
      )}
      {hasRawRows && (
        <GuessedChoice label="Decimal mark" setting="decimal" names={DECIMAL_NAMES} used={reading.decimal} />
      )}
      {hasRawRows && (
        <GuessedRow
          label="Header row"
          hint="The row of column names, or 0 if there is none."
          setting="headerRow"
          used={reading.headerRow}
        />
      )}
      <GuessedRow label="Last row" setting="lastRow" used={reading.lastRow} />
    </>
  );
}
