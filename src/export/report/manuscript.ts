// The usual table and the usual figure, as parts of a report.
import { traitFigure } from "../../display/manuscript/trait-figure.ts";
import { type Trait, traitGroups, type Wording } from "../../display/manuscript/traits.ts";
import { usualTable } from "../../display/manuscript/usual-table.ts";
import type { Content } from "./document.ts";
import type { Reported } from "./input.ts";
import { figure, section, table } from "./parts.ts";

const MANUSCRIPT_SECTION = "For a manuscript";

export function figureOfTrait(trait: Trait, group: string, wording: Wording): Content {
  const usual = traitFigure(trait, group, wording);
  return usual && figure(usual.title, usual.chart, usual.caption);
}

export function manuscriptSection({ analysis, settings }: Reported): Content {
  if (!analysis.terms.some(({ means }) => means)) return null;
  const outcome = analysis.scale?.column ?? analysis.design.outcome;
  const wording = { ...settings, falseDiscovery: false };
  const [group] = traitGroups([{ outcome, group: settings.group, analysis }], wording);
  return section(MANUSCRIPT_SECTION, [
    table(usualTable(group, wording)),
    figureOfTrait(group.traits[0], group.label, wording),
  ]);
}
