import { type ReactNode, useMemo, useState } from "react";
import type { MemberResult } from "../../../analysis/series/result.ts";
import { traitGroups } from "../../../display/manuscript/traits.ts";
import { SelectField } from "../../kit/Fields.tsx";
import { FileOffer } from "../../share/FileOffers.tsx";
import { MANUSCRIPT_OFFERS } from "../../share/files.ts";
import { useStore } from "../../state/store.ts";
import { GuessNotes } from "../../workspace/GuessNotes.tsx";
import { FigurePart } from "./FigurePart.tsx";
import { TablePart } from "./TablePart.tsx";
import { Warnings } from "./Warnings.tsx";
import { WithMembers } from "./WithMembers.tsx";
import "../../share/share.css";
import "./manuscript.css";

function Manuscript({ members }: { members: MemberResult[] }): ReactNode {
  const settings = useStore((state) => state.settings);
  const groups = useMemo(() => traitGroups(members, settings), [members, settings]);
  const [chosen, choose] = useState("");
  const group = groups.find(({ label }) => label === chosen) ?? groups.at(0);
  const options = groups.map(({ label }) => ({ value: label, label }));
  return (
    <>
      <div className="notes manuscript-notes">
        <GuessNotes />
        <Warnings members={members} />
      </div>
      {group && (
        <>
          <ul className="share-files manuscript-files">
            {MANUSCRIPT_OFFERS.map((offer) => (
              <FileOffer key={offer.title} {...offer} />
            ))}
          </ul>
          {groups.length > 1 && (
            <div className="manuscript-choices manuscript-group">
              <SelectField inline label="Table and figure of" value={group.label} options={options} onChange={choose} />
            </div>
          )}
          <TablePart group={group} />
          <FigurePart group={group} />
        </>
      )}
    </>
  );
}

export function ManuscriptView(): ReactNode {
  return <WithMembers>{(members) => <Manuscript members={members} />}</WithMembers>;
}
