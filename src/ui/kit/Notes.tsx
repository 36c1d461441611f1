import type { ReactNode } from "react";
import type { Note, Problem } from "../../base/note.ts";
import { changeSettings } from "../state/store.ts";
import { Icon } from "./Icon.tsx";
import "./feedback.css";

interface MessageProps {
  tone: Note["severity"] | "problem";
  children: ReactNode;
  /** Buttons that answer the message. */
  actions?: ReactNode;
}

export function Message({ tone, children, actions }: MessageProps): ReactNode {
  return (
    <div className={`message ${tone}`} role={tone === "problem" ? "alert" : "note"}>
      <Icon name={tone === "info" ? "info" : "warning"} />
      <div className="row">
        <p>
          {tone === "warning" && <span className="visually-hidden">Warning: </span>}
          {children}
        </p>
        {actions}
      </div>
    </div>
  );
}

export function FixButtons({ fixes = [] }: Pick<Problem, "fixes">): ReactNode {
  return fixes.map((fix) => (
    <button key={fix.label} type="button" className="button" onClick={() => changeSettings(fix.change)}>
      {fix.label}
    </button>
  ));
}

/** Warnings first, each message once. */
export function Notes({ notes }: { notes: readonly Note[] }): ReactNode {
  if (notes.length === 0) return null;
  const distinct = [...new Map(notes.map((note) => [note.message, note])).values()];
  distinct.sort((first, second) => Number(second.severity === "warning") - Number(first.severity === "warning"));
  return (
    <div className="notes">
      {distinct.map((note) => (
        <Message key={note.message} tone={note.severity} actions={<FixButtons fixes={note.fixes} />}>
          {note.message}
        </Message>
      ))}
    </div>
  );
}
