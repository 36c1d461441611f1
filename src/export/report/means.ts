// The report's means: the interaction plot, and each term's table with letters.

import type { Analysis } from "../../analysis/result.ts";
import type { TermMeans } from "../../base/means-results.ts";
import { backgroundPlots, hasManyLevels, interactionChart } from "../../display/charts/interaction.ts";
import { panelRows, panelsChart } from "../../display/charts/panels.ts";
import { formatPercent } from "../../display/format.ts";
import { panelsCaption, usualRoles, withReportedMeans } from "../../display/selection/panel-means.ts";
import { comparedIn } from "../../display/selection/terms.ts";
import {
  crossTable,
  differenceKindsTable,
  familyTable,
  letteredFamily,
  protectionRemark,
} from "../../display/tables/means-tables.ts";
import { meansTable, sideMeansOf } from "../../display/tables/result-tables.ts";
import { runsKey } from "../../display/words/letter-text.ts";
import { CONTINUED, type Content } from "./document.ts";
import { byTerms } from "./findings.ts";
import type { Reported } from "./input.ts";
import { abreast, figure, remark, remarks, section, table } from "./parts.ts";

const MOST_PANEL_ROWS = 4;
/** A table of more means is too long to stand beside another. */
const FEW_MEANS = 12;
const MOST_CROSSED_MEANS = 300;

function plots({ design, analysis }: Reported): Content {
  const sideMeans = sideMeansOf(design, analysis);
  if (sideMeans) {
    const means = meansTable(design, sideMeans, analysis.level);
    const bold = hasManyLevels(design) ? "" : `, with ${formatPercent(analysis.level)} intervals`;
    return [
      figure(
        means.title,
        (look) => interactionChart(design, sideMeans, backgroundPlots(design), look),
        `Bold marks are the estimated means${bold}. Faint ones are the raw means of single whole-plots.`,
      ),
      table(means),
    ];
  }
  const layout = withReportedMeans(design.layout, analysis);
  const roles = usualRoles(layout, analysis.terms);
  const all = panelRows(layout, roles);
  const rows = all.slice(0, MOST_PANEL_ROWS);
  const caption = `${panelsCaption(layout, roles)}${rows.length < all.length ? " The app draws the other panels." : ""}`;
  return rows.map((row, at) =>
    figure(
      at === 0 ? `Mean ${layout.outcomeName}` : CONTINUED,
      (look) => panelsChart(layout, roles, row, look),
      at === rows.length - 1 ? caption : undefined,
    ),
  );
}

/** One table for a factor, or one for each level of the factor that holds it. */
function familyTables(term: TermMeans, { design, level }: Analysis): Content[] {
  const { families, lettersReason } = term.comparisons[1] ?? term.comparisons[0];
  const factors = design.factors.filter(({ amount }) => !amount).map(({ name }) => name);
  return families.map((one) => {
    const family = letteredFamily(term, one, factors);
    const notes = [
      lettersReason,
      protectionRemark(one, level),
      ...family.means.map(({ reason }) => reason),
      runsKey(family.means.map(({ letters }) => letters)),
    ];
    return [table(familyTable(family)), remarks(notes)];
  });
}

/** Every main effect, and the interactions that have evidence. The one interaction of two factors is always shown. */
function letters(analysis: Analysis): Content {
  const { terms, design, level } = analysis;
  const meansOf = (some: typeof terms): TermMeans[] => some.flatMap(({ means }) => means ?? []);
  const isMain = (term: (typeof terms)[number]): boolean => comparedIn(term, design.factors).length === 1;
  const mains = meansOf(terms.filter(isMain));
  if (mains.length === 0) return remarks([terms[0].meansReason]);
  const wanted = meansOf(terms.filter((term) => !isMain(term) && (term.verdict.found || design.factors.length === 2)));
  const crossed = wanted.filter(({ means }) => means.length <= MOST_CROSSED_MEANS);
  const compared = terms.filter(({ means }) => means);
  const isShort = ({ means }: TermMeans): boolean => means.length <= FEW_MEANS;
  return [
    abreast(mains.filter(isShort).flatMap((term) => familyTables(term, analysis))),
    mains.filter((term) => !isShort(term)).map((term) => familyTables(term, analysis)),
    crossed.map((term) =>
      term.comparisons.slice(term.factors.length === 2 ? 1 : -1).map((comparison) => {
        const margin = mains.find(({ factors }) => factors.length === 1 && factors[0] === comparison.factor);
        const { table: model, key } = crossTable(term, comparison, design.outcome, margin);
        return [table(model), remark(key)];
      }),
    ),
    remarks([
      ...byTerms(compared, ({ means }) => means?.method ?? null),
      mains.length + crossed.length < compared.length &&
        "The app and the JSON have the means of the other interactions.",
    ]),
    table(differenceKindsTable([...mains, ...crossed], level)),
  ];
}

export function meansSection(report: Reported): Content {
  return section("Means", [plots(report), report.hasModels && letters(report.analysis)]);
}
