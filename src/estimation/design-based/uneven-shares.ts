import { fTail } from "../../base/distributions.ts";
import type { Note } from "../../base/note.ts";
import type { Design } from "../../design/design.ts";
import { quote } from "../../intake/wording.ts";
import { dimensionsOf } from "./dimensions.ts";
import { twoStageView } from "./experiment.ts";

/** A dependence is plain when chance would give it this seldom, and the shares differ by this much or by half. */
const PLAIN_P = 0.001;
const PLAIN_GAP = 0.1;

/** Compares each sub-plot level's share of a whole-plot across the whole-plot levels, by a one-way ANOVA. */
export function unevenShares(design: Design): Note[] {
  const experiment = twoStageView(design);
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
