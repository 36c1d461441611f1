import type { ReactNode } from "react";
import type { TermId } from "../help/entries.ts";
import "./term.css";

/** A word that links to its entry in the glossary. It loads none of the glossary. */
export function Term({ id, children }: { id: TermId; children: ReactNode }): ReactNode {
  return (
    <a className="term" href={`#/methods/glossary/${id}`} title="Look up in the glossary">
      {children}
    </a>
  );
}
