import type { ReactNode } from "react";
import { joinList, splitList } from "../../../base/lists.ts";
import { splitOf } from "../../../design/roles/two-factor.ts";
import { Checkbox, SelectField } from "../../kit/Fields.tsx";
import { TextField } from "../../kit/TextField.tsx";
import { changeSettings, useStore } from "../../state/store.ts";

function skipRows(text: string): string | undefined {
  const numbers = text.split(/[\s,]+/).filter(Boolean);
  if (!numbers.every((number) => /^[1-9]\d{0,8}$/.test(number))) return "Enter row numbers, such as 7, 12.";
  changeSettings({ skipRows: numbers.map(Number) });
  return undefined;
}

function setMissingValues(text: string): undefined {
  changeSettings({ missingValues: splitList(text).filter(Boolean) });
}

/** What counts as missing, and what is left out. */
export function GapsPanel(): ReactNode {
  const settings = useStore((state) => state.settings);
  const [ofOuter, ofInner] = splitOf(settings).map(({ factors: [name] }) => (name ? ` of ${name}` : ""));
  return (
    <>
      <TextField
        label="Missing values"
        hint="Blanks, NA, #N/A and the like count already. List any others, with commas."
        placeholder="No others"
        value={joinList(settings.missingValues)}
        onCommit={setMissingValues}
      />
      <TextField label="Leave out rows" placeholder="None" value={settings.skipRows.join(", ")} onCommit={skipRows} />
      {settings.covariates.length > 0 && (
        <SelectField
          label="Covariate gaps"
          value={settings.missingCovariates}
          options={[
            { value: "drop", label: "Leave the row out" },
            { value: "mean", label: "Fill in the mean" },
          ]}
          onChange={(missingCovariates) => changeSettings({ missingCovariates })}
        />
      )}
      <Checkbox
        label={`Leave out whole-plots that lack a level${ofInner}`}
        checked={settings.dropIncomplete}
        onChange={(dropIncomplete) => changeSettings({ dropIncomplete })}
      />
      {settings.block.length > 0 && (
        <Checkbox
          label={`Leave out blocks that lack a level${ofOuter}`}
          checked={settings.dropIncompleteBlocks}
          onChange={(dropIncompleteBlocks) => changeSettings({ dropIncompleteBlocks })}
        />
      )}
    </>
  );
}
