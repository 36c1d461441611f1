// What opens and closes a report, of one outcome or of many.
import { version } from "../../../package.json";
import { countOf, listOf } from "../../base/text.ts";
import { titleOf } from "../../display/manuscript/names.ts";
import { layoutKind } from "../../display/words/layout-words.ts";
import { commandLine } from "../command-line.ts";
import type { Content, Words } from "./document.ts";
import type { Provenance, Reported } from "./input.ts";
import { extensionsUsed, PAPER } from "./methods.ts";
import { code, facts, paragraph, remark, section, soft } from "./parts.ts";

export function titleWords({ layout, settings }: Reported, outcomes: string): Words {
  const names = layout.factors.map(({ name }) => titleOf(settings, name));
  const factors = [names.slice(0, -1).join(", "), names.length > 1 && soft(" and "), names.at(-1)];
  return settings.reportTitle || [soft("Effects of "), factors, soft(" on "), outcomes];
}

export function headline({ layout, analysis: { design } }: Reported): string {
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
