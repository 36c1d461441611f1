import type { Overview } from "../analysis/pictures/overview.ts";
import type { Analysis } from "../analysis/result.ts";
import type { SchemeResult } from "../base/results.ts";
import type { TermResult } from "../base/term-results.ts";
import { formatCount, listOf } from "../base/text.ts";
import { shownEffects } from "../display/selection/terms.ts";
import { effectsTable } from "../display/tables/term-tables.ts";
import {
  absentWords,
  evidenceBasis,
  intervalSourceWords,
  reasonWords,
  termGist,
  termPart,
  termsByRemark,
} from "../display/words/term-words.ts";
import { verdictOf } from "../display/words/verdict.ts";
import { printable } from "./messages.ts";
import { textTable } from "./text-table.ts";

/** A term with more effects shows only its clearest. */
const MOST_EFFECTS = 12;

function effectLines(term: TermResult, { level, scale }: Analysis): string[] {
  const shown = shownEffects(term);
  if (shown.length === 0) return [];
  const clearest = shown.toSorted((left, right) => (left.p ?? 1) - (right.p ?? 1)).slice(0, MOST_EFFECTS);
  const effects = (shown.length > MOST_EFFECTS ? clearest : shown).map(({ effect }) => effect);
  const part =
    shown.length > MOST_EFFECTS
      ? `The ${MOST_EFFECTS} clearest of ${formatCount(shown.length)} effects (--json has all)`
      : "Effects";
  const title = `${part}, from ${intervalSourceWords([term])}`;
  return textTable(effectsTable({ terms: [{ ...term, effects }], level, scale }, title)).split("\n");
}

function termText(term: TermResult, analysis: Analysis): string {
  const { words, p, caveat } = term.verdict;
  const evidence = p === null ? "" : ` (${evidenceBasis(term.verdict)})`;
  const remarks = [termGist(term, analysis), caveat, absentWords(term)].flatMap((one) => (one ? printable(one) : []));
  return [
    printable(`${term.label} (${termPart(term, analysis)}): ${words}${evidence}`),
    ...[...remarks, ...effectLines(term, analysis)].map((line) => `  ${line}`),
  ].join("\n");
}

/** Each reason once, after the terms that it holds for. */
function reasonLines({ terms }: Analysis): string[] {
  const tested = terms.filter(({ verdict }) => verdict.p !== null);
  return termsByRemark(tested, ({ verdict }) => reasonWords(verdict)).map(([reason, labels]) => {
    return printable(labels.length === terms.length ? reason : `For ${listOf(labels)}: ${reason}`);
  });
}

/** The verdict on each term with its effects. Terms that cannot be tested for one reason share a section. */
export function verdictSections(analysis: Analysis): string[] {
  const isBlank = (term: TermResult): boolean => term.verdict.p === null && shownEffects(term).length === 0;
  const blank = analysis.terms.filter(isBlank);
  const untested = termsByRemark(blank, ({ verdict }) => verdict.caveat).map(([caveat, labels]) => {
    const heading = `${listOf(labels, labels.length)}: ${blank[0].verdict.words}`;
    return [heading, ...(caveat ? [`  ${caveat}`] : [])].map(printable).join("\n");
  });
  return [
    ["Verdicts (“No clear evidence” does not mean no effect)", ...reasonLines(analysis)].join("\n"),
    ...analysis.terms.filter((term) => !isBlank(term)).map((term) => termText(term, analysis)),
    ...untested,
  ];
}

/** The verdict on one set of contrasts, in the page's words. */
export function contrastVerdict(
  { label, joint: test, rows }: SchemeResult["contrasts"][number],
  { dimensions }: Overview,
  level: number,
): string[] {
  const verdict = verdictOf({ test, rows, dimensions, level });
  if (!verdict) return [`${label}: No joint test`];
  return [`${label}: ${verdict.words} (${verdict.basis})`, ...(verdict.caveat ? [verdict.caveat] : [])];
}
