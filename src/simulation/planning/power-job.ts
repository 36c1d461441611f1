// Each repetition grows one experiment a replicate at a time, and analyses it at every step and for every size of
// whole-plot. The designs share their random numbers, so the curves are smooth and their differences are precise.

import { range } from "../../base/algebra.ts";
import { criticalValue } from "../../base/distributions.ts";
import { Random } from "../../base/random.ts";
import type { TwoStageTerm } from "../../base/results.ts";
import { TERMS } from "../../estimation/contrasts.ts";
import { MAX_REPLICATES } from "./plan.ts";
import { emptyCounts, type PowerCounts, type PowerStudy, plotSd } from "./power.ts";
import { RunningEffect } from "./running-effect.ts";

/** Half-widths are rounded to this fraction, which keeps their sums exact. */
const GRAIN = 2 ** -24;

export function openPower(
  study: PowerStudy,
): (request: { first: number; count: number }) => Record<TwoStageTerm, PowerCounts> {
  const { levelsA, blocked, unitsPerLevel } = study;
  const terms = TERMS.map((term) => {
    const effect = new RunningEffect(term, levelsA, blocked);
    return {
      term,
      critical: range(MAX_REPLICATES + 1).map((n) => (n < 2 ? 0 : criticalValue(study.level, effect.dfAt(n)))),
      signals: Float64Array.from(unitsPerLevel, (units) => study.effects[term] / plotSd(study, term, units)),
    };
  });
  return ({ first, count }) => {
    const counts = emptyCounts(study);
    for (let rep = first; rep < first + count; rep++) {
      for (const [stream, { term, critical, signals }] of terms.entries()) {
        const random = new Random(study.seed, TERMS.length * rep + stream);
        const draw = (): number => random.normal();
        const noise = new RunningEffect(term, levelsA, blocked);
        const { rejections, reaches } = counts[term];
        noise.add(draw);
        for (let replicates = 2; replicates <= MAX_REPLICATES; replicates++) {
          noise.add(draw);
          const error = noise.estimate;
          const reach = critical[replicates] * noise.se;
          reaches[replicates] += Math.round(reach / GRAIN) * GRAIN;
          for (let size = 0; size < signals.length; size++)
            rejections[replicates * signals.length + size] += Number(Math.abs(signals[size] + error) > reach);
        }
      }
    }
    return counts;
  };
}
