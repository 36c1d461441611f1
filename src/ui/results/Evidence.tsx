import type { ReactNode } from "react";
import type { JointTest } from "../../analysis/result.ts";
import { statedP } from "../../display/format.ts";
import type { EstimateRow } from "../../display/result-tables.ts";
import { leadingP, verdictOf } from "../../display/sentences.ts";
import { useStore } from "../state/store.ts";

/** The verdict of a joint test, and the p-value that it rests on. */
export function Evidence({ test, rows, level }: { test: JointTest; rows: EstimateRow[]; level: number }): ReactNode {
  const pending = useStore((state) => state.test.status === "running") && test.frt === undefined;
  const leading = leadingP(test, rows);
  if (pending) return <span className="badge">Testing…</span>;
  if (!leading) return <span className="badge">No joint test</span>;
  const { words, found } = verdictOf(leading.p, level);
  return (
    <span className="row">
      <span className={found ? "badge accent" : "badge"}>{words}</span>
      <span className="hint">
        {leading.source} {statedP(leading.p)}
      </span>
    </span>
  );
}
