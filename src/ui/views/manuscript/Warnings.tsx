import type { ReactNode } from "react";
import { memberLabel } from "../../../analysis/series/members.ts";
import type { MemberResult } from "../../../analysis/series/result.ts";
import type { Note } from "../../../base/note.ts";
import { countOf } from "../../../base/text.ts";
import { seriesNotes } from "../../../display/tables/series-tables.ts";
import { Notes } from "../../kit/Notes.tsx";
import { Disclosure } from "../../kit/Section.tsx";
import { useStore } from "../../state/store.ts";

const MOST_SHOWN = 4;

/** Outcomes that the table lacks and values that may be slips come first. */
export function Warnings({ members }: { members: MemberResult[] }): ReactNode {
  const outcomes = useStore((state) => state.settings.outcomes);
  const { shared, own } = seriesNotes(members, outcomes);
  const refused = members.flatMap(({ problem, ...member }): Note[] =>
    problem
      ? [{ ...problem, severity: "warning", message: `${memberLabel(member)} is left out. ${problem.message}` }]
      : [],
  );
  const warnings = [...shared, ...own]
    .filter(({ severity }) => severity === "warning")
    .sort((x, y) => Number(y.code === "wild-value") - Number(x.code === "wild-value"));
  const all = [...refused, ...warnings];
  return (
    <>
      <Notes notes={all.slice(0, MOST_SHOWN)} />
      {all.length > MOST_SHOWN && (
        <Disclosure summary={countOf(all.length - MOST_SHOWN, "more warning")}>
          <Notes notes={all.slice(MOST_SHOWN)} />
        </Disclosure>
      )}
    </>
  );
}
