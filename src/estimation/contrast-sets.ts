import { dot, range, sum } from "../base/algebra.ts";
import { Refusal } from "../base/note.ts";
import type { ContrastInput, ContrastPreset, InferenceOptions, Weight } from "../base/settings.ts";
import { countOf, formatCount, listOf } from "../base/text.ts";
import type { Factor } from "../design/design.ts";
import { levelValues } from "../intake/labels.ts";
import {
  againstBaseline,
  cellWeights,
  type Factors,
  type LabelledWeights,
  levelDifference,
  levelIndicator,
  levelMean,
  levelName,
} from "./design-based/cell-weights.ts";
import { parseWeight } from "./weights.ts";

export interface WeightedSet {
  set: ContrastPreset | "custom";
  label: string;
  rows: LabelledWeights[];
}

const MAX_CONTRASTS = 5000;
const TREND_NAMES = ["linear", "quadratic", "cubic"];

export function allPairs(factor: Factor): (LabelledWeights & { first: number; second: number })[] {
  return range(factor.levels.length).flatMap((first) =>
    range(factor.levels.length)
      .slice(first + 1)
      .map((second) => ({ first, second, ...levelDifference(factor, second, first) })),
  );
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

function presetSet({ factorA, factorB }: Factors, set: ContrastPreset, chosen: ContrastPreset[]): WeightedSet {
  const onA = set.endsWith("a");
  const [factor, other] = onA ? [factorA, factorB] : [factorB, factorA];
  const spread = (own: number[], rest: number[]): number[] => (onA ? cellWeights(own, rest) : cellWeights(rest, own));
  const refuse = (code: string, message: string): Refusal =>
    new Refusal(code, message, {
      fixes: [{ label: "Leave these contrasts out", change: { contrastSets: chosen.filter((name) => name !== set) } }],
    });
  if (set.startsWith("simple")) {
    const rows = other.levels.flatMap((level, index) =>
      againstBaseline(factor).map(({ label, weights }) => ({
        label: `${factor.name}: ${label} at ${levelName(other, level)}`,
        weights: spread(weights, levelIndicator(other, index)),
      })),
    );
    return { set, label: `Effects of ${factor.name} at each level of ${other.name}`, rows };
  }
  const averaged = (rows: LabelledWeights[], prefix: string): LabelledWeights[] =>
    rows.map(({ label, weights }) => ({ label: prefix + label, weights: spread(weights, levelMean(other)) }));
  if (set.startsWith("pairs")) {
    const pairs = allPairs(factor);
    if (pairs.length > MAX_CONTRASTS) {
      const message = `${factor.name} has ${formatCount(pairs.length)} pairs of levels, and a set holds at most ${formatCount(MAX_CONTRASTS)} contrasts. Type the pairs that matter as your own contrasts.`;
      throw refuse("too-many-contrasts", message);
    }
    return { set, label: `All pairs of ${factor.name}`, rows: averaged(pairs, `${factor.name}: `) };
  }
  const values = levelValues(factor);
  if (!values) {
    const message = `A trend needs numeric levels, but those of ${factor.name} are ${listOf(factor.levels)}. Type the weights as your own contrast.`;
    throw refuse("levels-not-numeric", message);
  }
  return { set, label: `Trends over ${factor.name}`, rows: averaged(trends(factor, values), "") };
}

function customRow({ factorA, factorB }: Factors, input: ContrastInput, all: ContrastInput[]): LabelledWeights {
  const refuse = (fault: string): Refusal =>
    new Refusal("bad-contrast", `Contrast "${input.name}" ${fault}`, {
      fixes: [{ label: "Leave this contrast out", change: { contrasts: all.filter((other) => other !== input) } }],
    });
  const cells = factorA.levels.flatMap((a) => factorB.levels.map((b) => ({ a, b })));
  const cellName = ({ a, b }: { a: string; b: string }): string => `${factorA.name} = ${a}, ${factorB.name} = ${b}`;
  const entries: (Weight | { a: string; b: string; weight: Weight })[] = input.weights;
  if (entries.some((entry) => typeof entry !== "object") && entries.length !== cells.length) {
    const order = listOf(cells.map(({ a, b }) => `(${a}, ${b})`));
    throw refuse(
      `has ${countOf(entries.length, "weight")}, but there are ${cells.length} cells. Give one for each of ${order}.`,
    );
  }
  const weights = cells.map(() => 0);
  for (const [position, entry] of entries.entries()) {
    const named = typeof entry === "object" ? entry : { ...cells[position], weight: entry };
    const [a, b] = [factorA.levels.indexOf(named.a), factorB.levels.indexOf(named.b)];
    const weight = parseWeight(named.weight);
    if (weight === 0) continue;
    if (a < 0 || b < 0)
      throw refuse(`puts a weight on ${cellName(named)}, which is no cell of this design. Remove that weight.`);
    if (weight === null)
      throw refuse(`has "${named.weight}" at ${cellName(named)}. Write a number or a fraction, such as -1 or 1/3.`);
    weights[a * factorB.levels.length + b] += weight;
  }
  if (weights.every((weight) => weight === 0)) throw refuse("has no weight but 0. Give at least one cell a weight.");
  return { label: input.name, weights };
}

/** The ready-made sets that were chosen, then the user's own contrasts as one set. */
export function contrastSetsOf(
  factors: Factors,
  { contrastSets, contrasts }: Pick<InferenceOptions, "contrastSets" | "contrasts">,
): WeightedSet[] {
  const sets = [...new Set(contrastSets)].map((set) => presetSet(factors, set, contrastSets));
  if (contrasts.length === 0) return sets;
  const rows = contrasts.map((input) => customRow(factors, input, contrasts));
  return [...sets, { set: "custom", label: "Your own contrasts", rows }];
}
