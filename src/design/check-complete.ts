import { type Fix, Refusal } from "../base/note.ts";
import { countOf } from "../base/text.ts";
import { spread } from "../intake/labels.ts";
import { nameRows, placeOf, quote, quoteAll } from "../intake/wording.ts";
import { type Build, countRows, fileRowsWhere, leaveOut } from "./build.ts";
import { rareLevelFixes } from "./check-factors.ts";
import type { Arrangement, Grouping } from "./grouping.ts";

/** The groups that lack some level of a factor. */
interface Shortfall {
  names: string[];
  /** The levels that the first of them lacks. */
  lacking: string[];
  holds: (row: number) => boolean;
}

function shortfallOf(groups: Grouping, factor: Grouping): Shortfall | null {
  const levels = spread(groups, factor);
  const first = levels.findIndex((count) => count < factor.count);
  if (first < 0) return null;
  const present = new Set(factor.codes.filter((_, row) => groups.codes[row] === first));
  return {
    names: groups.names.filter((_, group) => levels[group] < factor.count),
    lacking: factor.names.filter((_, level) => !present.has(level)),
    holds: (row) => levels[groups.codes[row]] < factor.count,
  };
}

/** Where most groups lack one level, the fault lies with the level. */
function refuseRareLevel(build: Build, groups: Grouping, factor: Grouping, noun: string): void {
  const presence = spread(factor, groups);
  const level = presence.indexOf(Math.min(...presence));
  if (presence[level] > groups.count / 4 && presence[level] > 1) return;
  if (2 * presence[level] >= groups.count || Math.max(...presence) <= groups.count / 2) return;
  const rows = fileRowsWhere(build, (row) => factor.codes[row] === level);
  const message = `${factor.name} = ${quote(factor.names[level])} occurs in only ${presence[level]} of the ${countOf(groups.count, noun)} (${nameRows(rows)}), and every ${noun} needs every level. Check the label, or leave this level out.`;
  throw new Refusal("rare-level", message, {
    place: placeOf(rows, factor.name),
    fixes: rareLevelFixes(build, factor, level),
  });
}

function drop(build: Build, { names, holds }: Shortfall, noun: string, factor: Grouping): void {
  const rows = leaveOut(build, holds);
  const message = `Left out for lacking a level of ${factor.name}: ${noun}${names.length > 1 ? "s" : ""} ${quoteAll(names)}, with ${countRows(rows)}. The results describe the rest, and assume that the treatments did not cause the gaps.`;
  build.notes.push({ code: `${noun}s-dropped`, severity: "warning", message, place: placeOf(rows) });
}

const andOthers = ({ names }: Shortfall, factor: Grouping): string =>
  names.length > 1
    ? ` ${quoteAll(names.slice(1))} also ${names.length > 2 ? "lack" : "lacks"} a level of ${factor.name}.`
    : "";

/** Every whole-plot holds every level of the sub-plot factor. Returns whether some were left out to make it so. */
export function completePlots(build: Build, { a, b, plots, blocks }: Arrangement): boolean {
  const short = shortfallOf(plots, b);
  if (!short) return false;
  const mayDrop = plots.count - short.names.length >= 4;
  if (build.options.dropIncomplete && mayDrop) {
    drop(build, short, "whole-plot", b);
    return true;
  }
  refuseRareLevel(build, plots, b, "whole-plot");
  if (spread(plots, b).every((count) => count === 1)) {
    const message = `No ${plots.name} holds more than one level of ${b.name}. A whole-plot is the larger group that is split among the levels of ${b.name}, so choose the column that names those groups.`;
    throw new Refusal("plots-not-split", message, { place: { column: b.name } });
  }
  const rows = fileRowsWhere(build, short.holds);
  const rest = { ...a, codes: a.codes.map((code, row) => (short.holds(row) ? -1 : code)) };
  const alsoBlocks = blocks.count > 1 && spread(blocks, rest).some((count) => count > 0 && count < a.count);
  const these = short.names.length > 1 ? `these ${countOf(short.names.length, "whole-plot")}` : "this whole-plot";
  const fix: Fix = alsoBlocks
    ? {
        label: `Leave out ${these} and ${short.names.length > 1 ? "their blocks" : "its block"}`,
        change: { dropIncomplete: true, dropIncompleteBlocks: true },
      }
    : { label: `Leave out ${these}`, change: { dropIncomplete: true } };
  const gaps = build.kept.includes(-1) ? " Rows with missing values do not count." : "";
  const way = mayDrop ? `, or leave ${these} out.` : ". Too few whole-plots are complete to go on without them.";
  throw new Refusal(
    "incomplete-whole-plot",
    `Whole-plot ${quote(short.names[0])} has no unit at ${b.name} = ${quoteAll(short.lacking)}, so it cannot compare the levels of ${b.name}.${andOthers(short, b)}${gaps} Check ${nameRows(rows)}${way}`,
    { place: placeOf(rows, b.name), fixes: mayDrop ? [fix] : [] },
  );
}

/** Every block holds every level of the whole-plot factor. Returns whether some were left out to make it so. */
export function completeBlocks(build: Build, { a, blocks }: Arrangement): boolean {
  const short = shortfallOf(blocks, a);
  if (!short) return false;
  const mayDrop = short.names.length < blocks.count;
  if (build.options.dropIncompleteBlocks && mayDrop) {
    drop(build, short, "block", a);
    return true;
  }
  refuseRareLevel(build, blocks, a, "block");
  const rows = fileRowsWhere(build, short.holds);
  const these = short.names.length > 1 ? `these ${countOf(short.names.length, "block")}` : "this block";
  const way = mayDrop
    ? `Check ${nameRows(rows)}, or leave ${these} out.`
    : `No block is complete, so check that ${blocks.name} names the blocks.`;
  throw new Refusal(
    "incomplete-block",
    `Block ${quote(short.names[0])} has no whole-plot at ${a.name} = ${quoteAll(short.lacking)}, so it cannot compare the levels of ${a.name}.${andOthers(short, a)} ${way}`,
    {
      place: placeOf(rows, a.name),
      fixes: mayDrop ? [{ label: `Leave out ${these}`, change: { dropIncompleteBlocks: true } }] : [],
    },
  );
}
