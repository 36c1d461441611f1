import type { ReactNode } from "react";
import type { Analysis } from "../../../analysis/result.ts";
import { evidenceWords } from "../../../analysis/verdicts/verdict.ts";
import { rejects } from "../../../base/rejects.ts";
import { listOf } from "../../../base/text.ts";
import { decimalsFor, statedP } from "../../../display/format.ts";
import { intervalWords, sizeWords } from "../../../display/words/sentences.ts";
import { Evidence } from "../../workspace/Evidence.tsx";

/** A control outside the factorial, against all the rest. */
export function ControlFinding({ control, design, level }: Analysis): ReactNode {
  if (!control) return null;
  const { levels, estimate, se, ci, p } = control;
  const decimals = decimalsFor([se], 2);
  return (
    <div className="finding">
      <div className="finding-words">
        <div className="row spread">
          <h3>
            The treatments against the control{" "}
            <span className="soft">{listOf(Object.entries(levels).map((pair) => pair.join(" ")))}</span>
          </h3>
          {p !== null && (
            <Evidence
              words={evidenceWords(p, level)}
              found={rejects(p, level)}
              basis={`t test ${statedP(p)}`}
              needsDraws={false}
            />
          )}
        </div>
        <ul>
          <li>
            Mean {design.outcome} is <strong>{sizeWords(estimate, decimals)}</strong> with the treatments, on average,
            than in the control <span className="soft interval">({intervalWords(ci, decimals)}).</span>
          </li>
        </ul>
        <p className="hint">The verdicts on {listOf(Object.keys(levels))} leave the control out.</p>
      </div>
    </div>
  );
}
