import { crossGroups, type Groups, runCount } from "../../intake/labels.ts";
import { nameScore, nameSuggests } from "../../intake/name-hints.ts";
import { type Candidate, constancy, coverage } from "./candidates.ts";

/** A reading of the table as a split-plot. */
export interface Structure {
  /** With `a` if `crossed`, these name a whole-plot. */
  base: Candidate[];
  crossed: boolean;
  a: Candidate;
  b: Candidate;
  plots: Groups;
  /** Each whole-plot's rows stand together in the file. */
  contiguous: boolean;
}

export interface Given {
  block: Candidate[];
  wholePlot: Candidate[];
  a?: Candidate;
  b?: Candidate;
}

const NESTED = 2;
const CONTIGUOUS = 1.5;
const BALANCED = 1;
/** Rows visited in all, which bounds the search on a long table with many columns. */
const BUDGET = 40e6;

export const isBlockLike = ({ name }: Candidate): boolean => nameScore(name, { block: 1, site: 1, replicate: 1 }) > 0;
const isPlotLike = ({ name }: Candidate): boolean => nameSuggests(name, "wholePlot");

const AS_FACTOR = { treatment: 1, block: -5, replicate: -5, site: -1, position: -4, serial: -2, covariate: -1 };

export function factorScore({ clue, count, position, countsUp }: Candidate, factor: "a" | "b"): number {
  // Places numbered inside each whole-plot look just like a sub-plot factor, so any named levels come first.
  const asPlace = countsUp ? 0.3 + nameScore(clue, { subPlot: 1.2 }) : 0;
  return factor === "a"
    ? nameScore(clue, { ...AS_FACTOR, outerFactor: 1.5, wholePlot: -2, repeat: -2 }) -
        0.3 * Math.log2(count) -
        0.02 * position
    : nameScore(clue, { ...AS_FACTOR, innerFactor: 1, wholePlot: -4, repeat: -6 }) - 0.01 * position - asPlace;
}

function baseScore(base: Candidate[]): number {
  const weights = {
    block: 3,
    replicate: 3,
    site: 1.5,
    wholePlot: 2,
    position: -4,
    repeat: -1,
    treatment: -2,
    covariate: -2,
    outerFactor: -1,
    innerFactor: -1,
  };
  const scores = base.map(
    ({ clue, column }) => Math.min(3, nameScore(clue, weights)) - 2 * Number(column.tally.fractional),
  );
  return Math.max(0, base.length - 1) + (base.length > 0 ? Math.max(...scores) : 0);
}

function possibleBases(candidates: Candidate[], given: Given): Candidate[][] {
  if (given.wholePlot.length > 0) return [[...new Set([...given.block, ...given.wholePlot])]];
  const blockLike = candidates.filter(isBlockLike).slice(0, 3);
  const blockSets =
    given.block.length > 0
      ? [given.block]
      : [
          ...blockLike.map((one) => [one]),
          ...blockLike.flatMap((one, at) => blockLike.slice(at + 1).map((two) => [one, two])),
          blockLike,
        ];
  const withPlots = blockSets.flatMap((set) =>
    candidates.filter((one) => isPlotLike(one) && !set.includes(one)).map((one) => [...set, one]),
  );
  if (given.block.length > 0) return [given.block, ...withPlots];
  const needsEveryPart = (base: Candidate[]): boolean =>
    base.length > 1 && base.every(({ count }) => count < crossGroups(base).count);
  return [...candidates.map((one) => [one]), ...[...blockSets, ...withPlots].filter(needsEveryPart)];
}

type Plots = Pick<Structure, "plots" | "crossed" | "contiguous">;

/** The whole-plots that `base` gives if `a` is their treatment, or null where it cannot be. */
function plotsOf(base: Candidate[], a: Candidate, given: Given): Plots | null {
  const groups = crossGroups(base);
  const { share, levels } = constancy(groups, a);
  const crossed = share < 0.85;
  if (given.wholePlot.length > 0 && crossed && !given.a) return null;
  if (crossed ? coverage(groups, a).share < 0.6 : levels < 2 || groups.count < 2 * levels - 1) return null;
  // Where tanks alone carry the treatment, "rep" counts the units inside a tank.
  const plot = base.length > 1 && given.wholePlot.length + given.block.length === 0 ? base.find(isPlotLike) : undefined;
  if (plot && (crossed || (!nameSuggests(base[0].name, "block") && constancy(plot, a).share >= 0.85))) return null;
  const plots = crossed ? crossGroups([groups, a]) : groups;
  return { plots, crossed, contiguous: runCount(plots) <= 1.15 * plots.count };
}

/** Tries the likeliest readings first, and stops when no other could score higher. */
export function findStructure(candidates: Candidate[], given: Given): Structure | null {
  const [asA, asB] = (["a", "b"] as const).map((factor) =>
    (given[factor] ? [given[factor]] : candidates).map((column) => ({ column, score: factorScore(column, factor) })),
  );
  const trials = possibleBases(candidates, given).flatMap((base) => {
    const score = baseScore(base);
    return asA
      .filter((a) => !base.includes(a.column) || given.wholePlot.includes(a.column))
      .flatMap((a) => {
        const stage: { base: Candidate[]; a: Candidate; found?: Plots | null } = { base, a: a.column };
        const others = asB.filter((b) => b.column !== a.column && !base.includes(b.column));
        return others.map((b) => ({ stage, b: b.column, prior: score + a.score + b.score }));
      });
  });
  trials.sort((x, y) => y.prior - x.prior);

  let [best, bestScore, visited] = [null as Structure | null, Number.NEGATIVE_INFINITY, 0];
  for (const { stage, b, prior } of trials) {
    if (prior + NESTED + CONTIGUOUS + BALANCED <= bestScore || visited > BUDGET) break;
    const { base, a } = stage;
    if (stage.found === undefined) [stage.found, visited] = [plotsOf(base, a, given), visited + b.codes.length];
    if (!stage.found || stage.found.plots.count * 2 > b.codes.length) continue;
    const { plots, crossed, contiguous } = stage.found;
    const { share, balanced } = coverage(plots, b);
    visited += b.codes.length;
    // Any three factors cross one another, so only a name or a tidy layout makes one of them a block.
    const isPlausible =
      !crossed || balanced || base.every((one) => isBlockLike(one) || isPlotLike(one) || given.block.includes(one));
    if (share < 0.6 || !isPlausible) continue;
    const score =
      prior +
      NESTED * Number(!crossed) +
      CONTIGUOUS * Number(contiguous) +
      BALANCED * Number(balanced) -
      6 * (1 - share);
    if (score > bestScore) [best, bestScore] = [{ base, a, b, ...stage.found }, score];
  }
  return best;
}
