// The report of one outcome. It holds no date, so one analysis always gives the same report.
import { version } from "../../../package.json";
import type { Note } from "../../base/note.ts";
import type { SchemeResult } from "../../base/results.ts";
import { countOf, formatCount, listOf } from "../../base/text.ts";
import { layoutKind } from "../../display/layout-words.ts";
import { commandLine } from "../command-line.ts";
import { designSection } from "./design.ts";
import type { Content, ReportDocument } from "./document.ts";
import { designBasedSection, drawsSection, effectsSection } from "./estimates.ts";
import { findings, forests } from "./findings.ts";
import { documentHtml } from "./html.ts";
import { needsModels, type Reported, type ReportInput } from "./input.ts";
import { meansSection } from "./means.ts";
import { extensionsUsed, methodsParagraph, PAPER } from "./methods.ts";
import { modelBasedSection } from "./model-based.ts";
import { code, facts, notesOf, paragraph, remark, section, soft } from "./parts.ts";

function closingSections(report: Reported): Content {
  const { file, settings, schemes } = report;
  const extensions = extensionsUsed(report);
  const command = commandLine(file.name, settings, schemes).split(/ (?=--)/);
  return [
    section("Methods", [
      paragraph(methodsParagraph(report)),
      remark([
        "Before you quote this, check that it describes how the treatments were really assigned.",
        extensions.length > 0 && ` Used here beyond the cited paper: ${listOf(extensions, 12)}.`,
      ]),
      paragraph([`${PAPER.reference} `, { text: PAPER.id, address: PAPER.address }, "."], "references"),
    ]),
    section("To reproduce this", [
      facts({
        Software: `Splitplot Explorer ${version}`,
        Data: `${file.name} (${countOf(file.size, "byte")})`,
        "SHA-256 of the data": code(file.sha256),
        Seed: String(settings.seed),
      }),
      { kind: "command", parts: command },
    ]),
  ];
}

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

function headline({ layout, analysis: { design } }: Reported): string {
  return [
    layoutKind(layout).replace(/^./, (letter) => letter.toUpperCase()),
    countOf(design.units, "unit") + (design.twoFactor ? ` in ${countOf(design.wholePlots, "whole-plot")}` : ""),
    design.blocks !== null && countOf(design.blocks, "block"),
    layout.factors.some(({ nestedIn }) => nestedIn.length > 0)
      ? countOf(layout.cells.length, "combination")
      : `${layout.factors.map(({ levels }) => levels.length).join(" × ")} levels`,
  ]
    .filter(Boolean)
    .join(" · ");
}

export function reportDocument(input: ReportInput): ReportDocument {
  const { analysis, file, settings } = input;
  const result = analysis.results.find((one): one is SchemeResult => !("error" in one));
  const report = {
    ...input,
    layout: input.design.layout,
    result,
    hasModels: settings.modelBased || needsModels(analysis),
  };
  const { outcomeName, factors } = report.layout;
  const names = factors.map(({ name }) => name);
  const [models, designBased] = [report.hasModels && modelBasedSection(report), designBasedSection(report)];
  const isPaperFirst = analysis.terms.some(({ verdict }) => verdict.lead === "studentized");
  const body = [
    section("What the experiment shows", [
      notesOf([...unfinished(report), ...(result?.notes ?? []), ...analysis.notes], "warning"),
      findings(report),
      forests(analysis),
    ]),
    designSection(report),
    isPaperFirst ? designBased : models,
    meansSection(report),
    effectsSection(report),
    drawsSection(report),
    isPaperFirst ? models : designBased,
    closingSections(report),
  ];
  const title = [
    soft("Effects of "),
    names.slice(0, -1).join(", "),
    names.length > 1 && soft(" and "),
    names.at(-1),
    soft(" on "),
    outcomeName,
  ];
  return {
    source: `Analysis of ${file.name}`,
    title: settings.reportTitle || title,
    subtitle: headline(report),
    content: body,
  };
}

export function reportHtml(input: ReportInput): string {
  return documentHtml(reportDocument(input));
}
