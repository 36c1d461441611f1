import { type ReactNode, useMemo } from "react";
import type { Analysis } from "../../../analysis/result.ts";
import { journalTable } from "../../../display/manuscript/journal-table.ts";
import type { TraitGroup } from "../../../display/manuscript/traits.ts";
import { Section } from "../../kit/Section.tsx";
import { useStore } from "../../state/store.ts";
import { PaperTable } from "./PaperTable.tsx";

/** Nothing, unless it is a cluster trial. */
export function JournalPart({ group, others }: { group: TraitGroup; others?: Analysis[] }): ReactNode {
  const settings = useStore((state) => state.settings);
  const table = useMemo(() => journalTable(group, settings, others), [group, settings, others]);
  return (
    table && (
      <Section title="The journal’s table">
        <PaperTable table={table} />
      </Section>
    )
  );
}
