// Which sections of the report `analyze` prints. The words and the tables are all the report's.

import { overviewOf } from "../analysis/pictures/overview.ts";
import type { SchemeRequest } from "../base/results.ts";
import { type Settings, wantsModels } from "../base/settings.ts";
import { listOf } from "../base/text.ts";
import { clusterSections } from "../export/report/clusters.ts";
import { contrastsSection } from "../export/report/contrasts.ts";
import { curvesSection } from "../export/report/curves.ts";
import { designSection } from "../export/report/design.ts";
import type { Content } from "../export/report/document.ts";
import { designBasedSection, effectsSection } from "../export/report/estimates.ts";
import { findings } from "../export/report/findings.ts";
import { openingOf } from "../export/report/frame.ts";
import { type Reported, reported } from "../export/report/input.ts";
import { meansSection } from "../export/report/means.ts";
import { modelBasedSection } from "../export/report/model-based.ts";
import { paragraph, section } from "../export/report/parts.ts";
import { FINDINGS_SECTION } from "../export/report/report.ts";
import { surfaceSection } from "../export/report/surface.ts";
import { documentText } from "../export/report/text.ts";
import type { FinishedAnalysis } from "../workers/node/run-analysis.ts";

/** A longer table of effects would push the verdicts off the screen. */
const MOST_EFFECTS = 30;

/** The sections that a call brings besides the design and the verdicts. */
type Asked = Record<"tables" | "models" | "schemes" | "contrasts", boolean>;

export function askedFor(settings: Settings, schemes: SchemeRequest[], tables = false): Asked {
  return {
    tables,
    models: wantsModels(settings),
    schemes: settings.frtIntervals || schemes.some((scheme) => scheme !== "auto"),
    contrasts: settings.contrastSets.length + settings.contrasts.length > 0,
  };
}

/** With what was fitted for the call, and no more. */
export function reportOf({ analysis, fitted, settings }: FinishedAnalysis): Reported {
  return reported({ analysis, settings, design: overviewOf(fitted) });
}

export function printedSections(report: Reported, { tables, models, schemes }: Asked): Content {
  const isShort = report.analysis.terms.flatMap(({ effects }) => effects).length <= MOST_EFFECTS;
  const folded = [!isShort && "every effect", !models && "the ANOVA", !schemes && "the design-based tables"].filter(
    (name) => name !== false,
  );
  return [
    designSection(report),
    section(FINDINGS_SECTION, findings(report)),
    clusterSections(report),
    (tables || isShort) && effectsSection(report),
    contrastsSection(report),
    (tables || models) && modelBasedSection(report),
    models && [meansSection(report), curvesSection(report), surfaceSection(report)],
    (tables || schemes) && designBasedSection(report),
    !tables && folded.length > 0 && paragraph(`For ${listOf(folded)}, add --tables.`),
    tables && !models && paragraph("For the means, and the mixed model of every term, add --model-based."),
  ];
}

export function analysisText(finished: FinishedAnalysis, schemes: SchemeRequest[], tables?: boolean): string {
  const report = reportOf(finished);
  const content = printedSections(report, askedFor(finished.settings, schemes, tables));
  return documentText({ ...openingOf(report), content });
}
