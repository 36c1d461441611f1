import type { ReactNode } from "react";
import type { EntryId } from "../help/entries.ts";
import "./glossary-link.css";

/** A word that links to its entry in the glossary. It loads none of the glossary. */
export function GlossaryLink({ id, children }: { id: EntryId; children: ReactNode }): ReactNode {
  return (
    <a className="glossary-link" href={`#/methods/glossary/${id}`} title="Look up in the glossary">
      {children}
    </a>
  );
}
