import type { ReactNode } from "react";
import type { SchemeError } from "../../base/results.ts";
import { FixButtons, Message } from "../kit/Notes.tsx";

/** Why a view that rests on the paper's estimators has nothing to show, and the ways to get it. */
export function NoSchemes({ result, children }: { result: SchemeError; children: ReactNode }): ReactNode {
  return (
    <Message tone="info" actions={<FixButtons fixes={result.fixes} />}>
      {children} {result.error.replace(/^Scheme \S+ does not apply\. /, "")}
    </Message>
  );
}
