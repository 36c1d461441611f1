// What opens and closes a report, of one outcome or of many.

import { version } from "../../../package.json";
import { countOf, listOf } from "../../base/text.ts";
import { titleOf } from "../../display/manuscript/names.ts";
import { layoutKind } from "../../display/words/layout-words.ts";
import { commandLine } from "../command-line.ts";
import type { Content, ReportDocument, Words } from "./document.ts";
import type { Provenance, Reported } from "./input.ts";
import { extensionsUsed, PAPER } from "./methods.ts";
import { code, facts, paragraph, remark, section, soft } from "./parts.ts";

function titleWords({ layout, settings }: Reported, outcomes: string): Words {
  const names = layout.factors.map(({ name }) => titleOf(settings, name));
  const factors = [names.slice(0, -1).join(", "), names.length > 1 && soft(" and "), names.at(-1)];
  return settings.reportTitle || [soft("Effects of "), factors, soft(" on "), outcomes];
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

/** For a series, the report is that of its fullest analysis. */
export function openingOf(
  report: Reported,
  outcomes = [report.analysis.scale?.column ?? report.layout.outcomeName],
  groups = 1,
): Pick<ReportDocument, "title" | "subtitle"> {
  const titles = outcomes.map((outcome) => titleOf(report.settings, outcome));
  return {
    title: titleWords(report, titles.length > 3 ? countOf(titles.length, "outcome") : listOf(titles)),
    subtitle: headline(report) + (groups > 1 ? `, in the largest of ${countOf(groups, "group")}` : ""),
  };
}

export function closingSections(
  { file, settings, schemes }: Provenance,
  reports: Reported[],
  methods: string[],
): Content {
  const extensions = [...new Set(reports.flatMap(extensionsUsed))];
  const command = commandLine(file.name, settings, schemes).split(/ (?=--)/);
  return [
    section("Methods", [
      methods.map((words) => paragraph(words)),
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
