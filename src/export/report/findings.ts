// The report's opening: the answer in words, and the effects as a picture.

import type { TermResult, TermVerdict } from "../../base/term-results.ts";
import { formatCount, listOf } from "../../base/text.ts";
import { forestChart } from "../../display/charts/forest.ts";
import { formatPercent } from "../../display/format.ts";
import { forColumn, retitled } from "../../display/manuscript/names.ts";
import { FOREST_ROWS, type ForestGroup, forestGroups } from "../../display/selection/forest-groups.ts";
import { arrangeTerms } from "../../display/selection/terms.ts";
import { termsTable } from "../../display/tables/term-tables.ts";
import { shareWords } from "../../display/words/sentences.ts";
import {
  absentWords,
  aliasWords,
  evidenceBasis,
  intervalSourceWords,
  largestSentences,
  poorSummaryWords,
  reasonWords,
  scopeWords,
  termGist,
  termPart,
  termSentences,
  termsByRemark,
} from "../../display/words/term-words.ts";
import { CONTINUED, type Content, type Finding, type Words } from "./document.ts";
import type { Reported } from "./input.ts";
import { abreast, bold, figure, remark, remarks, smallFigure, soft, table } from "./parts.ts";

const MOST_SENTENCES = 5;
const WHEN_SHORTENED = 3;
/** Two charts abreast, which fill a page. */
const MOST_OF_A_TERM = 80;
/** Letters that fit beside the intervals at half width. */
const SHORT_LABEL = 25;

export function verdictWords(verdict: Pick<TermVerdict, "p" | "found" | "words" | "basis">): Words {
  const basis = verdict.p !== null && [" ", soft(`(${evidenceBasis(verdict)})`)];
  return [{ text: verdict.words, style: verdict.found ? "found" : "bold" }, basis];
}

/** Puts the user's titles in the place of the columns' names. */
function retitler({ analysis: { design, scale }, settings }: Reported): (text: string) => string {
  const names = [scale?.column ?? design.outcome, ...design.factors.map(({ name }) => name)];
  return (text) =>
    retitled(
      settings,
      text,
      names.filter((name) => forColumn(settings.titles, name)),
    );
}

function finding(term: TermResult, report: Reported): Finding {
  const [{ analysis, settings }, { verdict }, titled] = [report, term, retitler(report)];
  const unit = !analysis.scale && !analysis.design.yesNo && forColumn(settings.units, analysis.design.outcome);
  const all = termSentences(term, analysis);
  const shown = all.length > MOST_SENTENCES ? largestSentences(all, WHEN_SHORTENED) : all;
  const gist = termGist(term, analysis);
  return {
    kind: "finding",
    term: titled(term.label),
    part: termPart(term, analysis),
    verdict: verdictWords(verdict),
    gist: gist && titled(gist),
    effects: shown.map(({ before, figure: size, after, interval }) => [
      `${titled(before)} `,
      bold(unit ? size.replace(/^\S*\d/, (number) => `${number} ${unit}`) : size),
      ` ${titled(after)} `,
      soft(`(${interval})`),
      ".",
    ]),
    remarks: remarks([
      shown.length < all.length && `The largest ${shown.length} of ${formatCount(all.length)}.`,
      ...[aliasWords(term), poorSummaryWords(term, analysis), absentWords(term, analysis)].map(
        (words) => words && titled(words),
      ),
      verdict.caveat,
    ]),
  };
}

/** Each different remark on some of the terms once, after their names unless it is on all. */
export function byTerms(terms: TermResult[], remarkOn: (term: TermResult) => string | null): (string | null)[] {
  return termsByRemark(terms, remarkOn).map(
    ([words, own]) => words && (own.length === terms.length ? words : `${listOf(own, 8)}: ${words}`),
  );
}

export function findings(report: Reported): Content {
  const { analysis, design, layout } = report;
  const { terms, level } = analysis;
  const { leading, rest } = arrangeTerms(terms);
  const isDesignBased = terms.some(({ verdict }) => verdict.source === "design-based");
  const sources = intervalSourceWords(terms);
  return [
    leading.map((term) => finding(terms[term], report)),
    remark([
      layout.isClassic && isDesignBased && shareWords(design),
      scopeWords(terms),
      sources && `Brackets hold ${formatPercent(level)} intervals, from ${sources}. `,
      "Each effect is averaged over the other factors. “No clear evidence” does not mean no effect.",
    ]),
    rest.length > 0 && [
      table({ ...termsTable(analysis), title: "The verdict on every term" }),
      byTerms(terms, (term) => (rest.includes(terms.indexOf(term)) ? term.verdict.caveat : null)).map(
        (words) => words && remark(words),
      ),
    ],
    byTerms(terms, ({ verdict }) => (verdict.p === null ? null : reasonWords(verdict))).map(
      (words) => words && remark(words),
    ),
  ];
}

function rankedForests({ label, axisTitle, rows }: ForestGroup, key: string): Content {
  const ranked = rows
    .toSorted((x, y) => Math.abs(y.estimate) - Math.abs(x.estimate))
    .slice(0, MOST_OF_A_TERM)
    .sort((x, y) => y.estimate - x.estimate);
  const sideBySide = ranked.every((row) => row.label.length <= SHORT_LABEL);
  const count = sideBySide ? 2 : Math.ceil(ranked.length / FOREST_ROWS);
  const size = Math.ceil(ranked.length / count);
  const parts = Array.from({ length: count }, (_, at) =>
    (sideBySide ? smallFigure : figure)(at === 0 ? `Effects of ${label}, highest first` : CONTINUED, (look) =>
      forestChart(ranked.slice(at * size, (at + 1) * size), axisTitle, look, ranked),
    ),
  );
  return [
    sideBySide ? abreast(parts) : parts,
    remark(
      `${ranked.length < rows.length ? `The largest ${ranked.length} of ${formatCount(rows.length)}. ` : ""}${key} Among so many, a few may do so by chance.`,
    ),
  ];
}

/** Of the terms that lead. The tables have the rest. */
export function forests(report: Reported): Content {
  const [{ analysis }, titled] = [report, retitler(report)];
  const key = `Estimates with ${formatPercent(analysis.level)} intervals. A filled mark means that the interval leaves out zero.`;
  const leading = arrangeTerms(analysis.terms).leading.map((term) => analysis.terms[term]);
  const groups = forestGroups(analysis).map((one) => ({
    ...one,
    label: titled(one.label),
    axisTitle: titled(one.axisTitle),
  }));
  return groups
    .filter(({ terms }) => terms.some((term) => leading.includes(term)))
    .map((group) => {
      const { label, rows, axisTitle, terms } = group;
      if (rows.length > FOREST_ROWS) return rankedForests(group, key);
      const title = groups.length === 1 ? "Size of each effect" : terms.length > 1 ? label : `Effects of ${label}`;
      return figure(title, (look) => forestChart(rows, axisTitle, look), key);
    });
}
