// The report's sections on a trial in villages, schools or clinics. Each is absent unless the analysis has its part.
import { saturationCaption, saturationChart, saturationTitle } from "../../display/charts/saturation.ts";
import {
  balanceTable,
  lossTable,
  subgroupTable,
  twoStageMeansTable,
  twoStageTables,
} from "../../display/tables/cluster-tables.ts";
import { balanceWords, lossWords, subgroupRemark, subgroupWords } from "../../display/words/check-words.ts";
import { twoStageInWords } from "../../display/words/two-stage-words.ts";
import type { Content } from "./document.ts";
import { verdictWords } from "./findings.ts";
import type { Reported } from "./input.ts";
import { bold, figure, heading, paragraph, remark, section, soft, table } from "./parts.ts";

function twoStageSection({ analysis }: Reported): Content {
  const { twoStage } = analysis;
  if (!twoStage) return null;
  const kinds = twoStageInWords(analysis).map(({ title, meaning, findings }) => [
    heading(title),
    remark(meaning),
    findings.map(({ before, figure: size, after, interval, verdict }) =>
      paragraph([
        `${before} `,
        bold(size),
        ` ${after} `,
        soft(`(${interval})`),
        ". ",
        verdict && verdictWords(verdict),
      ]),
    ),
  ]);
  return section("Direct and spillover effects", [
    kinds,
    figure(saturationTitle(analysis), (look) => saturationChart(twoStage, analysis, look), saturationCaption(analysis)),
    [twoStageMeansTable(twoStage, analysis), ...twoStageTables(twoStage, analysis)].map(table),
  ]);
}

export function clusterSections(report: Reported): Content {
  const { analysis } = report;
  const { subgroups, balance, attrition } = analysis;
  return [
    twoStageSection(report),
    subgroups &&
      section("Subgroups", [
        subgroupWords(subgroups, analysis).map((words) => paragraph(words)),
        table(subgroupTable(subgroups, analysis)),
        remark(subgroupRemark(subgroups)),
      ]),
    balance && section("Balance", [paragraph(balanceWords(balance, analysis)), table(balanceTable(balance, analysis))]),
    attrition && section("Losses", [paragraph(lossWords(attrition, analysis)), table(lossTable(attrition))]),
  ];
}
