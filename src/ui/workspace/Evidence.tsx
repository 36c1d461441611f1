import type { ReactNode } from "react";
import { hasValidP } from "../../randomization/draws.ts";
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
  const isWaiting = useStore(({ test }) => test.status === "running" && !hasValidP(test.summary));
  if (needsDraws && isWaiting)
    return (
      <span className="row evidence">
        <span className="badge">Testing…</span>
      </span>
    );
  return (
    <span className="row evidence">
      <span className={found ? "badge accent" : "badge"}>{words}</span>
      {basis && <span className="hint">{basis}</span>}
    </span>
  );
}
