import type { ReactNode } from "react";
import { awaitsDraws } from "../state/results.ts";
import { useStore } from "../state/store.ts";

interface EvidenceProps {
  words: string;
  found: boolean;
  /** The p-value behind the words, and its kind. */
  basis: string;
  /** Draws will decide it, so it waits for the first of them. */
  needsDraws: boolean;
}

export function Evidence({ words, found, basis, needsDraws }: EvidenceProps): ReactNode {
  const isWaiting = useStore(awaitsDraws) && needsDraws;
  const waiting = useStore(({ test }) => (test.status === "running" ? "Testing…" : "Stopped before a verdict"));
  return (
    <span className="row evidence">
      <span className={found && !isWaiting ? "badge accent" : "badge"}>{isWaiting ? waiting : words}</span>
      {basis && !isWaiting && <span className="hint">{basis}</span>}
    </span>
  );
}
