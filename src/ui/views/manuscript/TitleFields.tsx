import type { ReactNode } from "react";
import { MAX_DECIMALS } from "../../../base/settings.ts";
import { forColumn } from "../../../display/manuscript/names.ts";
import { decimalsOf, type Trait } from "../../../display/manuscript/traits.ts";
import { TextField } from "../../kit/TextField.tsx";
import { changeSettings, useStore } from "../../state/store.ts";

type ByColumn = "titles" | "units" | "decimals" | "figureTitles";

/** An empty text goes back to the usual. */
export function changeForColumn(setting: ByColumn, column: string, value: string | number): void {
  const others = Object.entries(useStore.getState().settings[setting]).filter(([name]) => name !== column);
  changeSettings({ [setting]: Object.fromEntries(value === "" ? others : [...others, [column, value]]) });
}

function changeDecimals(column: string, text: string): string | undefined {
  if (text !== "" && !(/^\d+$/.test(text) && Number(text) <= MAX_DECIMALS)) return `Enter 0 to ${MAX_DECIMALS}.`;
  return void changeForColumn("decimals", column, text && Number(text));
}

/** A row for each factor and each outcome. */
export function TitleFields({ traits }: { traits: Trait[] }): ReactNode {
  const settings = useStore((state) => state.settings);
  const factors = new Set(traits.flatMap(({ analysis }) => analysis.design.factors.map(({ name }) => name)));
  const columns: [string, Trait?][] = [
    ...[...factors].map((name): [string] => [name]),
    ...traits.map((trait): [string, Trait] => [trait.outcome, trait]),
  ];
  const textField = (setting: "titles" | "units", label: string, column: string, placeholder: string): ReactNode => (
    <TextField
      inline={false}
      label={`${label} of ${column}`}
      placeholder={placeholder}
      value={forColumn(settings[setting], column) ?? ""}
      onCommit={(text) => void changeForColumn(setting, column, text)}
    />
  );
  return (
    <table className="title-fields" aria-label="Titles, units and decimals">
      <thead>
        <tr>
          {["Column", "Title", "Unit", "Decimals"].map((label) => (
            <th key={label} scope="col">
              {label}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {columns.map(([column, trait]) => (
          <tr key={column}>
            <th scope="row">{column}</th>
            <td>{textField("titles", "Title", column, column)}</td>
            <td>{textField("units", "Unit", column, "")}</td>
            <td>
              {trait && (
                <TextField
                  inline={false}
                  label={`Decimals of ${column}`}
                  placeholder={String(decimalsOf(trait, { decimals: {} }))}
                  value={String(forColumn(settings.decimals, column) ?? "")}
                  onCommit={(text) => changeDecimals(column, text)}
                />
              )}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
