import { type Fix, Refusal } from "../../base/note.ts";
import { nearestName, withDigits } from "../../base/spelling.ts";
import { countOf, formatCount, listOf } from "../../base/text.ts";
import { blankLevelFix } from "../../intake/blank-levels.ts";
import { correctionFixes } from "../../intake/corrections.ts";
import { crossGroups, groupSizes, spread } from "../../intake/labels.ts";
import { LIMITS } from "../../intake/limits.ts";
import { nameRows, placeOf, quote, quoteAll } from "../../intake/wording.ts";
import { spellSplit, splitOf, swapFix } from "../roles/two-factor.ts";
import { type Build, fileRowsWhere } from "../rows/build.ts";
import { relabelFix } from "../rows/settle-labels.ts";
import type { Arrangement, Grouping } from "./grouping.ts";

/** Ways out for a level too rare to be one: read it as the level that it resembles, or leave its rows out. */
export function rareLevelFixes(build: Build, factor: Grouping, level: number): Fix[] {
  const [label, sizes] = [factor.names[level], groupSizes(factor)];
  const commoner = factor.names.filter((_, other) => sizes[other] > sizes[level]);
  // "w3" is one letter from "w1", but is no slip for it.
  const meant =
    commoner.find((name) => name === withDigits(label)) ??
    nearestName(
      label,
      commoner.filter((name) => name.replace(/\D/g, "") === label.replace(/\D/g, "")),
    );
  const respell = meant === undefined ? [] : [relabelFix(build, factor.name, [label], meant)];
  return factor.count > 2 ? [...respell, leaveOutFix(build, factor.name, label)] : respell;
}

export function leaveOutFix({ options: { leaveOut } }: Build, column: string, level: string): Fix {
  const earlier = Object.hasOwn(leaveOut, column) ? leaveOut[column] : [];
  return { label: `Leave out ${quote(level)}`, change: { leaveOut: { ...leaveOut, [column]: [...earlier, level] } } };
}

export function checkLevelCounts({ table }: Build, { factors }: Arrangement): void {
  for (const { name, names, count } of factors) {
    if (count >= 2) continue;
    const message = `${name} is ${quote(names[0])} in every row that can be used, so there is nothing to compare. A factor needs two levels or more: choose another column.`;
    const hasBlanks = table.columns.some((column) => column.name === name && column.labels().codes.includes(-1));
    const blanks = hasBlanks ? " If a blank cell means untreated, read blanks as a level." : "";
    throw new Refusal("one-level", message + blanks, {
      place: { column: name },
      fixes: hasBlanks ? [blankLevelFix(table, name)] : [],
    });
  }
}

/** `counts` are the levels that each factor brings to the combinations. */
export function checkCellCount(counts: { name: string; count: number }[]): void {
  const cells = counts.reduce((product, { count }) => product * count, 1);
  if (cells <= LIMITS.cells) return;
  const [{ name }] = counts.toSorted((left, right) => right.count - left.count);
  const levels = listOf(
    counts.map((one, at) => `${one.name} has ${formatCount(one.count)}${at === 0 ? " levels" : ""}`),
    12,
  );
  throw new Refusal(
    "too-many-cells",
    `${levels}, which make ${formatCount(cells)} treatment combinations. The limit is ${formatCount(LIMITS.cells)}. Check that ${name} is a treatment, and not a measurement or a serial number.`,
    { place: { column: name } },
  );
}

/** Every whole-plot has one level of the whole-plot factor. */
export function checkOneLevelEach(build: Build, arrangement: Arrangement): void {
  const { a, b, plots, blocks } = arrangement;
  const levels = spread(plots, a);
  const mixed = levels.filter((count) => count > 1).length;
  if (mixed === 0) return;
  const plot = levels.findIndex((count) => count > 1);
  const found = `Whole-plot ${quote(plots.names[plot])} has more than one level of ${a.name}`;
  const place = { column: a.name };
  if (mixed > plots.count / 2 && spread(plots, b).filter((count) => count > 1).length < plots.count / 4) {
    const message = `The factors seem to be the wrong way round. ${a.name} varies inside the whole-plots, as in ${quote(plots.names[plot])}, and ${b.name} does not. The whole-plot factor is the one given to a whole-plot as a whole, so swap them.`;
    throw new Refusal("factors-swapped", message, { place, fixes: [swapFix(build.options, a.name, b.name)] });
  }
  const [{ ids }] = splitOf(build.options);
  const pairs = crossGroups([plots, a]);
  if (mixed > plots.count / 2 && spread(pairs, b).filter((count) => count > 1).length > pairs.count / 2) {
    const fixes: Fix[] = [
      { label: `The numbers restart in each ${a.name}`, change: spellSplit({ ids: [a.name, ...ids] }) },
    ];
    if (blocks.count === 1)
      fixes.push({
        label: `${plots.name} names blocks`,
        change: { block: [...build.options.block, ...ids], ...spellSplit({ ids: [a.name] }) },
      });
    const message = `${found}, as do most others. If ${plots.name} starts again in each level of ${a.name}, the two columns together name a whole-plot. If each ${plots.name} is a block that holds every level, use it as the blocks.`;
    throw new Refusal("plot-labels-restart", message, { place, fixes });
  }
  const sizes = new Int32Array(a.count);
  for (const [row, code] of plots.codes.entries()) if (code === plot) sizes[a.codes[row]]++;
  const usual = sizes.indexOf(Math.max(...sizes));
  const rows = fileRowsWhere(build, (row) => plots.codes[row] === plot && a.codes[row] !== usual);
  const odd = a.names.filter((_, level) => sizes[level] > 0 && level !== usual);
  const others =
    mixed > 1 ? ` ${countOf(mixed - 1, "other whole-plot has", "other whole-plots have")} the same fault.` : "";
  const level = a.names.indexOf(odd[0]);
  const isSlip = groupSizes(a)[level] === sizes[level];
  const skip = {
    label: `Leave out ${nameRows(rows)}`,
    change: { skipRows: [...build.table.options.skipRows, ...rows] },
  };
  throw new Refusal(
    "factor-varies-in-plot",
    `${found}: ${quoteAll(odd)} in ${nameRows(rows)}, and ${quote(a.names[usual])} in the rest. A whole-plot gets one level as a whole. Correct the label, or check which column names the whole-plots.${others}`,
    {
      place: placeOf(rows, a.name),
      fixes: [
        ...(isSlip ? [relabelFix(build, a.name, [odd[0]], a.names[usual])] : []),
        ...(!isSlip && rows.length <= 20 ? correctionFixes(build.table, a.name, rows, a.names[usual]) : []),
        ...(rows.length <= 20 ? [skip] : []),
      ],
    },
  );
}

/** Without two whole-plots at a level, nothing shows how much they vary by chance. */
export function lackOfReplication(build: Build, { a, plots, factors }: Arrangement): Refusal | null {
  const counts = spread(a, plots);
  const level = counts.findIndex((count) => count < 2);
  if (level < 0) return null;
  if (plots.count === a.count) {
    const message = `Each level of ${a.name} has only one whole-plot, so its effect cannot be told from chance differences between them. Each needs two or more. If the table has blocks, replicates or plot numbers, use them to name the whole-plots.`;
    return new Refusal("too-few-whole-plots", message, { place: { column: a.name } });
  }
  const rows = fileRowsWhere(build, (row) => a.codes[row] === level);
  const message = `${a.name} = ${quote(a.names[level])} has only one whole-plot, ${quote(plots.names[plots.codes[a.firstRow[level]]])} (${nameRows(rows)}). Each level needs two or more, to show how much whole-plots vary by chance. Check the label, or leave this level out.`;
  const fixes = factors.includes(a) ? rareLevelFixes(build, a, level) : [];
  return new Refusal("too-few-whole-plots", message, { place: placeOf(rows, a.name), fixes });
}
