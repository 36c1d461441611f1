import { type ReactNode, useState } from "react";
import type { Note, Problem } from "../../base/note.ts";
import { countOf, formatCount } from "../../base/text.ts";
import { distinctNotes, warningsByKind } from "../../display/words/warnings.ts";
import { changeSettings } from "../state/store.ts";
import { Button, LinkButton } from "./Button.tsx";
import { Icon } from "./Icon.tsx";
import { Disclosure } from "./Section.tsx";
import "./feedback.css";

interface MessageProps {
  tone: Note["severity"] | "problem";
  children: ReactNode;
  /** Changes of settings that answer the message, each as a button. */
  fixes?: Problem["fixes"];
  /** Any other buttons. */
  actions?: ReactNode;
}

export function Message({ tone, children, fixes, actions }: MessageProps): ReactNode {
  return (
    <div className={`message ${tone}`} role={tone === "problem" ? "alert" : "note"}>
      <Icon name={tone === "info" ? "info" : "warning"} />
      <div className="row">
        <p>
          {tone === "warning" && <span className="visually-hidden">Warning: </span>}
          {children}
        </p>
        <FixButtons fixes={fixes} />
        {actions}
      </div>
    </div>
  );
}

export function FixButtons({ fixes = [] }: Pick<Problem, "fixes">): ReactNode {
  return fixes.map((fix) => (
    <Button key={fix.label} onClick={() => changeSettings(fix.change)}>
      {fix.label}
    </Button>
  ));
}

/** The first stands for all until the others are asked for, since each has its own fixes. */
function OneKind({ notes }: { notes: Note[] }): ReactNode {
  const [all, setAll] = useState(false);
  return notes.slice(0, all ? undefined : 1).map(({ message, severity, fixes }, at) => (
    <Message key={message} tone={severity} fixes={fixes}>
      {message}
      {at === 0 && notes.length > 1 && (
        <LinkButton aria-expanded={all} onClick={() => setAll(!all)}>
          {formatCount(notes.length - 1)} more like this
        </LinkButton>
      )}
    </Message>
  ));
}

const MOST_WARNINGS = 2;

/** The gravest warnings, a line that holds the rest, and then any remarks. `above` warnings already stand over them. */
export function Notes({ notes, above = 0 }: { notes: readonly Note[]; above?: number }): ReactNode {
  const show = (kind: Note[]): ReactNode => <OneKind key={kind[0].message} notes={kind} />;
  const warnings = warningsByKind(notes);
  const folded = warnings.splice(MOST_WARNINGS - above);
  return (
    <div className="notes">
      {warnings.map(show)}
      {folded.length > 0 && (
        <Disclosure summary={countOf(folded.length, "more warning")}>{folded.map(show)}</Disclosure>
      )}
      {distinctNotes(notes, "info").map((note) => show([note]))}
    </div>
  );
}
