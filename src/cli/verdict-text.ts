import type { Overview } from "../analysis/overview.ts";
import { type SchemeResult, termOf } from "../base/results.ts";
import { TERM_PARTS } from "../display/sentences.ts";
import { type Question, verdictOf } from "../display/verdict.ts";
import type { TestSummary } from "../randomization/summary-types.ts";
import { printable } from "./messages.ts";

function verdictLines(label: string, question: Question): string[] {
  const verdict = verdictOf(question);
  if (!verdict) return [`${label}: No joint test`];
  return [`${label}: ${verdict.words} (${verdict.basis})`, ...(verdict.caveat ? [`  ${verdict.caveat}`] : [])];
}

/** The verdict on each term and each set of contrasts, in the page's words. */
export function verdictsText(result: SchemeResult, { dimensions }: Overview, summary: TestSummary | null): string {
  const { joint, effects, contrasts, level } = result;
  const terms = joint.flatMap((test) =>
    verdictLines(`${test.label} (${TERM_PARTS[test.term]})`, {
      test,
      rows: effects.filter((effect) => termOf(effect) === test.term),
      dimensions,
      level,
      anovaP: summary?.anova[test.term]?.p,
    }),
  );
  const sets = contrasts.flatMap(({ label, joint: test, rows }) =>
    verdictLines(label, { test, rows, dimensions, level }),
  );
  return ["Verdicts (“No clear evidence” does not mean no effect)", ...terms, ...sets].map(printable).join("\n");
}
