// The report of several outcomes or groups: one table of them all, and then each in brief.

import { groupLabel, settingsOfMember } from "../../analysis/series/members.ts";
import { seriesOverview } from "../../analysis/series/overview.ts";
import type { MemberResult } from "../../analysis/series/result.ts";
import { type Note, Refusal } from "../../base/note.ts";
import type { Settings } from "../../base/settings.ts";
import { listOf } from "../../base/text.ts";
import { titleOf } from "../../display/manuscript/names.ts";
import { traitGroups } from "../../display/manuscript/traits.ts";
import { usualTable } from "../../display/manuscript/usual-table.ts";
import { markedOverviewTable, notesOfMember, refusalNotes, seriesNotes } from "../../display/tables/series-tables.ts";
import { termsTable } from "../../display/tables/term-tables.ts";
import { contrastsSection } from "./contrasts.ts";
import { curvesSection } from "./curves.ts";
import { designSection } from "./design.ts";
import type { Content, ReportDocument } from "./document.ts";
import { findings } from "./findings.ts";
import { closingSections, openingOf } from "./frame.ts";
import { type Reported, type ReportedMember, reported, type SeriesInput } from "./input.ts";
import { figureOfTrait, journalTables } from "./manuscript.ts";
import { methodsSentences } from "./methods.ts";
import { leadingModel } from "./model-based.ts";
import { notesOf, paragraph, section, table } from "./parts.ts";
import { detailSections } from "./report.ts";

interface Chapter {
  name: string;
  member: ReportedMember;
  report: Reported;
  /** Those that it does not share with all the others. */
  notes: Note[];
}

const MOST_NAMED = 12;

/** "a and b", or "all but c" where that is shorter. */
function namesAmong(some: Chapter[], all: Chapter[]): string {
  const others = all.filter((one) => !some.includes(one));
  const names = (chapters: Chapter[]): string =>
    listOf(
      chapters.map(({ name }) => name),
      MOST_NAMED,
    );
  return others.length < some.length ? `all but ${names(others)}` : names(some);
}

/** First what holds for all, and then a paragraph for each set of analyses that has more to say. */
function methodsParagraphs(chapters: Chapter[], { by, falseDiscovery }: Settings): string[] {
  const sentences = chapters.map(({ report }) => {
    const { analysis } = report;
    return methodsSentences({
      ...report,
      analysis: { ...analysis, design: { ...analysis.design, outcome: "outcome" } },
    });
  });
  const apart = `Each outcome was analysed by itself${by.length > 0 ? `, at each level of ${listOf(by)}` : ""}.`;
  const adjusted = "Each term’s p-values were also adjusted across the analyses by Benjamini and Hochberg’s method.";
  const paragraphs = new Map([["", chapters.length > 1 ? [apart, ...(falseDiscovery ? [adjusted] : [])] : []]]);
  for (const sentence of new Set(sentences.flat())) {
    const own = chapters.filter((_, at) => sentences[at].includes(sentence));
    const opening = own.length === chapters.length ? "" : `For ${namesAmong(own, chapters)}: `;
    paragraphs.set(opening, [...(paragraphs.get(opening) ?? []), sentence]);
  }
  return Array.from(paragraphs, ([opening, own]) => opening + own.join(" "));
}

/** Every term's p in every analysis, and what so many tests mean. */
export function overviewPart(members: MemberResult[], settings: Settings): Content {
  const overview = seriesOverview(members, settings);
  const unadjusted = settings.falseDiscovery && " The verdicts under each outcome are not adjusted.";
  return [
    table(markedOverviewTable(members, overview)),
    overview.statement && paragraph([overview.statement, unadjusted]),
  ];
}

/** `isWhole` gives each analysis all the tables of its own report, which only a workbook has room for. */
export function seriesDocument(input: SeriesInput, isWhole: boolean): ReportDocument {
  const { file, settings, members } = input;
  const nameOf = ({ outcome, group }: ReportedMember): string =>
    titleOf(settings, outcome) + (groupLabel(group) && ` (${groupLabel(group)})`);
  const shared = [...input.notes, ...seriesNotes(members, settings.outcomes).shared];
  const isOwn = ({ message }: Note): boolean => shared.every((note) => note.message !== message);
  const chapters = members.flatMap((member): Chapter[] => {
    const { analysis, design } = member;
    if (!analysis || !design) return [];
    const report = reported({ settings: settingsOfMember(settings, member), analysis, design, withModels: true });
    return [{ name: nameOf(member), member, report, notes: notesOfMember(member, settings.outcomes).filter(isOwn) }];
  });
  if (chapters.length === 0)
    throw new Refusal("no-analyses", `Nothing could be analysed. ${members.at(0)?.problem?.message ?? ""}`);

  const warned = chapters.filter(({ notes }) => notes.some(({ severity }) => severity === "warning"));
  const groups = traitGroups(members, settings);
  // The fullest analysis shows the design best.
  const { report: fullest } = chapters.reduce((best, one) =>
    one.report.analysis.design.units > best.report.analysis.design.units ? one : best,
  );

  function chapter({ name, member, report, notes }: Chapter): Content {
    const group = groups.find(({ label }) => label === groupLabel(member.group));
    const trait = group?.traits.find(({ outcome }) => outcome === member.outcome);
    return section(name, [
      notesOf(notes, "warning"),
      isWhole
        ? [
            notesOf(notes, "info"),
            table({ ...termsTable(report.analysis), title: "The verdict on every term" }),
            detailSections(report),
          ]
        : [
            findings(report),
            group && trait && figureOfTrait(trait, group.label, settings),
            contrastsSection(report),
            curvesSection(report),
            leadingModel(report),
            notesOf(notes, "info"),
          ],
    ]);
  }

  const outcomes = [...new Set(chapters.map(({ member }) => member.outcome))];
  const content = [
    section("Summary", [
      notesOf([...shared, ...refusalNotes(members, nameOf)], "warning"),
      warned.length > 0 &&
        paragraph(
          `Before you use this, read the warnings under ${listOf(
            warned.map(({ name }) => name),
            MOST_NAMED,
          )}.`,
          "warning",
        ),
      journalTables(input).map(table),
      groups.map((group) => table(usualTable(group, settings))),
      members.length > 1 && overviewPart(members, settings),
    ]),
    designSection({ ...fullest, analysis: { ...fullest.analysis, notes: shared } }, outcomes),
    chapters.map(chapter),
    closingSections(
      input,
      chapters.map(({ report }) => report),
      methodsParagraphs(chapters, settings),
    ),
  ];
  return { source: `Analysis of ${file.name}`, ...openingOf(fullest, outcomes, groups.length), content };
}
