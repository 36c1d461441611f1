import type { ReactNode } from "react";
import type { Analysis } from "../../../analysis/result.ts";
import { balanceTable, lossTable, subgroupTable } from "../../../display/tables/cluster-tables.ts";
import { balanceWords, lossWords, subgroupRemark, subgroupWords } from "../../../display/words/check-words.ts";
import { DataTable } from "../../kit/DataTable.tsx";
import { Section } from "../../kit/Section.tsx";
import { useSettledAnalysis } from "../../state/results.ts";

/** The subgroups, the balance table and the losses, where the analysis has them. */
export function TrialChecks({ analysis }: { analysis: Analysis }): ReactNode {
  const { subgroups, balance, attrition } = useSettledAnalysis(analysis);
  return (
    <>
      {subgroups && (
        <Section title="Subgroups">
          <ul>
            {subgroupWords(subgroups, analysis).map((words) => (
              <li key={words}>{words}</li>
            ))}
          </ul>
          <DataTable table={subgroupTable(subgroups, analysis)} />
          <p className="hint">{subgroupRemark(subgroups)}</p>
        </Section>
      )}
      {balance && (
        <Section title="Balance" lead={balanceWords(balance, analysis)}>
          <DataTable table={balanceTable(balance, analysis)} hideTitle />
        </Section>
      )}
      {attrition && (
        <Section title="Losses" lead={lossWords(attrition, analysis)}>
          <DataTable table={lossTable(attrition)} hideTitle />
        </Section>
      )}
    </>
  );
}
