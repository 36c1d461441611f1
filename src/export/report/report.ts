// The report of one outcome. It holds no date, so one analysis always gives the same report.

import type { Note } from "../../base/note.ts";
import { countOf, formatCount } from "../../base/text.ts";
import { isAllDesignBased } from "../../display/tables/term-tables.ts";
import { clusterSections } from "./clusters.ts";
import { contrastsSection } from "./contrasts.ts";
import { curvesSection } from "./curves.ts";
import { designSection } from "./design.ts";
import type { Content, ReportDocument } from "./document.ts";
import { designBasedSection, drawsSection, effectsSection } from "./estimates.ts";
import { findings, forests } from "./findings.ts";
import { closingSections, openingOf } from "./frame.ts";
import { type Reported, type ReportInput, reported } from "./input.ts";
import { manuscriptSection } from "./manuscript.ts";
import { meansSection } from "./means.ts";
import { methodsSentences } from "./methods.ts";
import { modelBasedSection } from "./model-based.ts";
import { notesOf, section } from "./parts.ts";
import { surfaceSection } from "./surface.ts";

export const FINDINGS_SECTION = "What the experiment shows";

function unfinished({ settings, summary, analysis }: Reported): Note[] {
  const canDraw = analysis.terms.some(
    ({ smallestP, anova, designBased }) => smallestP !== null && (anova || designBased),
  );
  if (settings.draws === 0 || summary?.complete || !canDraw) return [];
  const message = analysis.frt
    ? `The randomization test was stopped after ${formatCount(analysis.frt.draws)} of its ${countOf(summary?.target ?? settings.draws, "draw")}. Its p-values are those of the shorter run.`
    : "The randomization test had not finished when this report was written, so it is left out.";
  return [{ code: "test-unfinished", severity: "warning", message }];
}

export function detailSections(report: Reported): Content {
  const [models, designBased] = [report.hasModels && modelBasedSection(report), designBasedSection(report)];
  const isPaperFirst = report.analysis.terms.some(({ verdict }) => verdict.lead === "studentized");
  return [
    clusterSections(report),
    isPaperFirst ? designBased : models,
    meansSection(report),
    contrastsSection(report),
    curvesSection(report),
    surfaceSection(report),
    // Where the paper's estimates go with every verdict, their own section has all of this.
    !isAllDesignBased(report.analysis) && effectsSection(report),
    drawsSection(report),
    isPaperFirst ? models : designBased,
  ];
}

export function reportDocument(input: ReportInput): ReportDocument {
  const report = reported(input);
  const { analysis, result } = report;
  const content = [
    section(FINDINGS_SECTION, [
      notesOf([...unfinished(report), ...(result?.notes ?? []), ...analysis.notes], "warning"),
      findings(report),
      forests(report),
    ]),
    manuscriptSection(report),
    designSection(report),
    detailSections(report),
    closingSections(input, [report], [methodsSentences(report).join(" ")]),
  ];
  return { source: `Analysis of ${input.file.name}`, ...openingOf(report), content };
}
