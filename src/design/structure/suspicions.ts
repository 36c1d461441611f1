import { fTail } from "../../base/distributions.ts";
import type { Note } from "../../base/note.ts";
import { dimensionsOf } from "../../estimation/design-based/dimensions.ts";
import type { Experiment } from "../../estimation/design-based/experiment.ts";
import { crossGroups, runCount } from "../../intake/labels.ts";
import { quote } from "../../intake/wording.ts";
import type { Build } from "../rows/build.ts";
import { swapFix } from "./check-factors.ts";
import type { Arrangement } from "./grouping.ts";

/** A dependence is plain when chance would give it this seldom, and the shares differ by this much or by half. */
const PLAIN_P = 0.001;
const PLAIN_GAP = 0.1;

/** Compares each sub-plot level's share of a whole-plot across the whole-plot levels, by a one-way ANOVA. */
export function unevenShares(experiment: Experiment): Note[] {
  const { factorA, factorB, plotLevel } = experiment;
  const { wholePlots, levelsA, levelsB, groupSize, plotSize, armSize, uniform } = dimensionsOf(experiment);
  if (uniform) return [];
  for (let b = levelsB - 1; b >= 0; b--) {
    const shares = Array.from(plotSize, (size, plot) => groupSize[plot * levelsB + b] / size);
    const means = new Float64Array(levelsA);
    for (const [plot, share] of shares.entries()) means[plotLevel[plot]] += share / armSize[plotLevel[plot]];
    const [low, high] = [Math.min(...means), Math.max(...means)];
    if (high - low < Math.min(PLAIN_GAP, low / 2)) continue;
    const grand = shares.reduce((sum, share) => sum + share, 0) / wholePlots;
    const between = means.reduce((sum, mean, a) => sum + armSize[a] * (mean - grand) ** 2, 0) / (levelsA - 1);
    const within =
      shares.reduce((sum, share, plot) => sum + (share - means[plotLevel[plot]]) ** 2, 0) / (wholePlots - levelsA);
    if (within > 0 && fTail(between / within, levelsA - 1, wholePlots - levelsA) > PLAIN_P / (levelsB - 1)) continue;
    const at = (mean: number): string =>
      `${(100 * mean).toFixed(0)}% of a whole-plot at ${factorA.name} = ${quote(factorA.levels[means.indexOf(mean)])}`;
    const message = `${factorB.name} = ${quote(factorB.levels[b])} takes ${at(high)}, but ${at(low)}. The randomization test keeps each whole-plot's shares when it redraws ${factorA.name}. If the shares were set by ${factorA.name}, those redraws are not the real design, so do not rely on them.`;
    return [
      { code: "shares-depend-on-whole-plot-level", severity: "warning", message, place: { column: factorB.name } },
    ];
  }
  return [];
}

/**
 * Where the whole-plots are only "block and factor", either factor makes a valid table. But rows in field order keep
 * the real whole-plots together, with the other factor shuffled inside them.
 */
export function swappedInFieldOrder(build: Build, arrangement: Arrangement): Note[] {
  const { a, b, blocks, plots } = arrangement;
  if (blocks.count < 2 || plots.count !== blocks.count * a.count || runCount(plots) <= 1.5 * plots.count) return [];
  const others = crossGroups([blocks, b]);
  if (runCount(others) > others.count) return [];
  const opening = new Set(
    a.codes.filter(
      (code, row) => code >= 0 && others.codes[row] !== others.codes[row - 1] && build.kept[row - 1] !== -1,
    ),
  );
  if (opening.size < 2) return [];
  const message = `The rows stand in groups that share a block and a level of ${b.name}, with ${a.name} shuffled inside each. That suggests ${b.name} went on the large plots, and the factors are the wrong way round.`;
  return [{ code: "factors-may-swap", severity: "warning", message, fixes: [swapFix(build, arrangement)] }];
}
