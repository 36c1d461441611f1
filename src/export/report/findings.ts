// The report's opening: the answer in words, and the effects as a picture.
import type { Overview } from "../../analysis/overview.ts";
import { type Effect, type SchemeResult, type TermTest, termOf } from "../../base/results.ts";
import { formatCount } from "../../base/text.ts";
import { type ForestRow, forestChart } from "../../display/charts/forest.ts";
import { decimalsFor, formatPercent } from "../../display/format.ts";
import { effectSentence, intervalWords, shareWords, TERM_PARTS } from "../../display/sentences.ts";
import { verdictOf } from "../../display/verdict.ts";
import type { TestSummary } from "../../randomization/summary-types.ts";
import { type Content, type Markup, markup } from "./markup.ts";
import { abreast, figure, remark, smallFigure } from "./parts.ts";

const MOST_SENTENCES = 5;
const WHEN_SHORTENED = 3;
const ONE_CHART = 24;
/** Two charts abreast, which fill a page. */
const MOST_OF_A_TERM = 80;
/** Letters that fit beside the intervals at half width. */
const SHORT_LABEL = 25;

function largest<Row extends { estimate: number }>(rows: Row[], count: number): Row[] {
  return rows.toSorted((x, y) => Math.abs(y.estimate) - Math.abs(x.estimate)).slice(0, count);
}

function finding(design: Overview, { effects, level }: SchemeResult, test: TermTest, anovaP?: number): Markup {
  const own = effects.filter((effect) => termOf(effect) === test.term);
  const shown = own.length > MOST_SENTENCES ? largest(own, WHEN_SHORTENED) : own;
  const decimals = decimalsFor(
    effects.map(({ se }) => se),
    2,
  );
  const sentence = (effect: Effect): Markup => {
    const { before, figure: size, after } = effectSentence(effect, design, decimals);
    return markup`<li>${before} <b>${size}</b> ${after} <span class="soft">(${intervalWords(effect.ci, decimals)})</span>.</li>`;
  };
  const verdict = verdictOf({ test, rows: own, dimensions: design.dimensions, level, anovaP });
  const evidence = verdict
    ? markup`<b class="${verdict.found ? "found" : "soft"}">${verdict.words}</b> <span class="soft">(${verdict.basis})</span>`
    : "No joint test";
  const caveat = verdict?.caveat;
  return markup`<div class="finding"><div><h3>${test.label} <span>${TERM_PARTS[test.term]}</span></h3><p>${evidence}</p></div>
<ul>${shown.map(sentence)}</ul>${shown.length < own.length && remark(`The largest ${shown.length} of ${formatCount(own.length)}.`)}${caveat && remark(caveat)}</div>\n`;
}

export function findings(design: Overview, result: SchemeResult, summary?: TestSummary): Content {
  return [
    result.joint.map((test) => finding(design, result, test, summary?.anova?.[test.term]?.p)),
    remark(
      `${shareWords(design)}Brackets hold ${formatPercent(result.level)} intervals. Each factor’s effects are averaged over the other. “No clear evidence” does not mean no effect.`,
    ),
  ];
}

export function forests(design: Overview, { effects, joint, level }: SchemeResult): Content {
  const axisTitle = `Difference in ${design.outcomeName}`;
  const key = `Estimates with ${formatPercent(level)} intervals. A filled mark means that the interval leaves out zero.`;
  const rows = effects.map(
    (effect): ForestRow => ({
      ...effect,
      group: termOf(effect),
      level: effect.a === null ? undefined : design.factorA.levels.indexOf(effect.a),
    }),
  );
  if (rows.length <= ONE_CHART) return figure("Size of each effect", (look) => forestChart(rows, axisTitle, look), key);
  return joint.map(({ term, label }) => {
    const own = rows.filter(({ group }) => group === term);
    if (own.length <= ONE_CHART) return figure(`Effects of ${label}`, (look) => forestChart(own, axisTitle, look), key);
    const ranked = largest(own, MOST_OF_A_TERM).sort((x, y) => y.estimate - x.estimate);
    const sideBySide = ranked.every((row) => row.label.length <= SHORT_LABEL);
    const count = sideBySide ? 2 : Math.ceil(ranked.length / ONE_CHART);
    const size = Math.ceil(ranked.length / count);
    const parts = Array.from({ length: count }, (_, at) =>
      (sideBySide ? smallFigure : figure)(at === 0 ? `Effects of ${label}, highest first` : "Continued", (look) =>
        forestChart(ranked.slice(at * size, (at + 1) * size), axisTitle, look, ranked),
      ),
    );
    return [
      sideBySide ? abreast(parts) : parts,
      remark(
        `${ranked.length < own.length ? `The largest ${ranked.length} of ${formatCount(own.length)}. ` : ""}${key} Among so many, a few may do so by chance.`,
      ),
    ];
  });
}
