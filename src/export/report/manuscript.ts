// The journal's table, the usual table and the usual figure, as parts of a report.
import { journalTable } from "../../display/manuscript/journal-table.ts";
import { traitFigure } from "../../display/manuscript/trait-figure.ts";
import { type Trait, traitGroups, type Wording } from "../../display/manuscript/traits.ts";
import { usualTable } from "../../display/manuscript/usual-table.ts";
import type { TableModel } from "../../display/tables/table-model.ts";
import type { Content } from "./document.ts";
import type { Reported, ReportInput, SeriesInput } from "./input.ts";
import { figure, section, table } from "./parts.ts";

const MANUSCRIPT_SECTION = "For a manuscript";

type Tabled = Pick<ReportInput, "analysis" | "settings" | "specifications"> | SeriesInput;

export function figureOfTrait(trait: Trait, group: string, wording: Wording): Content {
  const usual = traitFigure(trait, group, wording);
  return usual && figure(usual.title, usual.chart, usual.caption);
}

function groupsOf(input: Tabled): ReturnType<typeof traitGroups> {
  if ("members" in input) return traitGroups(input.members, input.settings);
  const { analysis, settings } = input;
  const outcome = analysis.scale?.column ?? analysis.design.outcome;
  return traitGroups([{ outcome, group: settings.group, analysis }], { ...settings, falseDiscovery: false });
}

/** One for each group of rows. None unless it is a cluster trial. */
export function journalTables(input: Tabled): TableModel[] {
  const others = "members" in input ? [] : input.specifications;
  return groupsOf(input).flatMap((group) => journalTable(group, input.settings, others) ?? []);
}

/** For each group, the table that Write up shows first. */
export function leadingTables(input: Tabled): TableModel[] {
  const journal = journalTables(input);
  const wording = { ...input.settings, falseDiscovery: "members" in input && input.settings.falseDiscovery };
  return journal.length > 0 ? journal : groupsOf(input).map((group) => usualTable(group, wording));
}

export function manuscriptSection(report: Reported): Content {
  const { analysis, settings, hasModels } = report;
  const wording = { ...settings, falseDiscovery: false };
  const parts: Content[] = journalTables(report).map(table);
  if (hasModels && analysis.terms.some(({ means }) => means)) {
    const [group] = groupsOf(report);
    parts.push(table(usualTable(group, wording)), figureOfTrait(group.traits[0], group.label, wording));
  }
  return parts.length > 0 && section(MANUSCRIPT_SECTION, parts);
}
