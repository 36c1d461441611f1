// Whole-plots and blocks that lack a treatment. The design allows them, and each analysis says whether it does.

import { type Fix, Refusal } from "../../base/note.ts";
import { countOf, formatCount } from "../../base/text.ts";
import { spread } from "../../intake/labels.ts";
import { nameRows, placeOf, quote, quoteAll } from "../../intake/wording.ts";
import { type Build, countRows, fileRowsWhere, leaveOut } from "../rows/build.ts";
import { keepFix } from "../rows/settle-labels.ts";
import { leaveOutFix, rareLevelFixes } from "./check-factors.ts";
import type { Arrangement, Grouping } from "./grouping.ts";

/** The groups that lack some level of a factor. */
interface Shortfall {
  names: string[];
  /** The levels that the first of them lacks. */
  lacking: string[];
  holds: (row: number) => boolean;
}

/** With `sites`, a group needs only the levels of its own site. */
function shortfallOf(groups: Grouping, factor: Grouping, sites?: Grouping): Shortfall | null {
  const [levels, atSite] = [spread(groups, factor), sites ? spread(sites, factor) : [factor.count]];
  const siteOf = (row: number): number => sites?.codes[row] ?? 0;
  const isShort = (group: number): boolean => levels[group] < atSite[siteOf(groups.firstRow[group])];
  const first = levels.findIndex((_, group) => isShort(group));
  if (first < 0) return null;
  const present = new Set(factor.codes.filter((_, row) => groups.codes[row] === first));
  const wanted = new Set(factor.codes.filter((_, row) => siteOf(row) === siteOf(groups.firstRow[first])));
  return {
    names: groups.names.filter((_, group) => isShort(group)),
    lacking: factor.names.filter((_, level) => wanted.has(level) && !present.has(level)),
    holds: (row) => groups.codes[row] >= 0 && isShort(groups.codes[row]),
  };
}

function shortPlots({ plots, b }: Arrangement): (Shortfall & { mayDrop: boolean }) | null {
  const short = shortfallOf(plots, b);
  return short && { ...short, mayDrop: plots.count - short.names.length >= 4 };
}

function shortBlocks({ blocks, a, sites }: Arrangement): (Shortfall & { mayDrop: boolean }) | null {
  const short = blocks.count > 1 ? shortfallOf(blocks, a, sites) : null;
  return short && { ...short, mayDrop: short.names.length < blocks.count };
}

/** Where most groups lack one level, the fault lies with the level. */
export function refuseRareLevel(build: Build, groups: Grouping, factor: Grouping, noun: string): void {
  const presence = spread(factor, groups);
  const [most, { keepLabels }] = [presence.reduce((one, other) => Math.max(one, other)), build.options];
  const least = presence.reduce(
    (one, count, at) => (keepLabels.includes(factor.names[at]) ? one : Math.min(one, count)),
    most,
  );
  if ((least > groups.count / 4 && least > 1) || 2 * least >= groups.count || most <= groups.count / 2) return;
  const level = presence.findIndex((count, at) => count === least && !keepLabels.includes(factor.names[at]));
  const label = factor.names[level];
  const rows = fileRowsWhere(build, (row) => factor.codes[row] === level);
  const message = `${factor.name} = ${quote(label)} occurs in only ${least} of the ${countOf(groups.count, noun)} (${nameRows(rows)}), where other levels occur in most. Check the label, or leave this level out.`;
  throw new Refusal("rare-level", message, {
    place: placeOf(rows, factor.name),
    fixes: [...rareLevelFixes(build, factor, level), keepFix(build, "It is a real level", [label])],
  });
}

function drop(build: Build, { names, holds }: Shortfall, noun: string, factor: Grouping): true {
  const rows = leaveOut(build, holds);
  const message = `Left out for lacking a level of ${factor.name}: ${noun}${names.length > 1 ? "s" : ""} ${quoteAll(names)}, with ${countRows(rows)}. The results describe the rest, and assume that the treatments did not cause the gaps.`;
  build.notes.push({ code: `${noun}s-dropped`, severity: "warning", message, place: placeOf(rows) });
  return true;
}

/** Leaves out the incomplete whole-plots if the settings ask, and returns whether there were any. */
export function dropShortPlots(build: Build, arrangement: Arrangement): boolean {
  const short = build.options.dropIncomplete ? shortPlots(arrangement) : null;
  return Boolean(short?.mayDrop && drop(build, short, "whole-plot", arrangement.b));
}

export function dropShortBlocks(build: Build, arrangement: Arrangement): boolean {
  const short = build.options.dropIncompleteBlocks ? shortBlocks(arrangement) : null;
  return Boolean(short?.mayDrop && drop(build, short, "block", arrangement.a));
}

const andOthers = ({ names }: Shortfall, factor: Grouping): string =>
  names.length > 1
    ? ` ${quoteAll(names.slice(1))} also ${names.length > 2 ? "lack" : "lacks"} a level of ${factor.name}.`
    : "";

/** "keeps 60 of 71 rows" */
function cost(build: Build, goes: (row: number) => boolean): string {
  const [kept, all] = [(row: number) => !goes(row), () => true].map((test) => fileRowsWhere(build, test).length);
  return `keeps ${formatCount(kept)} of ${countOf(all, "row")}`;
}

/** Where one level is all that several groups lack, as when a variety is added later, leaving it out costs least. */
function lateLevelFixes(build: Build, { factors }: Arrangement, groups: Grouping): Fix[] {
  return factors.flatMap((factor) => {
    const presence = spread(factor, groups);
    const lacking = [...presence.keys()].filter((level) => presence[level] < groups.count);
    if (factor.count < 3 || lacking.length !== 1 || presence[lacking[0]] > groups.count - 2) return [];
    const { label, change } = leaveOutFix(build, factor.name, factor.names[lacking[0]]);
    return [{ label: `${label}, which ${cost(build, (row) => factor.codes[row] === lacking[0])}`, change }];
  });
}

/** The file's numbers for the rows of the short groups, with those that were left out since the groups were `labelled`. */
function rowsToCheck({ table }: Build, labelled: Grouping, groups: Grouping, { holds }: Shortfall): number[] {
  const short = new Set(groups.firstRow.filter(holds).map((row) => labelled.codes[row]));
  return [...table.fileRows.filter((_, row) => short.has(labelled.codes[row]))];
}

/** Names a whole-plot that lacks a level of the later stages. */
export function gapInPlots(build: Build, arrangement: Arrangement, labelled: Arrangement): Refusal | null {
  const { a, b, plots, blocks } = arrangement;
  const short = shortPlots(arrangement);
  if (!short) return null;
  const rows = rowsToCheck(build, labelled.plots, plots, short);
  const rest = { ...a, codes: a.codes.map((code, row) => (short.holds(row) ? -1 : code)) };
  const [left, before] = [spread(blocks, rest), spread(blocks, a)];
  const isBroken = (block: number): boolean => blocks.count > 1 && left[block] < before[block];
  const alsoBlocks = left.some((count, block) => count > 0 && isBroken(block));
  const these = short.names.length > 1 ? `these ${countOf(short.names.length, "whole-plot")}` : "this whole-plot";
  const what = alsoBlocks ? `${these} and ${short.names.length > 1 ? "their blocks" : "its block"}` : these;
  const mayDrop = short.mayDrop && (!alsoBlocks || left.filter((_, block) => !isBroken(block)).length >= 2);
  const kept = cost(build, (row) => short.holds(row) || isBroken(blocks.codes[row]));
  const fix = {
    label: `Leave out ${what}`,
    change: { dropIncomplete: true, ...(alsoBlocks && { dropIncompleteBlocks: true }) },
  };
  const gaps = build.kept.includes(-1) ? " Rows with missing values do not count." : "";
  const way = mayDrop
    ? `, or leave out ${what}, which ${kept}.`
    : ". Too few whole-plots are complete to go on without them.";
  return new Refusal(
    "incomplete-whole-plot",
    `Whole-plot ${quote(short.names[0])} has no unit at ${b.name} = ${quoteAll(short.lacking)}, so it cannot compare the levels of ${b.name}.${andOthers(short, b)}${gaps} Check ${nameRows(rows)}${way}`,
    { place: placeOf(rows, b.name), fixes: [...lateLevelFixes(build, arrangement, plots), ...(mayDrop ? [fix] : [])] },
  );
}

/** Names a block that lacks a level of the first stage. */
export function gapInBlocks(build: Build, arrangement: Arrangement, labelled: Arrangement): Refusal | null {
  const { a, blocks } = arrangement;
  const short = shortBlocks(arrangement);
  if (!short) return null;
  const rows = rowsToCheck(build, labelled.blocks, blocks, short);
  const these = short.names.length > 1 ? `these ${countOf(short.names.length, "block")}` : "this block";
  const way = short.mayDrop
    ? `Check ${nameRows(rows)}, or leave ${these} out, which ${cost(build, short.holds)}.`
    : `No block is complete, so check that ${blocks.name} names the blocks.`;
  const fix = { label: `Leave out ${these}`, change: { dropIncompleteBlocks: true } };
  return new Refusal(
    "incomplete-block",
    `Block ${quote(short.names[0])} has no whole-plot at ${a.name} = ${quoteAll(short.lacking)}, so it cannot compare the levels of ${a.name}.${andOthers(short, a)} ${way}`,
    {
      place: placeOf(rows, a.name),
      fixes: [...lateLevelFixes(build, arrangement, blocks), ...(short.mayDrop ? [fix] : [])],
    },
  );
}
