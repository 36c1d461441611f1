import type { ReactNode } from "react";
import { type Question, verdictOf } from "../../display/verdict.ts";
import { useStore } from "../state/store.ts";

/** The verdict of a joint test, and the p-value that it rests on. */
export function Evidence(question: Question): ReactNode {
  const pending = useStore((state) => state.test.status === "running") && question.test.frt === undefined;
  const verdict = verdictOf(question);
  if (pending) return <span className="badge">Testing…</span>;
  if (!verdict) return <span className="badge">No joint test</span>;
  return (
    <span className="row">
      <span className={verdict.found ? "badge accent" : "badge"}>{verdict.words}</span>
      <span className="hint">{verdict.basis}</span>
    </span>
  );
}
