// Saturation designs, where a whole-plot's treatment sets the share of its units that is treated.
import { range, sum } from "../../base/algebra.ts";
import { fTail } from "../../base/distributions.ts";
import { type Note, Refusal } from "../../base/note.ts";
import { listOf } from "../../base/text.ts";
import { firstRows } from "../../intake/labels.ts";
import { quote, quoteAll } from "../../intake/wording.ts";
import { type Sides, sidesOf } from "../combinations.ts";
import { type Design, isTwoStage, type Shares } from "../design.ts";
import { findLevel } from "./factors.ts";
import { hasSeveralAtALevel } from "./plot-means.ts";

/** A dependence is plain when chance would give it this seldom, and the shares differ by this much or by half. */
const PLAIN_P = 0.001;
const PLAIN_GAP = 0.1;
/** A stated share this far from the table's is more likely a slip than a loss of units. */
const FAR_FROM_TABLE = 0.2;

const FROM_TABLE = { label: "Take the shares from the table", change: { shares: {} } };

interface Counts {
  sides: Sides;
  /** By outer level and whole-plot, the units at each inner level. */
  plots: number[][][];
  /** By outer level, each inner level's share of all the units. */
  pooled: number[][];
}

const asShares = (counts: number[]): number[] => counts.map((count) => count / sum(counts));
const percent = (share: number): string => `${(100 * share).toFixed(0)}%`;

function countsOf(design: Design): Counts {
  const [outer, inner] = sidesOf(design);
  const { units } = design.stages[0];
  const byPlot = range(units.count).map(() => inner.levels.map(() => 0));
  for (let unit = 0; unit < design.units; unit++) byPlot[units.codes[unit]][inner.codes[unit]]++;
  const plots = outer.levels.map((): number[][] => []);
  for (const [plot, unit] of firstRows(units).entries()) plots[outer.codes[unit]].push(byPlot[plot]);
  const pooled = plots.map((own) => asShares(inner.levels.map((_, level) => sum(own.map((plot) => plot[level])))));
  return { sides: [outer, inner], plots, pooled };
}

/** Compares an inner level's share of a whole-plot across the outer levels, by a one-way ANOVA. */
function sharesDiffer({ sides: [, inner], plots }: Counts): boolean {
  return inner.levels.some((_, level) => {
    const shares = plots.map((own) => own.map((plot) => plot[level] / sum(plot)));
    const means = shares.map((own) => sum(own) / own.length);
    const [low, high] = [Math.min(...means), Math.max(...means)];
    if (high - low < Math.min(PLAIN_GAP, low / 2)) return false;
    const count = sum(shares.map(({ length }) => length));
    const grand = sum(shares.map(sum)) / count;
    const [df, errorDf] = [means.length - 1, count - means.length];
    const between = sum(means.map((mean, at) => shares[at].length * (mean - grand) ** 2)) / df;
    const within = sum(shares.flatMap((own, at) => own.map((share) => (share - means[at]) ** 2))) / errorDf;
    return low === 0 || !(within > 0) || fTail(between / within, df, errorDf) <= PLAIN_P / (inner.levels.length - 1);
  });
}

/** The treated are those off the baseline. Where they have several levels, the table says how they divide. */
function statedShares({ sides: [outer, inner], pooled }: Counts, stated: Record<string, number>): number[][] {
  const treated = new Map(
    Object.entries(stated).map(([level, share]) => [findLevel(outer.name, level, outer.levels, FROM_TABLE), share]),
  );
  const refuse = (message: string): Refusal =>
    new Refusal("bad-shares", message, { place: { column: outer.name }, fixes: [FROM_TABLE] });
  const lacking = outer.levels.filter((_, level) => !treated.has(level));
  if (lacking.length > 0)
    throw refuse(`No share is given for ${outer.name} = ${quoteAll(lacking)}. Give one for every level, or for none.`);
  return pooled.map((found, level) => {
    const [share, inTable] = [treated.get(level) as number, 1 - found[inner.baseline]];
    const isAllOrNone = [share, inTable].some((one) => one === 0 || one === 1);
    if (isAllOrNone ? share !== inTable : Math.abs(share - inTable) > FAR_FROM_TABLE)
      throw refuse(
        `The share treated at ${outer.name} = ${quote(outer.levels[level])} is given as ${percent(share)}, but in the table ${(100 * inTable).toPrecision(3)}% of its units have ${inner.name} other than ${quote(inner.levels[inner.baseline])}. Correct the share, the baseline of ${inner.name}, or the labels.`,
      );
    return found.map((part, at) => (at === inner.baseline ? 1 - share : part && (share * part) / inTable));
  });
}

function sharesInWords({ sides: [outer, inner] }: Counts, byLevel: number[][]): string {
  const shown = inner.levels.length === 2 ? [1 - inner.baseline] : range(inner.levels.length);
  const atLevels = byLevel.map(
    (shares, level) => `${shown.map((at) => percent(shares[at])).join(" : ")} at ${quote(outer.levels[level])}`,
  );
  return `${inner.name} = ${shown.map((at) => quote(inner.levels[at])).join(" : ")} takes ${listOf(atLevels, 6)}`;
}

/** The shares that move with the first stage in a draw, if any do, and what to say of them. */
export function sharesOf(design: Design, stated: Record<string, number>): { shares?: Shares; notes: Note[] } {
  const [isStated, hasSeveral] = [Object.keys(stated).length > 0, hasSeveralAtALevel(design)];
  const canMove = hasSeveral && isTwoStage(design);
  if (isStated && !canMove) {
    const message =
      "Shares need one randomized stage on whole-plots, and one on the units inside them, with several units at a level. Leave the shares out.";
    throw new Refusal("bad-shares", message, { fixes: [{ ...FROM_TABLE, label: "Leave the shares out" }] });
  }
  if (!hasSeveral || design.factors.some(({ nestedIn }) => nestedIn.length > 0)) return { notes: [] };
  const counts = countsOf(design);
  if (!isStated && !sharesDiffer(counts)) return { notes: [] };
  const byLevel = isStated ? statedShares(counts, stated) : counts.pooled;
  const [outer, inner] = counts.sides;
  if (isStated && new Set(Object.values(stated)).size === 1) return { notes: [] };
  const found = { code: "shares-depend-on-whole-plot-level", place: { column: inner.name } };
  const words = sharesInWords(counts, byLevel);
  if (!canMove) {
    const message = `${words} of ${outer.name}. In this layout a draw keeps each whole-plot's shares. If ${outer.name} set them, the draws are not the real design, so do not rely on them.`;
    return {
      notes: design.factors.some(({ stage, randomized }) => stage && randomized)
        ? [{ ...found, severity: "warning", message }]
        : [],
    };
  }
  const message = `${outer.name} sets the shares: ${words}, ${isStated ? "as you stated" : "going by the table"}. In a draw, each whole-plot takes the share of the level that it is dealt.`;
  return {
    shares: { byLevel, source: isStated ? "stated" : "table" },
    notes: [{ ...found, severity: "info", message }],
  };
}

/** How many of `size` units get each level: the largest remainders round up, and no share above 0 goes without. */
export function countsFor(shares: number[], size: number): number[] {
  const exact = shares.map((share) => share * size);
  const counts = exact.map((count) => Math.floor(count + 1e-9));
  const byRemainder = range(shares.length).sort((x, y) => exact[y] - counts[y] - (exact[x] - counts[x]));
  for (const level of byRemainder.slice(0, size - sum(counts))) counts[level]++;
  for (const [level, share] of shares.entries()) {
    const largest = counts.indexOf(Math.max(...counts));
    if (share === 0 || counts[level] > 0 || counts[largest] < 2) continue;
    counts[largest]--;
    counts[level]++;
  }
  return counts;
}
