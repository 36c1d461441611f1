import { type ReactNode, useMemo, useState } from "react";
import { memberLabel } from "../../../analysis/series/members.ts";
import type { MemberResult } from "../../../analysis/series/result.ts";
import type { Note } from "../../../base/note.ts";
import { traitGroups } from "../../../display/manuscript/traits.ts";
import { seriesNotes } from "../../../display/tables/series-tables.ts";
import { SelectField } from "../../kit/Fields.tsx";
import { FileOffer } from "../../share/FileOffers.tsx";
import { MANUSCRIPT_OFFERS } from "../../share/files.ts";
import { useStore } from "../../state/store.ts";
import { GuessNotes } from "../../workspace/GuessNotes.tsx";
import { CurvesPart } from "./CurvesPart.tsx";
import { FigurePart } from "./FigurePart.tsx";
import { JournalPart } from "./JournalPart.tsx";
import { TablePart } from "./TablePart.tsx";
import { type Analysed, WithMembers } from "./WithMembers.tsx";
import "../../share/share.css";
import "./manuscript.css";

function Warnings({ members }: { members: MemberResult[] }): ReactNode {
  const outcomes = useStore((state) => state.settings.outcomes);
  const { shared, own } = seriesNotes(members, outcomes);
  const refused = members.flatMap(({ problem, ...member }): Note[] => {
    const message = `${memberLabel(member)} is left out. ${problem?.message}`;
    return problem ? [{ ...problem, code: "analysis-refused", severity: "warning", message }] : [];
  });
  return <GuessNotes notes={[...refused, ...shared, ...own].filter(({ severity }) => severity === "warning")} />;
}

function Manuscript({ members, specifications }: Analysed): ReactNode {
  const settings = useStore((state) => state.settings);
  const groups = useMemo(() => traitGroups(members, settings), [members, settings]);
  const [chosen, choose] = useState("");
  const group = groups.find(({ label }) => label === chosen) ?? groups.at(0);
  const options = groups.map(({ label }) => label);
  return (
    <>
      <div className="notes manuscript-notes">
        <Warnings members={members} />
      </div>
      {group && (
        <>
          <ul className="tiles share-files manuscript-files">
            {MANUSCRIPT_OFFERS.map((offer) => (
              <FileOffer key={offer.title} {...offer} />
            ))}
          </ul>
          {groups.length > 1 && (
            <div className="manuscript-choices manuscript-group">
              <SelectField label="Table and figure of" value={group.label} options={options} onChange={choose} />
            </div>
          )}
          <JournalPart group={group} others={specifications} />
          <TablePart group={group} />
          <FigurePart group={group} />
          <CurvesPart group={group} />
        </>
      )}
    </>
  );
}

export function ManuscriptView(): ReactNode {
  return <WithMembers>{(analysed) => <Manuscript {...analysed} />}</WithMembers>;
}
