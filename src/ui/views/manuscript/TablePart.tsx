import { type ReactNode, useMemo } from "react";
import { isClusterTrial } from "../../../analysis/clusters/specifications.ts";
import type { TraitGroup } from "../../../display/manuscript/traits.ts";
import { usualTable, usualTitle } from "../../../display/manuscript/usual-table.ts";
import { Segmented } from "../../kit/Fields.tsx";
import { Disclosure, Section } from "../../kit/Section.tsx";
import { TextField } from "../../kit/TextField.tsx";
import { changeSettings, useStore } from "../../state/store.ts";
import { PaperTable } from "./PaperTable.tsx";
import { TitleFields } from "./TitleFields.tsx";

const ERRORS = [
  { value: "sed", label: "SED" },
  { value: "lsd", label: "LSD" },
  { value: "both", label: "Both" },
] as const;
const COMBINATIONS = [
  { value: "found", label: "With evidence" },
  { value: "all", label: "All" },
  { value: "none", label: "None" },
] as const;

export function TablePart({ group }: { group: TraitGroup }): ReactNode {
  const settings = useStore((state) => state.settings);
  const { tableError, tableCombinations, tableTitle, reportTitle } = settings;
  const table = useMemo(() => usualTable(group, settings), [group, settings]);
  const usual = usualTitle({ ...group, label: "" }, { ...settings, tableTitle: null });
  const hasInteractions = group.traits[0].analysis.terms.some(({ factors, means }) => means && factors.length > 1);
  return (
    <Section title={group.traits.some(({ analysis }) => isClusterTrial(analysis)) ? "The table of means" : "The table"}>
      <div className="manuscript-choices">
        <Segmented
          label="Under the means"
          value={tableError}
          options={ERRORS}
          onChange={(one) => changeSettings({ tableError: one })}
        />
        {hasInteractions && (
          <Segmented
            label="Means of interactions"
            value={tableCombinations}
            options={COMBINATIONS}
            onChange={(one) => changeSettings({ tableCombinations: one })}
          />
        )}
      </div>
      <Disclosure summary="Edit titles, units and decimals">
        <div className="stack manuscript-titles">
          <TextField
            label="Title of the table"
            placeholder={usual}
            value={tableTitle ?? ""}
            onCommit={(text) => void changeSettings({ tableTitle: text || null })}
          />
          <TextField
            label="Title of the report"
            placeholder={usual}
            value={reportTitle ?? ""}
            onCommit={(text) => void changeSettings({ reportTitle: text || null })}
          />
        </div>
        <TitleFields traits={group.traits} />
      </Disclosure>
      <PaperTable table={table} />
    </Section>
  );
}
