// One HTML file with no script and nothing to fetch. It holds no date, so one analysis always gives the same bytes.
import { version } from "../../../package.json";
import type { SchemeRequest } from "../../analysis/estimate.ts";
import type { Overview } from "../../analysis/overview.ts";
import type { Analysis } from "../../analysis/result.ts";
import type { SchemeResult } from "../../base/results.ts";
import type { Settings } from "../../base/settings.ts";
import { countOf, formatCount, listOf } from "../../base/text.ts";
import { designChart, drawnGroups } from "../../display/charts/design.ts";
import { histogramChart } from "../../display/charts/histogram.ts";
import { backgroundPlots, hasManyLevels, interactionChart } from "../../display/charts/interaction.ts";
import { formatPercent, statedP } from "../../display/format.ts";
import { estimatesTable, jointTable, meansTable } from "../../display/result-tables.ts";
import { describeScheme, STANDING_WORDS } from "../../display/scheme-words.ts";
import type { TestSummary } from "../../randomization/summary-types.ts";
import { commandLine } from "../command-line.ts";
import type { DataFile } from "../snapshot.ts";
import { findings, forests } from "./findings.ts";
import { type Content, markup } from "./markup.ts";
import { extensionsUsed, methodsParagraph, PAPER, plotSizes } from "./methods.ts";
import { modelBasedSection } from "./model-based.ts";
import { abreast, facts, figure, notesOf, remark, section, smallFigure, table } from "./parts.ts";
import { STYLE } from "./style.ts";

export interface ReportInput {
  file: Required<DataFile>;
  settings: Settings;
  /** As they were asked for, when that was more than `settings.scheme`. */
  schemes?: SchemeRequest[];
  design: Overview;
  /** With the randomization results, and the notes of every step from reading on. */
  analysis: Analysis;
  summary?: TestSummary;
}

const MOST_HISTOGRAMS = 8;

function designSection({ design, analysis }: ReportInput): Content {
  const { factorA, factorB, blocks, dimensions } = design;
  const arms = factorA.levels.map((level, a) => `${level} (${countOf(dimensions.armSize[a], "whole-plot")})`);
  const drawn = drawnGroups(design).flatMap(({ plots }) => plots).length;
  return section("Design", [
    facts({
      Outcome: design.outcomeName,
      "Whole-plot factor": `${factorA.name}: ${listOf(arms, 12)}. The baseline is ${factorA.levels[factorA.baseline]}.`,
      "Sub-plot factor": `${factorB.name}: ${listOf(factorB.levels, 12)}. The baseline is ${factorB.levels[factorB.baseline]}.`,
      "Whole-plots": `${formatCount(dimensions.wholePlots)}, each of ${plotSizes(analysis.design)}, ${dimensions.uniform ? "all split alike (uniform)" : "differing in size or in how they are split (not uniform)"}.`,
      Blocks: blocks && `${formatCount(dimensions.blocks)}, named by ${blocks.name}.`,
      Covariates: listOf(design.covariateNames, 60),
    }),
    figure(
      "The whole-plots",
      (look) => designChart(design, look),
      `Each column is a whole-plot, cut by ${factorB.name} from ${factorB.levels[0]} at the bottom to ${factorB.levels.at(-1)} at the top.${drawn < dimensions.wholePlots ? ` An even sample of ${formatCount(drawn)} is drawn.` : ""}`,
    ),
    notesOf(analysis.notes, "info"),
  ]);
}

function effectsSection({ analysis }: ReportInput, result: SchemeResult): Content {
  const { scheme, standing, level, contrasts } = result;
  const joint = [...result.joint, ...contrasts.map(({ label, joint: test }) => ({ ...test, label }))];
  return section("Estimates and tests", [
    facts({
      Estimator: markup`${describeScheme(scheme)} (<code>${scheme}</code>), averaged over ${result.average}.`,
      "Its standing": STANDING_WORDS[standing],
      "Why it was chosen": analysis.auto?.scheme === scheme && analysis.auto.reason,
    }),
    notesOf(result.notes, "info"),
    table(jointTable(joint)),
    joint.map(({ label, reason }) => reason && remark(`${label}: ${reason}`)),
    table(estimatesTable("Effects", result.effects, level)),
    contrasts.map(({ label, rows }) => table(estimatesTable(label, rows, level))),
  ]);
}

function testSection(result: SchemeResult, summary: TestSummary): Content {
  const tests = summary.schemes.find(({ scheme }) => scheme === result.scheme)?.effects ?? [];
  const all = tests.flatMap((distribution, at) =>
    distribution ? { label: result.effects[at].label, distribution } : [],
  );
  const shown =
    all.length <= MOST_HISTOGRAMS
      ? all
      : all.toSorted((x, y) => Math.abs(y.distribution.observed) - Math.abs(x.distribution.observed)).slice(0, 6);
  const extent = summary.exact
    ? `all ${countOf(summary.draws, "possible assignment")}`
    : countOf(summary.draws, "random reassignment");
  return section("Randomization distributions", [
    remark(
      `Each statistic over ${extent}. The shaded share, at least as extreme as the observed value, is p. The dotted curve is the large-sample law.${shown.length < all.length ? ` These are the ${shown.length} most extreme of ${formatCount(all.length)}.` : ""}`,
    ),
    abreast(
      shown.map(({ label, distribution }) =>
        smallFigure(label, (look) => histogramChart(distribution, look), statedP(distribution.p)),
      ),
    ),
  ]);
}

function meansSection({ design }: ReportInput, result: SchemeResult): Content {
  const means = meansTable(design, result);
  const bold = hasManyLevels(design) ? "" : `, with ${formatPercent(result.level)} intervals`;
  return section("Means", [
    figure(
      means.title,
      (look) => interactionChart(design, result.means, backgroundPlots(design), look),
      `Bold marks are the estimated means${bold}. Faint ones are the raw means of single whole-plots.`,
    ),
    table({ ...means, title: "Estimated means" }),
  ]);
}

function otherSchemes(others: Analysis["results"]): Content {
  const parts = others.map((other) => {
    if ("error" in other) return remark(other.error);
    const title = `${other.scheme}: ${describeScheme(other.scheme)}`;
    return [table(estimatesTable(title, other.effects, other.level)), notesOf(other.notes, "warning")];
  });
  return others.length > 0 && section("Other schemes", parts);
}

function closingSections({ file, settings, schemes, analysis }: ReportInput, result: SchemeResult): Content {
  const extensions = extensionsUsed(analysis, result);
  // A line may break only between one option and the next.
  const command = commandLine(file.name, settings, schemes).split(/ (?=--)/);
  return [
    section("Methods", [
      markup`<p>${methodsParagraph(analysis, result)}</p>`,
      remark([
        "Before you quote this, check that it describes how the treatments were really assigned.",
        extensions.length > 0 && ` Used here beyond the cited paper: ${listOf(extensions)}.`,
      ]),
      markup`<p class="references">${PAPER.reference} <a href="${PAPER.address}">${PAPER.id}</a>.</p>`,
    ]),
    section("To reproduce this", [
      facts({
        Software: `Splitplot Explorer ${version}`,
        Data: `${file.name} (${countOf(file.size, "byte")})`,
        "SHA-256 of the data": markup`<code>${file.sha256}</code>`,
        Seed: String(settings.seed),
      }),
      markup`<pre>${command.map((part, at) => markup`${at > 0 && " "}<span>${part}</span>`)}</pre>`,
    ]),
  ];
}

function unfinished({ settings, summary }: ReportInput, result: SchemeResult): Analysis["notes"] {
  if (settings.draws === 0 || summary?.complete) return [];
  const message = result.frt
    ? `The randomization test was stopped after ${formatCount(result.frt.draws)} of its ${countOf(summary?.target ?? settings.draws, "draw")}. Its p-values are those of the shorter run.`
    : "The randomization test had not finished when this report was written, so it is left out.";
  return [{ code: "test-unfinished", severity: "warning", message }];
}

/** The model-based part appears when it was asked for, and whenever the design has an ANOVA. */
export function reportHtml(given: ReportInput): string {
  const models = given.settings.modelBased || given.analysis.modelBased?.anova ? given.analysis.modelBased : undefined;
  const input = { ...given, analysis: { ...given.analysis, modelBased: models } };
  const { design, analysis, file } = input;
  const { factorA, factorB, outcomeName, dimensions } = design;
  const [result] = analysis.results.flatMap((one) => ("error" in one ? [] : [one]));
  const summary = result.frt && input.summary;
  const body = [
    section("What the experiment shows", [
      notesOf([...unfinished(input, result), ...result.notes, ...analysis.notes], "warning"),
      findings(design, result, summary),
      forests(design, result),
    ]),
    designSection(input),
    effectsSection(input, result),
    summary && testSection(result, summary),
    meansSection(input, result),
    otherSchemes(analysis.results.filter((other) => other !== result)),
    models && modelBasedSection(models, design, result.level, summary),
    closingSections(input, result),
  ];
  return markup`<!doctype html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Effects of ${factorA.name} and ${factorB.name} on ${outcomeName}</title>
<style>${STYLE}</style>
</head>
<body>
<header><p>Split-plot analysis of ${file.name}</p>
<h1><span>Effects of</span> ${factorA.name} <span>and</span> ${factorB.name} <span>on</span> ${outcomeName}</h1>
<p>${countOf(dimensions.units, "unit")} in ${countOf(dimensions.wholePlots, "whole-plot")}${design.blocks && ` · ${countOf(dimensions.blocks, "block")}`} · ${dimensions.levelsA} × ${dimensions.levelsB} treatments</p></header>
<main>
${body}</main>
</body>
</html>
`.text;
}
