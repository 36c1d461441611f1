import { dot, range, sum } from "../base/algebra.ts";
import type { Problem } from "../base/note.ts";
import type { ContrastInput, ContrastPreset, InferenceOptions, Weight } from "../base/settings.ts";
import { countOf, formatCount, listOf } from "../base/text.ts";
import type { Sides } from "../design/combinations.ts";
import type { Factor } from "../design/design.ts";
import { levelValues } from "../intake/labels.ts";
import type { LabelledWeights } from "./level-weights.ts";
import {
  againstBaseline,
  cellWeights,
  levelDifference,
  levelIndicator,
  levelMean,
  levelName,
} from "./level-weights.ts";
import { pairsAmong } from "./means/families.ts";
import { parseWeight } from "./weights.ts";

/** A contrast that cannot be formed costs only itself. */
export type AskedRow = LabelledWeights | { label: string; problem: Problem };

export interface WeightedSet<Row = LabelledWeights> {
  set: ContrastPreset | "custom";
  label: string;
  /** Weights are on the combinations of the two sides, with the inner one running fastest. */
  rows: Row[];
}

const MAX_CONTRASTS = 5000;
/** Of a set: its contrasts times the combinations. */
const MAX_WEIGHTS = 4e6;
const TREND_NAMES = ["linear", "quadratic", "cubic"];

function allPairs(factor: Factor): LabelledWeights[] {
  return pairsAmong(range(factor.levels.length)).map(([first, second]) => levelDifference(factor, second, first));
}

/** Each trend is the leading coefficient of the least-squares polynomial through the level means. */
function trends(factor: Factor, values: number[]): LabelledWeights[] {
  const centred = values.map((value) => value - sum(values) / values.length);
  const polynomials = [values.map(() => 1)];
  return TREND_NAMES.slice(0, values.length - 1).map((name, degree) => {
    let next = polynomials[degree].map((value, level) => value * centred[level]);
    for (const earlier of polynomials) {
      const overlap = dot(next, earlier) / dot(earlier, earlier);
      next = next.map((value, level) => value - overlap * earlier[level]);
    }
    polynomials.push(next);
    return { label: `${factor.name}: ${name} trend`, weights: next.map((value) => value / dot(next, next)) };
  });
}

function presetSet([outer, inner]: Sides, set: ContrastPreset, chosen: ContrastPreset[]): WeightedSet<AskedRow> {
  const [kind, side] = set.split("-") as ["simple" | "pairs" | "trend", "a" | "b"];
  const [factor, other] = side === "a" ? [outer, inner] : [inner, outer];
  const [count, others] = [factor.levels.length, other.levels.length];
  const label = {
    simple: `Effects of ${factor.name} at each level of ${other.name}`,
    pairs: `All pairs of ${factor.name}`,
    trend: `Trends over ${factor.name}`,
  }[kind];
  const declined = (code: string, message: string): WeightedSet<AskedRow> => {
    const fixes = [
      { label: "Leave these contrasts out", change: { contrastSets: chosen.filter((name) => name !== set) } },
    ];
    return { set, label, rows: [{ label, problem: { code, message, fixes } }] };
  };
  if (count < 2)
    return declined("bad-contrast", `The plots were not split, so ${set} has no second factor to compare.`);
  const size = { simple: (count - 1) * others, pairs: (count * (count - 1)) / 2, trend: TREND_NAMES.length }[kind];
  if (size > MAX_CONTRASTS || size * count * others > MAX_WEIGHTS) {
    const message = `${label} would be ${formatCount(size)} contrasts of ${formatCount(count * others)} combinations, which is too many. Type those that matter as your own contrasts.`;
    return declined("too-many-contrasts", message);
  }
  const spread = (rows: LabelledWeights[], over: number[], naming: (own: string) => string): LabelledWeights[] =>
    rows.map(({ label: own, weights }) => ({
      label: naming(own),
      weights: side === "a" ? cellWeights(weights, over) : cellWeights(over, weights),
    }));
  if (kind === "simple") {
    const rows = other.levels.flatMap((level, at) =>
      spread(
        againstBaseline(factor),
        levelIndicator(other, at),
        (own) => `${factor.name}: ${own} at ${levelName(other, level)}`,
      ),
    );
    return { set, label, rows };
  }
  if (kind === "pairs")
    return { set, label, rows: spread(allPairs(factor), levelMean(other), (own) => `${factor.name}: ${own}`) };
  const values = levelValues(factor);
  if (values) return { set, label, rows: spread(trends(factor, values), levelMean(other), (own) => own) };
  const message = `A trend needs numeric levels, but those of ${factor.name} are ${listOf(factor.levels)}. Type the weights as your own contrast.`;
  return declined("levels-not-numeric", message);
}

function customRow([outer, inner]: Sides, input: ContrastInput, all: ContrastInput[]): AskedRow {
  const refuse = (fault: string): AskedRow => {
    const fixes = [{ label: "Leave this contrast out", change: { contrasts: all.filter((other) => other !== input) } }];
    return {
      label: input.name,
      problem: { code: "bad-contrast", message: `Contrast "${input.name}" ${fault}`, fixes },
    };
  };
  if (outer.levels.length * inner.levels.length > MAX_WEIGHTS) return refuse("has too many combinations to weight.");
  const cells = outer.levels.flatMap((a) => inner.levels.map((b) => ({ a, b })));
  const cellName = ({ a, b }: { a: string; b: string }): string => `${outer.name} = ${a}, ${inner.name} = ${b}`;
  const entries: (Weight | { a: string; b: string; weight: Weight })[] = input.weights;
  if (entries.some((entry) => typeof entry !== "object") && entries.length !== cells.length) {
    const order = listOf(cells.map(({ a, b }) => `(${a}, ${b})`));
    return refuse(
      `has ${countOf(entries.length, "weight")}, but there are ${cells.length} cells. Give one for each of ${order}.`,
    );
  }
  const weights = cells.map(() => 0);
  for (const [position, entry] of entries.entries()) {
    const named = typeof entry === "object" ? entry : { ...cells[position], weight: entry };
    const [a, b] = [outer.levels.indexOf(named.a), inner.levels.indexOf(named.b)];
    const weight = parseWeight(named.weight);
    if (weight === 0) continue;
    if (a < 0 || b < 0)
      return refuse(`puts a weight on ${cellName(named)}, which is no cell of this design. Remove that weight.`);
    if (weight === null)
      return refuse(`has "${named.weight}" at ${cellName(named)}. Write a number or a fraction, such as -1 or 1/3.`);
    weights[a * inner.levels.length + b] += weight;
  }
  if (weights.every((weight) => weight === 0)) return refuse("has no weight but 0. Give at least one cell a weight.");
  return { label: input.name, weights };
}

/** The ready-made sets that were chosen, then the user's own contrasts as one set. */
export function contrastSetsOf(
  sides: Sides,
  { contrastSets, contrasts }: Pick<InferenceOptions, "contrastSets" | "contrasts">,
): WeightedSet<AskedRow>[] {
  const sets = [...new Set(contrastSets)].map((set) => presetSet(sides, set, contrastSets));
  if (contrasts.length === 0) return sets;
  const rows = contrasts.map((input) => customRow(sides, input, contrasts));
  return [...sets, { set: "custom", label: "Your own contrasts", rows }];
}

/** Less the contrasts that could not be formed, and any set that this empties. */
export function formedSets(sets: WeightedSet<AskedRow>[]): WeightedSet[] {
  return sets
    .map((set) => ({ ...set, rows: set.rows.filter((row) => "weights" in row) }))
    .filter(({ rows }) => rows.length > 0);
}
